import { ACTOR_EVICTED, describeDecision } from '@missionbound/core';
import { describe, expect, test } from 'vitest';
import {
  after,
  BANK,
  bank,
  CALENDAR,
  catalog,
  DOCS,
  docs,
  epochAfter,
  evicting,
  missionWith,
  NOW,
} from '../../rules.fixture.js';
import { decisionRecord, spendOf } from './decision-record.js';
import { objectionTo } from './verdict.js';

const money = (amount, currency = 'USD') => ({ amount, currency });
const budget = (...cap) => bank({ max_budget: money(...cap) });
const inRegions = bank({ geo_bounds: { allow: ['US'] } });
const paying = (...authority) => ({ authority, resource: BANK, action: 'pay', spend: money(5) });

/** A write to the board's folder with a fresh token, unless something is changed. */
function caseOf({
  authority = [docs()],
  resource = DOCS,
  action = 'write',
  facts = { folder: 'board' },
  spend,
  mission,
  token,
  context,
  ...totals
}) {
  const claims = { iat: epochAfter(0), cnf: { jkt: 'key' }, authorization_details: authority };
  const evaluation = {
    action: { name: action, properties: spend },
    resource: { properties: facts },
    context: { token: { ...claims, ...token }, ...context },
  };
  const question = { evaluation, resource, caller: {} };
  return {
    ...question,
    authority,
    mission: missionWith({ authority, ...mission }),
    spend: spendOf(question, catalog),
    repeated: false,
    spent: '0',
    calls: 0,
    ...totals,
  };
}
const verdictOn = ({ now = NOW, ...changes }) => objectionTo(caseOf(changes), catalog, now);

const denied = (reason, words, members?) =>
  expect.objectContaining({ reason, message: expect.stringContaining(words), ...members });
const breach = (mission_constraint, words, mission_cause?) =>
  denied('constraint', words, { mission_constraint, mission_cause });
const inactive = (mission_state) => denied('mission_inactive', mission_state, { mission_state });
const boundBy = (bounds) => ({ mission: { bounds } });
const limitedTo = (constraints) => ({ authority: [docs(['write'], constraints)] });

/** Each row is one change that turns a permitted request into a denied one. */
function denies(permitted, rows) {
  test.each(rows)('is denied %s', (_when, change, denial) => {
    expect(verdictOn(permitted)).toBeUndefined();
    expect(verdictOn({ ...permitted, ...change })).toEqual(denial);
  });
}

describe('a request', () => {
  const EVICTED = denied('actor_revoked', ACTOR_EVICTED);
  const OUTSIDE = denied('outside_authority', 'The Mission does not permit');
  const holding = (entry) => ({ token: { authorization_details: [entry] } });

  denies({ mission: { evicted: evicting('stolen') } }, [
    ...['pending_approval', 'rejected', 'suspended', 'revoked', 'completed', 'expired'].map(
      (state) => [`when the Mission is ${state}`, { mission: { state } }, inactive(state)],
    ),
    ['with an evicted key', { token: { cnf: { jkt: 'stolen' } } }, EVICTED],
    ['to an evicted actor', { token: { act: { sub: 'helper', cnf: { jkt: 'stolen' } } } }, EVICTED],
    [
      'to a chain that was not found',
      { token: { act_chain_digest: 'unknown' } },
      denied('unknown_chain', 'not of a chain of this Mission'),
    ],
    ['for another action', { action: 'publish' }, OUTSIDE],
    ['at another resource', { resource: CALENDAR }, OUTSIDE],
    [
      'for an action that its token lacks',
      holding(docs(['read'])),
      denied('outside_token', 'The access token does not permit'),
    ],
    [
      "outside its token's bounds",
      holding(docs(['write'], { folder: 'hr' })),
      breach('folder', 'hr'),
    ],
    ['in another folder', { facts: { folder: 'hr' } }, breach('folder', 'hr')],
    ['if it names no folder', { facts: {} }, breach('folder', 'has no folder', 'missing_fact')],
    [
      'under an unknown type',
      { authority: [{ ...docs(), type: 'retired' }] },
      breach('type', 'is not known', 'unknown_type'),
    ],
    ...[
      ['geo_bounds', { allow: ['DE'] }],
      ['data_classification', { deny: ['internal'] }],
      ['risk_tier', 'read_only'],
    ].map(([key, bound]) => [
      `when the Mission's ${key} excludes it`,
      boundBy({ [key]: bound }),
      breach(key, 'rules this action out'),
    ]),
  ]);
});

describe('a request under two entries', () => {
  const authority = [
    docs(['write'], { folder: 'board', rows: 5 }),
    docs(['write'], { folder: 'old', rows: 50 }),
  ];
  denies({ authority, facts: { folder: 'old', rows: 50 } }, [
    ['if each permits only a part', { facts: { folder: 'board', rows: 50 } }, breach('rows', '5')],
  ]);
});

describe('a request to which a constraint does not apply', () => {
  const permitted = { facts: {}, context: { not_applicable: ['folder', 'geo_bounds'] } };
  denies(permitted, [
    ['for another constraint', limitedTo({ rows: 5 }), breach('rows', 'no rows', 'missing_fact')],
    [
      'for a bound that always applies',
      limitedTo({ geo_bounds: { allow: ['US'] } }),
      breach('geo_bounds', 'no region', 'missing_fact'),
    ],
  ]);
});

describe('a payment', () => {
  const payment = { ...budget(500), type: 'payment', payee: 'printer' };
  denies({ ...paying(payment), facts: { payee: 'printer' } }, [
    ['to another payee', { facts: { payee: 'baker' } }, breach('payee', 'baker')],
    [
      'in another currency',
      { spend: money(5, 'EUR') },
      breach('max_budget', 'in USD, not EUR', 'other_currency'),
    ],
    ['without an amount', { spend: undefined }, breach('max_budget', 'no positive decimal amount')],
  ]);
});

describe('a limit', () => {
  const counted = limitedTo({ max_calls: { scope: 'write', count: 3 } });
  const OVER_BUDGET = breach('max_budget', 'would exceed the budget of 500 USD');
  const OVER_COUNT = breach('max_calls', 'limit of 3 calls');

  test.each([
    {
      on: "the Mission's time",
      under: {},
      inside: { now: after(3599.999) },
      edge: { now: after(3600) },
      denial: inactive('expired'),
    },
    {
      on: 'working time',
      under: boundBy({ max_duration: 'PT1M' }),
      inside: { now: after(59.999) },
      edge: { now: after(60) },
      denial: breach('max_duration', 'has run out'),
    },
    {
      on: "the token's age",
      under: boundBy({ risk_tier: 'high' }),
      inside: { now: after(60) },
      edge: { now: after(61) },
      denial: breach('risk_tier', 'older than', 'token_age'),
    },
    {
      on: 'the sign-in',
      under: boundBy({ assurance_level: 'strong' }),
      inside: { token: { acr: 'mfa' } },
      edge: { token: { acr: 'password' } },
      denial: breach('assurance_level', 'does not meet'),
    },
    {
      on: 'a number',
      under: limitedTo({ rows: 50 }),
      inside: { facts: { rows: 50 } },
      edge: { facts: { rows: 51 } },
      denial: breach('rows', '51'),
    },
    { on: 'calls', under: counted, inside: { calls: 2 }, edge: { calls: 3 }, denial: OVER_COUNT },
    {
      on: "an entry's budget",
      under: paying(budget(500)),
      inside: { spent: '495' },
      edge: { spent: '495.001' },
      denial: OVER_BUDGET,
    },
    {
      on: "the Mission's own budget",
      under: { ...paying(bank()), ...boundBy({ max_budget: money(500) }) },
      inside: { spent: '495' },
      edge: { spent: '495.001' },
      denial: OVER_BUDGET,
    },
    {
      on: 'a sum that floating point would get wrong',
      under: { ...paying(budget(0.3)), spent: '0.1' },
      inside: { spend: money(0.2) },
      edge: { spend: money(0.201) },
      denial: breach('max_budget', 'would exceed the budget of 0.30 USD'),
    },
    {
      on: 'the smallest amount',
      under: paying(bank()),
      inside: { spend: money('0.001') },
      edge: { spend: money('0') },
      denial: denied('invalid_amount', 'needs a positive decimal amount'),
    },
  ])('on $on holds at its edge', ({ under, inside, edge, denial }) => {
    expect(verdictOn({ ...under, ...inside })).toBeUndefined();
    expect(verdictOn({ ...under, ...edge })).toEqual(denial);
  });

  test.each([
    ['calls', { ...counted, calls: 3 }, OVER_COUNT],
    ['spending', { ...paying(budget(500)), spent: '500' }, OVER_BUDGET],
  ])('on %s does not count a repeated request twice', (_limit, usedUp, denial) => {
    expect(verdictOn({ ...usedUp, repeated: true })).toBeUndefined();
    expect(verdictOn(usedUp)).toEqual(denial);
  });

  test('on the sign-in does not bind a local side effect, which has no token', () => {
    const local = { context: { token: undefined } };
    expect(verdictOn({ ...boundBy({ assurance_level: 'strong' }), ...local })).toBeUndefined();
  });
});

/** What a person reads of a refused payment. */
function whyRefused(changes) {
  const request = caseOf(changes);
  const decision = { decision: false, context: objectionTo(request, catalog, NOW) };
  return describeDecision(decisionRecord(request, request.mission, decision, { catalog }), []).why;
}

test.each([
  ['It did not fit the budget: at most 500 USD in all', [budget(500)], { spend: money(501) }],
  [
    "It was not in the budget's currency: at most 500 USD in all",
    [budget(500)],
    { spend: money(5, 'EUR') },
  ],
  [
    "It was not in the budget's currency: at most 9 USD in all",
    [bank()],
    { spend: money(5, 'EUR'), mission: { bounds: { max_budget: money(9) } } },
  ],
  [
    'It did not fit the budget: at most 4 EUR in all',
    [budget(500), budget(4, 'EUR')],
    { spend: money(5, 'EUR') },
  ],
  ['No valid amount was reported for it', [budget(500)], { spend: money(-1) }],
  [
    'It was outside the allowed regions: regions: only US',
    [inRegions],
    { facts: { region: 'DE' } },
  ],
  ['It lacked the detail needed to check a limit: regions: only US', [inRegions], {}],
  [
    'An unknown label kept a limit from being checked: regions: any but US',
    [bank({ geo_bounds: { deny: ['US'] } })],
    { facts: { region: 'Atlantis' } },
  ],
  [
    "Its token was older than the Mission's level of risk allows",
    [bank()],
    { mission: { bounds: { risk_tier: 'high' } }, token: { iat: 0 } },
  ],
  ['That kind of access is not known to the server', [{ ...bank(), type: 'retired' }], {}],
])('a refusal is logged with its own cause: %s', (why, entries, request) => {
  expect(whyRefused({ ...paying(...entries), ...request })).toBe(why);
});
