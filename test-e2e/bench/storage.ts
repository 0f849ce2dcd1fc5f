import { findChainBreak } from '@missionbound/core';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { startCompany } from './company.js';
import { CONNECTIONS, round } from './load.js';
import { refreshing } from './operations.js';
import { infrastructure } from './processes.js';
import { report, whole } from './report.js';

const TOKENS = Number(process.env.BENCH_TOKENS ?? 50_000);
const TOKENS_PER_ROUND = 5000;
const MOST_BYTES = 650;

/** A table's size has its TOAST data and its maps, and each index has a row of its own. */
const SIZES = `SELECT relname AS name, pg_table_size(oid)::float AS bytes FROM pg_class
  WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'i')`;

/** The size of every relation, once each record is in the tenant's log and its queue is vacuumed. */
async function sizesAtRest(database) {
  const waiting = async () => (await database.query('SELECT FROM log_arrivals LIMIT 1')).rowCount;
  await expect.poll(waiting).toBe(0);
  await database.query('VACUUM log_arrivals');
  return new Map((await database.query(SIZES)).rows.map(({ name, bytes }) => [name, bytes]));
}

/** Reads each log through the Mission API, verifies its chain, and counts the refreshes in it. */
async function verifiedRefreshes(parties, missions) {
  let count = 0;
  for (const { id } of missions) {
    const log = await parties.log(id);
    expect(findChainBreak(log)).toBeUndefined();
    count += log.filter(({ credential }) => credential?.grant_type === 'refresh_token').length;
  }
  return count;
}

export async function measureStorage() {
  const { parties, agent, missions: approve } = await startCompany('as');
  const missions = await approve();
  const refresh = await refreshing(agent, missions);
  const database = new pg.Client(infrastructure().database_url);
  await database.connect();
  onTestFinished(() => database.end());
  await database.query(`SET search_path = ${parties.stack.namespace}_authority`);

  const before = await sizesAtRest(database);
  let tokens = 0;
  for (; tokens < TOKENS; tokens += TOKENS_PER_ROUND) {
    await round(refresh, TOKENS_PER_ROUND - CONNECTIONS);
  }
  const growth = [...(await sizesAtRest(database))]
    .map(([name, bytes]) => ({ name, bytes: (bytes - (before.get(name) ?? 0)) / tokens }))
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes);
  expect(await verifiedRefreshes(parties, missions)).toBe(tokens);

  const sum = (parts) => parts.reduce((total, { bytes }) => total + bytes, 0);
  report(
    `Storage for one token, over ${whole(tokens)}`,
    `${whole(sum(growth))} bytes`,
    `${MOST_BYTES} bytes`,
    sum(growth) <= MOST_BYTES,
  );
  for (const { name, bytes } of growth.filter(({ bytes }) => bytes >= 1)) {
    report(`In \`${name}\``, whole(bytes));
  }
  report('In all others', whole(sum(growth.filter(({ bytes }) => bytes < 1))));
}
