import { extendLog } from '@missionbound/core';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Evidence } from '../../store/audit/evidence.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { DECISION_INDEX, EVALUATION_ID } from '../../store/schema/decision-index.js';
import { startCalls } from '../call-approvals/calls.fixture.js';

let stack;
beforeAll(async () => {
  stack = await startCalls('mas');
});
afterAll(() => stack.stop());

const LETTER = { to: 'a-secret-name' };

async function subjectOf(mission, { evaluation_id }, subject = 'user') {
  const asked = { tenant: 'acme', subject, mission_id: mission.id, evaluation_id };
  return decodeJwt((await stack.authority.receipt(asked)).receipt).credentialSubject;
}

test('a permit names the approval that it used, and a call that only waited names none', async () => {
  const mission = await stack.begin();
  const held = await mission.call('write', LETTER);
  await stack.answer(held);
  const permitted = await subjectOf(mission, await mission.call('write', LETTER));
  expect(permitted.decision).toMatchObject({
    outcome: 'permit',
    call_approval_id: held.call_approval.id,
  });
  expect(JSON.stringify(permitted)).not.toContain(LETTER.to);
  const evidence = stack.engine.get(Evidence).open(mission.id, permitted.decision.evidence_id);
  expect(JSON.parse((await evidence).content.parameters)).toEqual(LETTER);

  const { decision } = await subjectOf(mission, held);
  expect(decision).toMatchObject({ outcome: 'deny', reason: 'approval_required' });
  expect(decision).not.toHaveProperty('call_approval_id');
});

test("a person gets no receipt of another's Mission", async () => {
  const mission = await stack.begin();
  expect(await subjectOf(mission, {})).toMatchObject({ mission: { id: mission.id } });
  await expect(subjectOf(mission, {}, 'another')).rejects.toThrow('There is no such Mission');
});

const rehashed = ({ hash: _hash, ...entry }) =>
  extendLog({ sequence: entry.sequence - 1, hash: entry.previous_hash }, entry).text;

test.each([
  ['keeps its old hash', JSON.stringify, 0],
  ['has a new hash, which is not the head of its log', rehashed, 0],
  ['has a new hash, which the next record does not name', rehashed, 1],
])('no receipt is signed for an edited record that %s', async (_name, textOf, later) => {
  const mission = await stack.begin();
  const denied = await mission.call('sneeze', LETTER);
  if (later) await mission.call('sneeze', LETTER);
  const { sequence } = (await subjectOf(mission, denied)).record;
  await stack.engine.get(AuthorityDatabase).transaction(async (transaction) => {
    await transaction.query("SET LOCAL missionbound.removing = 'on'");
    const [{ record }] = await transaction.query(
      'DELETE FROM audit_records WHERE mission_id = $1 AND sequence = $2 RETURNING record',
      [mission.id, sequence],
    );
    const edited = textOf(JSON.parse(record.replace('"sneeze"', '"read"')));
    const values = [mission.id, sequence, edited];
    await transaction.query('INSERT INTO audit_records VALUES ($1, $2, NULL, TRUE, $3)', values);
  });
  await expect(subjectOf(mission, denied)).rejects.toThrow(`was changed at record ${sequence}`);
});

test('PostgreSQL finds an evaluation id by the index', async () => {
  const plan = () =>
    stack.engine.get(AuthorityDatabase).transaction(async (transaction) => {
      await transaction.query('SET LOCAL enable_seqscan = off');
      const query = `SELECT FROM audit_rows WHERE is_decision AND ${EVALUATION_ID} = 'dec_1'`;
      return JSON.stringify(await transaction.query(`EXPLAIN ${query}`));
    });
  await expect
    .poll(plan, { timeout: 30_000 })
    .toMatch(new RegExp(`${DECISION_INDEX.name}.*Index Cond`));
});
