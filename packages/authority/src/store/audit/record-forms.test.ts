import { EMPTY_CHAIN, extendLog, findChainBreak } from '@missionbound/core';
import { randomId } from '@missionbound/oauth';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startAuthority } from '../../authority.fixture.js';
import { AuditLog } from './audit-log.js';

let world;
beforeAll(async () => {
  world = await startAuthority('as');
});
afterAll(() => world?.stop());

const rowsOf = (table, { id }, rest = '') =>
  world.database.query(`SELECT * FROM ${table} WHERE mission_id = $1 ${rest}`, [id]);

/** Appends a token's record for each change, in one statement. */
const append = ({ id }, changes) =>
  world.database.transaction(async (transaction) => {
    const [mission] = await transaction.query('SELECT * FROM missions WHERE id = $1', [id]);
    const events = changes.map(({ act = null, ...credential }) => ({
      mission,
      event_type: 'credential.issued',
      actor: { client_id: 'agent', sub: 'user', act },
      prior_state: 'active',
      credential: { jti: randomId('tok'), exp: 1_900_000_000, ...credential },
    }));
    const log = new AuditLog(world.database, { issuer: world.issuer });
    await log.append(transaction, events, world.clock.now());
  });

/** Each record reads as the very text that was hashed, and the last is the head of the log. */
async function expectIntact(mission) {
  let head = EMPTY_CHAIN;
  for (const { record } of await rowsOf('audit_records', mission, 'ORDER BY sequence')) {
    const { hash: _, ...entry } = JSON.parse(record);
    head = extendLog(head, entry);
    expect(record).toBe(head.text);
  }
  const stored = 'SELECT audit_hash FROM missions WHERE id = $1';
  expect(await world.database.query(stored, [mission.id])).toEqual([{ audit_hash: head.hash }]);
}

test("a Mission's tokens share one form, whichever replica issues them", async () => {
  const mission = await world.approved();
  for (const replica of [world.authority, world.second]) {
    await Promise.all([1, 2, 3].map(() => mission.derive({}, replica)));
    world.clock.advance(1);
  }
  expect(await rowsOf('audit_forms', mission)).toHaveLength(1);
  expect(await rowsOf('audit_rows', mission, "AND record = ''")).toHaveLength(6);
  await expectIntact(mission);
});

test('one batch adds each new form once', async () => {
  const mission = await world.approved();
  await append(mission, [{ scope: 'a' }]);
  await append(
    mission,
    ['b', 'a', 'c', 'b'].map((scope) => ({ scope })),
  );
  expect(await rowsOf('audit_forms', mission)).toHaveLength(3);
  const scopes = (await mission.log()).slice(2).map(({ credential }) => credential.scope);
  expect(scopes).toEqual(['a', 'b', 'a', 'c', 'b']);
  await expectIntact(mission);
});

test.each([
  ['text that `format` would read', { scope: '%s %% %1$I %', type: '100%', jti: '%s%' }, 1],
  ['escapes and other scripts', { scope: '"\\\n\u0000 鰻 🙂' }, 1],
  ['an actor with members of the same names', { act: { exp: 19_000_000_001, sequence: 3 } }, 1],
  ['an id that JSON escapes', { jti: 'a"b\\' }, 0],
  ['a fraction in its expiry', { exp: 1.5 }, 0],
  ['a parent', { parent_jti: 'tok_parent' }, 0],
  ['a transaction', { txn: 'txn_1' }, 0],
])("a token's record with %s reads as it was written", async (_name, change, forms) => {
  const mission = await world.approved();
  await append(mission, [change]);
  expect(await rowsOf('audit_forms', mission)).toHaveLength(forms);
  await expectIntact(mission);
});

test('a previous hash that is no digest is kept as it is', async () => {
  const mission = await world.approved();
  await world.database.query("UPDATE missions SET audit_hash = 'x' WHERE id = $1", [mission.id]);
  await mission.derive();
  const log = await mission.log();
  expect([log.at(-1).previous_hash, findChainBreak(log)]).toEqual(['x', 2]);
});

test('an older replica cannot record a credential a second time', async () => {
  const mission = await world.approved();
  await append(mission, [{ jti: 'tok_once' }]);
  const again = `INSERT INTO audit_records (mission_id, sequence, credential_id, record, is_decision)
    SELECT mission_id, 4, credential_id, record, false FROM audit_records WHERE credential_id = $1`;
  await expect(world.database.query(again, ['tok_once'])).rejects.toThrow('credential_id_key');
});

test.each([
  "UPDATE audit_forms SET text = ''",
  'DELETE FROM audit_forms',
  'TRUNCATE audit_forms',
  'UPDATE audit_rows SET exp = 0',
  'TRUNCATE audit_rows',
])('%s is refused', async (sql) => {
  await expect(world.database.query(sql)).rejects.toThrow('cannot be changed in place');
});
