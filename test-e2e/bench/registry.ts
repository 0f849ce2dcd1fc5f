import { freePort } from '@missionbound/platform/testing';
import pg from 'pg';
import { startCompany } from './company.js';
import { alternate, median, ratioOf } from './load.js';
import { missionsOf, refreshing } from './operations.js';
import { IMAGE_FLAGS, infrastructure, mainOf, startProcess, startRoles } from './processes.js';
import { report, times, whole } from './report.js';

const [CLIENTS, USERS] = [10_000, 100_000];
const STARTS = 5;

/** Or the fill would still be on its way to the disk during the first rounds. */
async function settle() {
  const database = new pg.Client(infrastructure().database_url);
  await database.connect();
  try {
    for (const statement of ['VACUUM ANALYZE', 'CHECKPOINT']) await database.query(statement);
  } finally {
    await database.end();
  }
}

/** Seconds from starting another replica's process until it listens. */
async function startOf(settings) {
  const listen = { host: '127.0.0.1', port: await freePort() };
  const started = performance.now();
  const main = mainOf('authorization-server');
  const replica = await startProcess('replica', main, { ...settings, listen }, IMAGE_FLAGS);
  const seconds = (performance.now() - started) / 1000;
  await replica.stop();
  return seconds;
}

export async function measureRegistry() {
  const large = await startCompany('as', { clients: CLIENTS, users: USERS });
  const many = await refreshing(large.agent, await large.missions());
  const { BENCH_BASELINE } = process.env;
  const small = await startRoles('as', [], undefined, [], BENCH_BASELINE);
  const few = await refreshing(small.clients.agent, await missionsOf(small));
  await settle();

  const rates = await alternate({ few, many }, 1200);
  const ratio = ratioOf(rates.many, rates.few);
  const size = `${whole(CLIENTS)} clients and ${whole(USERS)} users`;
  report(
    `Refresh, ${size}`,
    `${whole(rates.many.rate)}/s against ${whole(rates.few.rate)}/s: ${times(ratio)}`,
    `0.9× the rate with the demo's few${BENCH_BASELINE ? ', in the baseline' : ''}`,
    ratio >= 0.9,
  );

  const starts = [];
  const settings = large.settings['authorization-server'];
  while (starts.length < STARTS) starts.push(await startOf(settings));
  const slowest = Math.max(...starts);
  const measured = `${median(starts).toFixed(1)} s, at most ${slowest.toFixed(1)}, of ${STARTS}`;
  report(`A replica's start, ${size}`, measured, 'under 5 s', slowest < 5);
}
