import { afterAll, beforeAll, expect, test } from 'vitest';
import { startAuthority } from '../../authority.fixture.js';
import { LogNumbering, NUMBERED_AT_ONCE } from './log-numbering.js';
import { selectionOf } from './log-selection.js';
import { TenantLog } from './tenant-log.js';

let world;
let log;
beforeAll(async () => {
  world = await startAuthority('as');
  log = new TenantLog(world.database, new LogNumbering(world.database, { every() {} }));
});
afterAll(() => world?.stop());

async function read(query = {}) {
  const items = [];
  for (let { cursor } = query; ; ) {
    const page = await log.page({ tenant: 'acme', ...query, cursor });
    items.push(...page.items);
    if (!page.next_cursor) return { items, cursor: page.resume_cursor };
    cursor = page.next_cursor;
  }
}

/** Appends as the first release does. Times go back and forth. */
const append = (on, { id }, from, to = from, table = 'audit_records') =>
  on.query(
    `INSERT INTO ${table} (mission_id, sequence, is_decision, record)
     SELECT $1::text, n, false, format(
       '{"event_type":"old","mission":{"id":"%s"},"sequence":%s,"timestamp":"2020-01-0%sT00:00:00Z"}',
       $1::text, n, 1 + n % 7)
     FROM generate_series($2::integer, $3::integer) AS n`,
    [id, from, to],
  );

test('a record that commits late holds up no other, and is not missed', async () => {
  const [slow, quick] = [await world.approved(), await world.approved()];
  let { cursor } = await read();
  await world.database.transaction(async (held) => {
    await append(held, slow, 100);
    await quick.derive();
    const early = await read({ cursor });
    expect(early.items).toEqual([(await quick.log()).at(-1)]);
    cursor = early.cursor;
  });
  const late = await read({ cursor });
  expect(late.items).toMatchObject([{ mission: { id: slow.id }, sequence: 100 }]);
  expect((await read({ cursor: late.cursor })).items).toEqual([]);
});

test('a follower gets each record once and in order while two replicas write', async () => {
  let { cursor } = await read();
  const missions = [await world.approved(), await world.approved()];
  let writing = true;
  const writers = missions.flatMap((mission) =>
    [world.authority, world.second].map(async (replica) => {
      for (let count = 0; count < 15; count++) await mission.derive({}, replica);
    }),
  );
  const written = Promise.all(writers).finally(() => {
    writing = false;
  });
  const seen = [];
  for (let again = true; again; ) {
    again = writing;
    const more = await read({ cursor });
    seen.push(...more.items);
    cursor = more.cursor;
  }
  await written;
  for (const { id, log: own } of missions) {
    expect(seen.filter(({ mission }) => mission.id === id)).toEqual(await own());
  }
});

test('filters by tenant, issuer, agent, user, type and time', async () => {
  world.clock.advance(60);
  const since = world.clock.now();
  const mission = await world.approved();
  world.clock.advance(1);
  await mission.derive();
  const all = await mission.log();
  const found = async (query) => (await read({ since, ...query })).items;
  expect(await found({ subject: 'user', client_id: 'agent', issuer: world.issuer })).toEqual(all);
  expect(await found({ until: world.clock.now() })).toEqual(all.slice(0, -1));
  expect(await found({ since: world.clock.now() })).toEqual(all.slice(-1));
  expect(await found({ event_type: 'mission.proposed' })).toEqual(all.slice(0, 1));
  for (const name of ['tenant', 'issuer', 'subject', 'client_id']) {
    expect(await found({ [name]: 'other' })).toEqual([]);
  }
});

test.each([
  ['tenant', {}],
  ['client', { client_id: 'agent' }],
  ['type', { event_type: 'mission.revoked' }],
])('a prepared search by %s follows its own index in order', async (index, filter) => {
  const { where } = selectionOf({ tenant: 'acme', ...filter });
  const values = ['acme', ...Object.values(filter)].map((value) => `'${value}'`);
  const plan = await world.database.transaction(async (transaction) => {
    await transaction.query(`SET LOCAL plan_cache_mode = force_generic_plan;
      INSERT INTO tenant_log (tenant, position, source, sequence, client_id, event_type, at)
      SELECT 'large', n, 'large', n, 'c' || n % 50, 'e' || n % 47, now() FROM generate_series(1, 5000) AS n;
      ANALYZE tenant_log; DELETE FROM tenant_log WHERE tenant = 'large';
      PREPARE of_${index} AS SELECT FROM tenant_log AS log WHERE ${where} ORDER BY position LIMIT 9`);
    return JSON.stringify(await transaction.query(`EXPLAIN EXECUTE of_${index} (${values})`));
  });
  expect(plan).toMatch(new RegExp(`Index Scan using tenant_log_of_${index} .*Index Cond`));
});

test('tenants and agents whose names share a hash are kept apart', async () => {
  const [{ names }] = await world.database.query(
    `SELECT array_agg('n' || n) AS names FROM generate_series(1, 300000) AS n
     GROUP BY hashtext('n' || n) HAVING count(*) > 1 LIMIT 1`,
  );
  const [own, other] = names;
  const record = { event_type: 'registry.created', timestamp: '2020-01-01T00:00:00.000Z' };
  await log.add(world.database, [
    { source: own, sequence: 1, tenant: own, client_id: own, record },
  ]);
  const found = async (tenant, client_id) =>
    (await read({ tenant, client_id, administration: true })).items;
  expect(await found(own, own)).toEqual([record]);
  expect(await found(other, own)).toEqual([]);
  expect(await found(own, other)).toEqual([]);
});

test('lists an added record once, and only to a reader who asks', async () => {
  const { cursor } = await read();
  const record = { event_type: 'registry.created', timestamp: '2020-01-01T00:00:00.000Z' };
  const addition = { source: 'registry', sequence: 1, tenant: 'acme', record };
  await log.add(world.database, [addition, addition]);
  expect((await read({ cursor })).items).toEqual([]);
  expect((await read({ cursor, administration: true })).items).toEqual([record]);
});

test.each(['x', '-1', '7', '999999999999999999'])('refuses the cursor %s', async (cursor) => {
  await expect(read({ cursor })).rejects.toThrow(/not a next_cursor or resume_cursor/);
});

test('records from before the migration come first, each log in the order of its chain', async () => {
  const [old, recent] = [await world.approved(), await world.approved()];
  await read();
  await world.database.transaction(async (transaction) => {
    await transaction.query(
      "UPDATE log_head SET backfill_source = '', backfill_sequence = 0, backfill_number = NULL",
    );
    // Rows without `at` are from before the forms, and the last 50 from after the trigger.
    await append(transaction, old, 3, NUMBERED_AT_ONCE + 50, 'audit_rows');
    await transaction.query(
      'DELETE FROM log_arrivals WHERE source = $1 AND sequence BETWEEN 3 AND $2',
      [old.id, NUMBERED_AT_ONCE],
    );
    await append(transaction, old, NUMBERED_AT_ONCE + 51);
  });
  world.clock.advance(1);
  await recent.derive();
  const { items } = await read();
  expect(items.filter(({ mission }) => mission.id === old.id)).toEqual(await old.log());
  expect(items.filter(({ mission }) => mission.id === recent.id)).toEqual(await recent.log());
  expect(items.slice(-2)).toEqual([(await old.log()).at(-1), (await recent.log()).at(-1)]);
});

test('a round of older records reads only those, although the new columns have no statistics', async () => {
  const { id } = await world.approved();
  await read();
  const measured = new Error('Rolls the rows back');
  let rowsRead;
  const measuring = world.database.transaction(async (transaction) => {
    await transaction.query("UPDATE log_head SET backfill_source = '', backfill_sequence = 0");
    await transaction.query(
      `INSERT INTO audit_rows (mission_id, sequence, is_decision, record)
       SELECT $1, 2 + n, false, '{"event_type":"old","timestamp":"2020-01-01T00:00:00Z"}'
       FROM generate_series(1, ${10 * NUMBERED_AT_ONCE}) AS n ORDER BY hashint4(n)`,
      [id],
    );
    await transaction.query('ANALYZE audit_rows (mission_id, sequence, record)');
    const reads = `SELECT (seq_tup_read + idx_tup_fetch)::integer AS count
      FROM pg_stat_xact_user_tables WHERE relid = 'audit_rows'::regclass`;
    const [before] = await transaction.query(reads);
    const inside = { ...transaction, transaction: (work) => work(transaction) };
    await new LogNumbering(inside, { every() {} }).advance();
    const [after] = await transaction.query(reads);
    rowsRead = after.count - before.count;
    throw measured;
  });
  await expect(measuring).rejects.toBe(measured);
  expect(rowsRead).toBeGreaterThanOrEqual(NUMBERED_AT_ONCE);
  expect(rowsRead).toBeLessThan(2 * NUMBERED_AT_ONCE);
});

test('a cursor from after a backup gets what is written once that is restored', async () => {
  const added = (sequence) => ({ event_type: `n${sequence}`, timestamp: '2020-01-01T00:00:00Z' });
  const add = (sequence) =>
    log.add(world.database, [{ source: 'r', sequence, tenant: 'other', record: added(sequence) }]);
  const goBack = () => world.database.query('UPDATE log_head SET position = 0');
  const query = { tenant: 'other', administration: true };
  // The head followed this file's clock, which is ahead of the database's.
  await goBack();
  for (const sequence of [1, 2, 3]) await add(sequence);
  const { cursor } = await read(query);

  await world.database.query("DELETE FROM tenant_log WHERE tenant = 'other'");
  await goBack();
  expect(await read({ ...query, cursor })).toEqual({ items: [], cursor });
  await add(4);
  expect((await read({ ...query, cursor })).items).toEqual([added(4)]);
});
