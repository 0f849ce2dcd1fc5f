import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DOCS, startAuthority } from '../../authority.fixture.js';
import { LockedDecisions } from '../../features/authzen/locked-decisions.js';
import { MissionStore } from '../missions/mission-store.js';
import { LockedBatches } from './locked-batches.js';

let world;
let lockedDecisions;
beforeAll(async () => {
  world = await startAuthority('as');
  lockedDecisions = (await world.replica()).engine.get(LockedDecisions);
});
afterAll(() => world.stop());

const threeMissions = async () => [
  await world.approved(),
  await world.approved(),
  await world.approved(),
];
const statusesOf = async (calls) => (await Promise.allSettled(calls)).map(({ status }) => status);
const countsOf = (missions, type) =>
  Promise.all(
    missions.map(
      async ({ log }) => (await log()).filter(({ event_type }) => event_type === type).length,
    ),
  );
/** Has PostgreSQL abort any transaction that adds to this Mission's log. */
const breakLogOf = ({ id }) =>
  world.database.query(`ALTER TABLE audit_rows ADD CHECK (mission_id <> '${id}') NOT VALID`);
const ONE_FAILS = ['fulfilled', 'rejected', 'fulfilled'];

test('a batch looks a record up by its index, even while the log is short', async () => {
  const { id } = await world.approved();
  await world.database.query('ANALYZE audit_rows');
  const planOn = async (on) =>
    JSON.stringify(
      await on.query("EXPLAIN SELECT FROM audit_rows WHERE credential_id = ANY ('{a,b}')"),
    );
  const work = async (transaction) => [{ status: 'fulfilled', value: await planOn(transaction) }];
  const batches = new LockedBatches(
    world.database,
    new MissionStore(world.database),
    work,
    () => {},
  );

  expect(await planOn(world.database)).toContain('Seq Scan');
  expect(await batches.submit({ mission_id: id })).toContain('Index Cond');
});

describe('decisions under a lock', () => {
  const decide = ({ id }, facts = {}) =>
    lockedDecisions.decide({
      mission_id: id,
      lineage_id: id,
      parties: ['user', 'agent'],
      resource: DOCS,
      caller: { client_id: 'api', holder: 'api' },
      evaluation: {
        subject: { type: 'user', id: 'user' },
        action: { name: 'read' },
        resource: { type: 'resource', id: DOCS, properties: { folder: 'board', ...facts } },
      },
    });
  const countedFor = async (missions) => {
    const rows = await world.database.query('SELECT lineage_id, total::integer FROM counters');
    return missions.map(({ id }) => rows.find((row) => row.lineage_id === id)?.total ?? 0);
  };

  test('decides and counts the rest of a batch in which one call throws', async () => {
    const missions = await threeMissions();
    // NaN has no canonical form, so this call throws after its permit has been counted.
    const facts = [{}, { rows: Number.NaN }, {}];
    expect(await statusesOf(missions.map((one, n) => decide(one, facts[n])))).toEqual(ONE_FAILS);
    expect(await countedFor(missions)).toEqual([1, 0, 1]);
    expect(await countsOf(missions, 'decision.permitted')).toEqual([1, 0, 1]);
  });

  test('does the same when one call aborts the transaction', async () => {
    const missions = await threeMissions();
    await breakLogOf(missions[1]);
    expect(await statusesOf(missions.map((one) => decide(one)))).toEqual(ONE_FAILS);
    expect(await countedFor(missions)).toEqual([1, 0, 1]);
    expect(await countsOf(missions, 'decision.permitted')).toEqual([1, 0, 1]);
  });
});

describe('the gate', () => {
  test.each([
    ['whose record cannot be hashed', { grant_type: '\ud800' }],
    ['that PostgreSQL cannot look up', { jti: 'tok\0' }],
  ])('issues the rest of a batch beside a credential %s', async (_, odd) => {
    const missions = await threeMissions();
    const credential = {
      type: 'access_token',
      grant_type: 'refresh_token',
      jti: 'tok_odd',
      jkt: 'key',
      exp: world.clock.seconds() + 600,
      ...odd,
    };
    const changes = [{}, { credential }, {}];
    expect(await statusesOf(missions.map((one, n) => one.derive(changes[n])))).toEqual(ONE_FAILS);
    expect(await countsOf(missions, 'credential.issued')).toEqual([1, 0, 1]);
  });

  test('issues the rest of a batch in which one record aborts the transaction', async () => {
    const missions = await threeMissions();
    await breakLogOf(missions[1]);
    expect(await statusesOf(missions.map((one) => one.derive()))).toEqual(ONE_FAILS);
    expect(await countsOf(missions, 'credential.issued')).toEqual([1, 0, 1]);
  });
});
