import { describe, expect, test } from 'vitest';
import { send } from '../clients/oauth-client.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

// The fixture and the cases of the OpenID AuthZEN certification scenario, numbered as there.
const policy = `
  permit (principal, action == Action::"read", resource is record);
  permit (principal == user::"alice", action == Action::"write", resource is record)
    unless { resource has status && resource.status == "archived" };
  permit (principal, action == Action::"write", resource is record)
    when { principal has role && principal.role == "admin" && resource has status && resource.status == "archived" };
  permit (principal == user::"alice", action == Action::"delete", resource is record)
    when { context.action has soft && context.action.soft };`;
const entities = [
  { type: 'user', id: 'bob', properties: { role: 'admin' } },
  { type: 'record', id: 'record-1', properties: { status: 'active' } },
  { type: 'record', id: 'record-2', properties: { status: 'archived' } },
];

const user = (id, properties?) => ({ subject: { type: 'user', id, properties } });
const does = (name, properties?) => ({ action: { name, properties } });
const record = (number, properties?) => ({
  resource: { type: 'record', id: `record-${number}`, properties },
});
const all = (...parts) => Object.assign({}, ...parts);
const [alice, bob, read, write, one] = [
  user('alice'),
  user('bob'),
  does('read'),
  does('write'),
  record(1),
];
const [admin, archived, active] = [
  user('bob', { role: 'admin' }),
  record(2, { status: 'archived' }),
  record(1, { status: 'active' }),
];
const aliceReads = all(alice, read, one);

let origin;
let token;
useIssuer(
  'mas',
  async (stack, parties) => {
    origin = stack.mission_authority;
    token = await parties.clients.docs_api.serviceToken(origin, 'missions.decide');
  },
  (settings) => {
    authorityOf(settings).decisions = { policy, entities, without_mission: true };
  },
);

const post = (endpoint, body, headers = {}) =>
  send(`${origin}/access/v1/${endpoint}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });

describe('the Basic level', () => {
  test.each([
    ['2.2.1', aliceReads, true],
    ['rule 2', all(alice, write, one), true],
    ['rule 3', all(bob, read, one), true],
    ['2.2.2', all(bob, write, one), false],
    [
      '2.2.3',
      all(aliceReads, { context: { time: '2030-01-01T09:00-07:00', ip: '192.0.2.1' } }),
      true,
    ],
    ['2.2.4', all(alice, write, archived), false],
    ['2.2.5', all(admin, write, archived), true],
    ['2.2.6', all(alice, does('delete', { soft: true }), one), true],
    ['2.2.7', all(alice, does('delete', { soft: false }), one), false],
    [
      '2.2.8',
      all(
        user('alice', { team: 'sales' }),
        does('read', { method: 'GET' }),
        record(1, { size: 1.5, note: null }),
      ),
      true,
    ],
    ['2.2.9', all(aliceReads, { later: { nested: true } }), true],
  ])('%s is decided as the fixture says, every time', async (_case, request, decision) => {
    for (const _repeat of [1, 2, 3]) {
      const { status, headers, body } = await post('evaluation', request);
      expect([status, headers.get('content-type'), body.decision]).toEqual([
        200,
        expect.stringMatching(/^application\/json/),
        decision,
      ]);
    }
  });

  test.each([
    all(read, one),
    all(alice, one),
    all(alice, read),
    all(aliceReads, { subject: { id: 'alice' } }),
    all(aliceReads, { subject: { type: 'user' } }),
    all(aliceReads, { action: {} }),
    all(aliceReads, { resource: { id: 'record-1' } }),
    all(aliceReads, { resource: { type: 'record' } }),
    all(aliceReads, { subject: 'alice' }),
    all(aliceReads, does(7)),
    '{"subject":',
    '',
  ])('2.4 refuses %j', async (request) => {
    expect((await post('evaluation', request)).status).toBe(400);
  });

  test('2.4.3 and 2.5: it reads the headers', async () => {
    expect((await post('evaluation', aliceReads, { 'content-type': 'text/plain' })).status).toBe(
      400,
    );
    for (const endpoint of ['evaluation', 'evaluations']) {
      expect(
        (await post(endpoint, aliceReads, { 'x-request-id': 'mine-1' })).headers.get(
          'x-request-id',
        ),
      ).toBe('mine-1');
    }
  });
});

describe('the Batch level', () => {
  const semantic = (evaluations_semantic) => ({ options: { evaluations_semantic } });
  test.each([
    ['3.2.1', all(alice, read), [one, record(2)], [true, true]],
    ['3.2.2', all(bob, one), [read, write], [true, false]],
    ['3.2.3', all(alice, write), [active, archived], [true, false]],
    ['3.2.4', all(write, archived), [alice, admin], [false, true]],
    ['3.2.5', {}, [aliceReads, all(bob, write, one)], [true, false]],
    [
      '3.2.6',
      all(alice, read, { context: { time: 'now' } }),
      [one, all(one, { context: { time: 'later' } })],
      [true, true],
    ],
    ['3.2.7', all(alice, write, active), [{}, archived], [true, false]],
    ['3.4.1', all(alice, read, semantic('execute_all')), [one, {}], [true, false]],
    [
      'first deny',
      all(bob, one, semantic('deny_on_first_deny')),
      [read, write, read],
      [true, false],
    ],
    [
      'first permit',
      all(bob, one, semantic('permit_on_first_permit')),
      [write, read, write],
      [false, true],
    ],
  ])('%s is answered in order', async (_case, defaults, evaluations, decisions) => {
    const { status, body } = await post('evaluations', { ...defaults, evaluations });
    expect([status, body.decision, body.evaluations.map(({ decision }) => decision)]).toEqual([
      200,
      undefined,
      decisions,
    ]);
  });

  test.each([[undefined], [[]]])(
    '3.4.2 and 3.4.3: with evaluations %j it is a single one',
    async (evaluations) => {
      expect((await post('evaluations', { ...aliceReads, evaluations })).body).toEqual({
        decision: true,
      });
    },
  );
});

test('the Discovery level', async () => {
  expect((await send(`${origin}/.well-known/authzen-configuration`)).body).toMatchObject({
    policy_decision_point: origin,
    access_evaluation_endpoint: `${origin}/access/v1/evaluation`,
    access_evaluations_endpoint: `${origin}/access/v1/evaluations`,
  });
});
