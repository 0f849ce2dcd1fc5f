import { describeDecision } from '@missionbound/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DOCS, RESOURCE_AS } from '../../authority.fixture.js';
import { LineageRemoval } from '../../store/retention/lineage-removal.js';
import { Erasure } from '../retention/erasure.js';
import { DESK, LETTER, startCalls, statusOf, WAITS, withCallApproval } from './calls.fixture.js';

const pay = (amount, currency = 'USD', more = {}) => ({ spend: { amount, currency }, ...more });

let stack;
beforeAll(async () => {
  stack = await startCalls('as');
});
afterAll(() => stack.stop());

test.each([
  ['other arguments', 'write', { ...LETTER, to: 'A-secret-name' }, {}],
  ['another action', 'share', LETTER, {}],
  ['other facts', 'write', LETTER, { facts: { host: 'elsewhere' } }],
  ['another key', 'write', LETTER, { token: { cnf: { jkt: 'other' } } }],
  ['a sub-agent', 'write', LETTER, { token: { act: { sub: 'helper' } } }],
])('an approval does not cover %s', async (_, action, parameters, options) => {
  const mission = await stack.begin();
  const held = await mission.call('write', LETTER);
  await stack.answer(held);
  expect(await mission.call(action, parameters, options)).toMatchObject(WAITS);
  expect(await (await stack.begin()).call('write', LETTER)).toMatchObject(WAITS);
  expect(await statusOf(held)).toBe('approved');
});

test('arguments are asked for only when needed, and nothing is recorded until they come', async () => {
  const mission = await stack.begin();
  const offer = { context: { shows_parameters: true } };
  const before = await mission.log();
  expect(await mission.call('write', undefined, offer)).toMatchObject({
    parameters_wanted: true,
  });
  expect(await mission.log()).toEqual(before);
  expect(await mission.call('read', undefined, offer)).toMatchObject({ permitted: true });
  expect(await mission.call('write')).toMatchObject({
    reason: 'policy',
    message: expect.stringContaining('did not offer its arguments'),
  });
});

test.each(['{"b":1,"a":2}', '{"a":1,"a":2}', '{"a": 1}', '9007199254740993', '"\\u0061"', '{'])(
  'nobody is asked about the text %s',
  async (parameters) => {
    const mission = await stack.begin();
    expect(await mission.call('write', undefined, { context: { parameters } })).toMatchObject({
      reason: 'policy',
      message: expect.stringContaining('canonical JSON'),
    });
  },
);

test('nobody is asked about a call that a limit refuses', async () => {
  const mission = await stack.begin();
  const refused = await mission.call('write', LETTER, { facts: { folder: 'other' } });
  expect(refused).toMatchObject({ reason: 'constraint' });
  expect(await stack.list({ mission_id: mission.id })).toMatchObject({ total: 0 });
});

test('a threshold holds a larger amount, another currency, and a split amount', async () => {
  const mission = await stack.begin();
  expect(await mission.call('pay', LETTER, pay('1000.01'))).toMatchObject(WAITS);
  expect(await mission.call('pay', LETTER, pay('1', 'EUR'))).toMatchObject(WAITS);
  const parts = await Promise.all(
    [0, 1, 0, 1].map((at) => mission.call('pay', LETTER, pay('1000', 'USD', { at }))),
  );
  expect(parts.filter(({ permitted }) => permitted)).toHaveLength(2);
});

test('a repeat of an approved payment needs no second approval, and carries nothing else', async () => {
  const mission = await stack.begin();
  const keyed = (amount) => pay(amount, 'USD', { context: { idempotency_key: 'k' } });
  await stack.answer(await mission.call('pay', LETTER, keyed('2000')));
  expect(await mission.call('pay', LETTER, keyed('2001'))).toMatchObject(WAITS);
  const { reservation } = await mission.call('pay', LETTER, keyed('2000.00'));
  expect(await mission.call('pay', LETTER, keyed(2000))).toMatchObject({
    permitted: true,
    reservation: { id: reservation.id, repeated: true },
  });
  expect(await mission.call('pay', { to: 'another' }, keyed('2000'))).toMatchObject({
    reason: 'idempotency_conflict',
  });
});

test("a repeat is only the approved actor's, and only for a while", async () => {
  const mission = await stack.begin();
  const repeat = (token?) =>
    mission.call('pay', LETTER, pay('2000', 'USD', { token, context: { idempotency_key: 'k' } }));
  await stack.answer(await repeat());
  stack.clock.advance(599);
  expect(await repeat()).toMatchObject({ reservation: { repeated: false } });
  expect(await repeat({ act: { sub: 'helper' } })).toMatchObject({
    reason: 'idempotency_conflict',
  });
  stack.clock.advance(599);
  expect(await repeat()).toMatchObject({ reservation: { repeated: true } });
  stack.clock.advance(1);
  expect(await repeat()).toMatchObject({
    reason: 'idempotency_conflict',
    message: expect.stringContaining('time to repeat it has passed'),
  });
});

test.each([
  ["the Mission's approval", { acr_values: ['mfa'], max_age: 300 }],
  [
    'a token for the action',
    { resource: DOCS, actions: ['write'], acr_values: ['mfa'], max_age: 300 },
  ],
])('approving a call needs the sign-in that %s needs, and denying needs none', async (_, rule) => {
  const { authority } = await stack.replica({
    edit: (settings) => {
      withCallApproval(settings);
      settings.step_up = [rule];
    },
  });
  const { id } = (await (await stack.begin()).call('write', LETTER)).call_approval;
  const call = { tenant: 'acme', subject: 'user', id };
  const { digest, demands } = await authority.callApproval(call);
  expect(demands).toContainEqual({ acr_values: ['mfa'], max_age: 300 });
  const answer = (word, signIn?) =>
    authority.answerCall({ ...call, digest, answer: word, ...signIn });
  const now = stack.clock.seconds();
  for (const weak of [{}, { acr: 'pwd', auth_time: now }, { acr: 'mfa', auth_time: now - 3000 }]) {
    await expect(answer('approve', weak)).rejects.toMatchObject({
      code: 'insufficient_user_authentication',
    });
  }
  expect(await answer('approve', { acr: 'mfa', auth_time: now })).toMatchObject({
    status: 'approved',
  });
  expect(await answer('deny')).toMatchObject({ status: 'denied' });
});

test("the policy reads an API's own `parameters`, and not those of a second question", async () => {
  const mission = await stack.begin();
  const ask = (context) => mission.call('read', undefined, { context });
  expect(await ask({ parameters: { force: true } })).toMatchObject({ reason: 'policy' });
  expect(await ask({ parameters: 'false' })).toMatchObject({ reason: 'policy' });
  expect(await ask({ parameters: 'false', shows_parameters: true })).toMatchObject({
    permitted: true,
  });
});

test('a denial takes back an approval, holds for every actor, and lapses', async () => {
  const mission = await stack.begin();
  const held = await mission.call('write', LETTER);
  await stack.answer(held);
  await stack.answer(held, 'deny');
  expect(await stack.answer(held)).toMatchObject({ status: 'denied' });
  stack.clock.advance(3599);
  expect(await mission.call('write', LETTER, { token: { act: { sub: 'helper' } } })).toMatchObject({
    call_approval: { id: held.call_approval.id, status: 'denied' },
  });
  stack.clock.advance(1);
  expect(await mission.call('write', LETTER)).toMatchObject(WAITS);
});

test('the history tells a call that waits from the repeat of one that was denied', async () => {
  const mission = await stack.begin();
  await stack.answer(await mission.call('write', LETTER), 'deny');
  await mission.call('write', LETTER);
  const reasons = (await mission.log()).flatMap(
    (record) => describeDecision(record, [])?.why ?? [],
  );
  expect(reasons).toEqual([
    'It needed the user to approve that very call',
    'The user had denied that very call',
  ]);
});

describe('in an independent batch', () => {
  const WRITE = ['write', LETTER];
  const outcomesOf = (answers) =>
    answers
      .map(({ permitted, reason, error }) => (permitted ? 'permit' : (reason ?? error)))
      .sort();

  test('equal calls wait for one approval, and hold up no other call', async () => {
    const mission = await stack.begin();
    const offer = ['write', undefined, { context: { shows_parameters: true } }];
    const [first, second, unshown, read] = await mission.batch(WRITE, WRITE, offer, ['read']);
    expect(first).toMatchObject(WAITS);
    expect(second.call_approval).toEqual(first.call_approval);
    expect(unshown).toMatchObject({ permitted: false, parameters_wanted: true });
    expect(read).toMatchObject({ permitted: true });
    const requests = (await mission.log()).filter(({ call }) => call);
    expect(requests).toMatchObject([{ event_type: 'call.approval_requested' }]);
  });

  test('an approval permits one of several equal calls', async () => {
    const mission = await stack.begin();
    const held = await mission.call(...WRITE);
    await stack.answer(held);
    const answers = await mission.batch(WRITE, WRITE, WRITE);
    expect(outcomesOf(answers)).toEqual(['approval_required', 'approval_required', 'permit']);
    expect(await statusOf(held)).toBe('used');
    expect(await stack.list({ mission_id: mission.id })).toMatchObject({ total: 2 });
  });

  test("an approved payment's key repeats that payment, and carries no other", async () => {
    const mission = await stack.begin();
    const keyed = pay('1500', 'USD', { context: { idempotency_key: 'k', parameter_digest: 'd' } });
    const payment = ['pay', LETTER, keyed];
    await stack.answer(await mission.call(...payment));
    const answers = await mission.batch(payment, payment, ['pay', { to: 'another' }, keyed]);
    expect(answers.map(({ permitted }) => permitted)).toEqual([true, true, false]);
    const [first, second] = answers.map(({ reservation }) => reservation);
    expect(second).toEqual({ ...first, repeated: !first.repeated });
  });

  test('payments count towards the total that makes the next one wait', async () => {
    const mission = await stack.begin();
    const payment = ['pay', LETTER, pay('1000')];
    const answers = await mission.batch(payment, payment, payment);
    expect(outcomesOf(answers)).toEqual(['approval_required', 'permit', 'permit']);
  });

  test('no more calls wait than the cap allows', async () => {
    const mission = await stack.begin();
    const answers = await mission.batch(...[1, 2, 3, 4, 5].map((to) => ['write', { to }]));
    expect(answers.filter(({ call_approval }) => call_approval)).toHaveLength(3);
    expect(outcomesOf(answers)).not.toContain('permit');
  });
});

test('a request expires, and so does an approval', async () => {
  const mission = await stack.begin();
  const [early, late] = [await mission.call('write', LETTER), await mission.call('share', LETTER)];
  stack.clock.advance(899);
  expect(await stack.answer(early)).toMatchObject({ status: 'approved' });
  stack.clock.advance(1);
  expect(await stack.answer(late)).toMatchObject({ status: 'expired', cause: 'rule' });
  stack.clock.advance(599);
  expect(await mission.call('write', LETTER)).toMatchObject(WAITS);
  expect(await statusOf(early)).toBe('expired');
});

test('a stop cancels calls for good', async () => {
  const mission = await stack.begin();
  const held = [await mission.call('write', LETTER), await mission.call('share', LETTER)];
  await stack.answer(held[0]);
  await mission.move('suspend');
  await mission.move('resume');
  expect(await Promise.all(held.map(statusOf))).toEqual(['cancelled', 'cancelled']);
  expect(await mission.call('write', LETTER)).toMatchObject(WAITS);
});

test("an eviction cancels that actor's calls alone", async () => {
  const mission = await stack.begin();
  const own = await mission.call('write', LETTER);
  const other = await mission.call('write', LETTER, { token: { cnf: { jkt: 'other' } } });
  await stack.authority.evict({
    tenant: 'acme',
    subject: 'user',
    mission_id: mission.id,
    jkt: 'key',
  });
  expect(await Promise.all([own, other].map(statusOf))).toEqual(['cancelled', 'pending']);
});

test('an agent cannot flood its user', async () => {
  const mission = await stack.begin();
  const ask = (n) => mission.call('write', { n }, { at: n % 2 });
  const first = await Promise.all([1, 2, 3, 4, 5, 6].map(ask));
  const waiting = first.filter(({ call_approval }) => call_approval);
  expect(waiting).toHaveLength(3);
  expect((await ask(7)).message).toContain('limit of 3 waiting calls');
  for (const held of waiting) await stack.answer(held, 'deny');
  expect([await ask(8), await ask(9)]).toMatchObject([WAITS, WAITS]);
  expect((await ask(10)).message).toContain('limit of 5 requests in an hour');
  stack.clock.advance(3600);
  expect(await ask(10)).toMatchObject(WAITS);
});

test('a webhook holds no argument, and is dropped once the call is answered', async () => {
  const mission = await stack.begin();
  const held = await mission.call('write', LETTER);
  const { id, approval_uri } = held.call_approval;
  const queued = async () => {
    const sql = 'SELECT body FROM notifications WHERE waiting_approval = $1 ORDER BY url';
    return (await stack.database.query(sql, [id])).map(({ body }) => body);
  };
  const [json, slack] = await queued();
  expect(JSON.parse(json)).toMatchObject({ type: 'call.waiting', review_url: approval_uri });
  expect(JSON.parse(slack).text).toContain(approval_uri);
  expect(json + slack).not.toContain(LETTER.to);
  await stack.answer(held);
  expect(await queued()).toEqual([]);
});

test("an agent's local action waits too", async () => {
  const mission = await stack.begin();
  const agent = { tenant: 'acme', client_id: 'agent' };
  const caller = { client_id: 'agent', holder: 'agent', tenants: [], audiences: [], agent };
  const local = { caller, resource: DESK, context: { token: undefined } };
  await stack.answer(await mission.call('wipe', LETTER, local));
  expect(await mission.call('wipe', LETTER, local)).toMatchObject({ permitted: true });
  expect(await mission.call('wipe', LETTER, local)).toMatchObject(WAITS);
});

test('the gate withholds an action that would wait at an API that does not ask', async () => {
  const mission = await stack.begin();
  const { entries } = await mission.derive({ request: { resources: [DOCS] } });
  expect(entries.flatMap(({ actions }) => actions)).toContain('share');
  await expect(mission.derive({ audience: RESOURCE_AS })).rejects.toMatchObject({
    code: 'invalid_scope',
    message: expect.stringContaining("'sign' needs the user's approval"),
  });
});

test('a successor starts with no approval, and inherits a denial', async () => {
  const mission = await stack.begin();
  const [approved, denied] = [await mission.call('write', LETTER), await mission.call('write', {})];
  await stack.answer(approved);
  await stack.answer(denied, 'deny');
  const { authorization_details: entries } = await mission.read();
  const struck = [
    { entry: entries.findIndex(({ resource }) => resource === DESK), action: 'wipe' },
  ];
  await stack.authority.contract({
    tenant: 'acme',
    subject: 'user',
    mission_id: mission.id,
    struck,
  });
  const following = { token: { follows_successors: true } };
  expect(await statusOf(approved)).toBe('cancelled');
  expect(await mission.call('write', LETTER, following)).toMatchObject(WAITS);
  expect((await mission.call('write', {}, following)).call_approval.status).toBe('denied');
});

test("consent lists the catalog's calls, and those of the rules for that user", async () => {
  const { id, read } = await stack.propose();
  const actions = (asked) => asked.map(({ action }) => action).sort();
  const record = await read();
  expect(actions(record.disclosure.call_approvals)).toEqual(['pay', 'wipe', 'write']);
  expect(actions(record.rule_call_approvals)).toEqual(['share', 'sign']);
  expect(record.needs_preview).toBe(true);
  const reports = [{ kind: 'user', id: 'novice', version: 1, blocked: false, groups: ['new'] }];
  await stack.authority.reportStandings({ tenant: 'acme', reports });
  const own = await stack.authority.preview({ tenant: 'acme', mission_id: id, subject: 'novice' });
  expect(actions(own.rule_call_approvals)).toEqual(['read', 'share', 'sign']);
});

test('a blocked user approves nothing', async () => {
  const held = await (await stack.begin()).call('write', LETTER);
  const report = (version, blocked) =>
    stack.authority.reportStandings({
      tenant: 'acme',
      reports: [{ kind: 'user', id: 'user', version, blocked, groups: [] }],
    });
  await report(1, true);
  try {
    await expect(stack.answer(held)).rejects.toMatchObject({ code: 'access_denied' });
  } finally {
    await report(2, false);
  }
  expect(await statusOf(held)).toBe('pending');
});

test('retention takes a call and its arguments', async () => {
  const mission = await stack.begin();
  const held = await mission.call('write', LETTER);
  await mission.move('revoke');
  await stack.database.transaction((transaction) =>
    new LineageRemoval().remove(transaction, 'acme', mission.id),
  );
  expect((await fetch(held.call_approval.status_uri)).status).toBe(404);
  const sql = 'SELECT FROM evidence WHERE mission_id = $1';
  expect(await stack.database.query(sql, [mission.id])).toEqual([]);
});

test('erasure takes a call and its arguments', async () => {
  const mission = await stack.begin();
  const { call_approval } = await mission.call('write', LETTER);
  await mission.move('revoke');
  const operator = { role: 'operator', client_id: 'operator', filter: { tenant: 'acme' } };
  let cursor;
  do {
    const request = { subject: 'user', dry_run: false, cursor };
    cursor = (await stack.engine.get(Erasure).erase(operator, request)).next_cursor;
  } while (cursor);
  expect(await stack.readCall(call_approval.id)).toBeNull();
  const sql = 'SELECT DISTINCT sealed FROM evidence WHERE mission_id = $1';
  expect(await stack.database.query(sql, [mission.id])).toEqual([{ sealed: '' }]);
});
