import { jsonDigest } from '@missionbound/core';
import { expect, test } from 'vitest';
import { DOCS, entry } from '../authority.fixture.js';
import { denied, reserved, SPEND, startDecided } from './decided.fixture.js';

const PERMIT = { decision: true };
const outage = () => new Response(null, { status: 502 });
const UNAVAILABLE = { status: 503, code: 'temporarily_unavailable' };
const MISCONFIGURED = { status: 502, code: 'server_error', members: { retryable: false } };

test('asks with the home subject, the facts and only a digest of the parameters', async () => {
  const { authorize, asked, authority } = await startDecided(reserved());
  const parameters = { iban: 'DE02 1203' };
  const facts = { region: 'US', days: Number.NaN, folder: undefined };
  const { reservation } = await authorize(
    { spend: SPEND, parameters, facts },
    { sub: 'local', sub_id: { format: 'iss_sub', iss: authority.origin, sub: 'home' } },
  );
  expect(asked).toMatchObject([
    {
      subject: { id: 'home' },
      action: { name: 'documents.read', properties: SPEND },
      context: { parameter_digest: jsonDigest(parameters), token: { client_id: 'agent' } },
    },
  ]);
  expect(asked[0].resource).toEqual({ type: 'resource', id: DOCS, properties: { region: 'US' } });
  expect(JSON.stringify(asked)).not.toContain('DE02');
  expect(await reservation.commit()).toBe(true);
  expect(authority.calls('/reservations/r1/commit')).toBe(1);
});

test('an outage is a 503', async () => {
  const { authorize } = await startDecided(outage());
  await expect(authorize({ spend: SPEND })).rejects.toMatchObject(UNAVAILABLE);
});

test.each([
  ['a page', new Response('<html>')],
  ['no decision', {}],
  ['a decision that is text', { decision: 'true' }],
  ['a reservation of less', reserved({ amount: '1.01' })],
  ['a reservation of no number', reserved({ amount: 'ten' })],
  ['a reservation in another currency', reserved({ currency: 'EUR' })],
  ['a reservation that was released', reserved({ state: 'released' })],
  ['a complaint about the question', denied('invalid_request')],
])('%s is a lasting fault, and is not asked again', async (_, answer) => {
  const { authorize, asked } = await startDecided(answer);
  await expect(authorize({ spend: SPEND })).rejects.toMatchObject(MISCONFIGURED);
  expect(asked).toHaveLength(1);
});

test("another decision point's metadata is not used", async () => {
  const { authorize, metadata, asked } = await startDecided(PERMIT);
  metadata.policy_decision_point += '/other';
  await expect(authorize()).rejects.toMatchObject(MISCONFIGURED);
  expect(asked).toEqual([]);
});

test.each([
  [denied('mission_inactive', { mission_state: 'revoked' }), 401, { mission_state: 'revoked' }],
  [
    denied('constraint', { mission_constraint: 'max_calls' }),
    403,
    { mission_constraint: 'max_calls' },
  ],
  [denied('policy'), 403, { error: 'access_denied' }],
  [denied('idempotency_conflict'), 422, { error: 'idempotency_conflict' }],
  [{ decision: false }, 403, { error: 'insufficient_authorization_details' }],
])('the denial %j is a %i', async (answer, status, body) => {
  const refusal = await (await startDecided(answer)).authorize().catch((error) => error);
  expect({ status: refusal.status, ...refusal.toJSON() }).toMatchObject({ status, ...body });
});

test.each([
  [{ spend: { ...SPEND, amount: '-1' } }, 'spend.amount'],
  [{ spend: SPEND, idempotencyKey: 'k'.repeat(257) }, 'idempotency key'],
  [{ parameters: { total: Number.NaN } }, 'canonical'],
])('bad input is a 400 that is not passed on (%#)', async (operation, cause) => {
  const { authorize, asked } = await startDecided(PERMIT);
  const message = expect.stringContaining(cause);
  await expect(authorize(operation)).rejects.toMatchObject({ status: 400, message });
  expect(asked).toMatchObject([{ context: { refused: 'invalid_request' } }]);
  expect(asked[0].action).toEqual({ name: 'documents.read' });
});

test("the resource's own checks hold whatever the decision point says", async () => {
  const { authorize, asked } = await startDecided(PERMIT);
  await expect(authorize({ action: 'documents.write' })).rejects.toMatchObject({
    code: 'insufficient_scope',
  });
  const authorization_details = [entry({ folder: 'board' }), entry({ folder: 'hr' })];
  const read = (folder) => authorize({ facts: { folder } }, { authorization_details });
  await expect(read('legal')).rejects.toThrow("not 'legal'");
  expect((await read('hr')).entry).toEqual(authorization_details[1]);
  // With no entry to go on, the decision point counts nothing for a request that we refuse.
  expect(asked.map(({ context }) => context.token.authorization_details.length)).toEqual([0, 0, 1]);

  await expect(authorize({ stepUp: { acrValues: ['phr'] } })).rejects.toMatchObject({
    status: 401,
  });
  expect(asked).toHaveLength(3);
});

test('a flat Mission token is put before the decision point too', async () => {
  const { authorize } = await startDecided(denied('policy'));
  await expect(authorize({}, { authorization_details: undefined })).rejects.toThrow('policy');
});

test('a lost answer is asked for again under the same key, and only for a reservation', async () => {
  const paying = await startDecided(outage(), reserved({ repeated: true }));
  expect((await paying.authorize({ spend: SPEND })).reservation.repeated).toBe(false);
  expect(paying.asked[0].context.idempotency_key).toBeTypeOf('string');
  expect(paying.asked).toEqual([paying.asked[0], paying.asked[0]]);

  const reading = await startDecided(outage(), PERMIT);
  await expect(reading.authorize()).rejects.toMatchObject(UNAVAILABLE);
});

test("a client's repeated key gets in only where the route deduplicates, and cannot release", async () => {
  const { authorize, authority } = await startDecided(reserved({ repeated: true }));
  const operation = { spend: SPEND, idempotencyKey: 'invoice-7' };
  await expect(authorize(operation)).rejects.toMatchObject({
    status: 409,
    code: 'duplicate_request',
  });

  const { reservation } = await authorize({ ...operation, deduplicates: true });
  expect([reservation.repeated, await reservation.release()]).toEqual([true, false]);
  expect(authority.calls('/reservations/r1/release')).toBe(0);
});

test('a commit that fails is reported and not thrown', async () => {
  const { authorize, authority, unsettled } = await startDecided(reserved());
  authority.peer.routes.set('/reservations/r1/commit', outage);
  const { reservation } = await authorize({ spend: SPEND });
  expect(await reservation.commit()).toBe(false);
  expect(unsettled).toEqual(['r1']);
  expect(await reservation.release()).toBe(true);
});

test.each([
  [denied('constraint', { mission_constraint: 'max_budget' }), 403],
  [denied('invalid_amount'), 400],
])("the denial %j is the API's fault if its route has no spend", async (answer, status) => {
  const { authorize } = await startDecided(answer);
  await expect(authorize()).rejects.toMatchObject({
    ...MISCONFIGURED,
    message: expect.stringContaining("'documents.read' counts against a budget, but its rule"),
  });
  await expect(authorize({ spend: undefined })).rejects.toMatchObject({ status });
  await expect(authorize({ spend: SPEND })).rejects.toMatchObject({ status });
});
