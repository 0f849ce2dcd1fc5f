import { describeDecision, Vocabulary } from '@missionbound/core';
import { expect, test } from 'vitest';
import { decisionRecord, spendOf } from './decision-record.js';
import { objectionTo } from './verdict.js';

const BANK = 'https://bank.example';
const catalog = {
  vocabulary: new Vocabulary({ constraints: {}, types: {} }),
  config: {
    assurance_levels: {},
    risk_tiers: { high: { denied_actions: [], max_token_seconds: 60 } },
  },
  resource: () => undefined,
  isSpending: () => true,
};
const money = (amount, currency = 'USD') => ({ amount, currency });
const entry = (constraints, type = 'resource_access') => ({
  type,
  resource: BANK,
  actions: ['pay'],
  constraints,
});
const budget = (...cap) => entry({ max_budget: money(...cap) });
const inRegions = entry({ geo_bounds: { allow: ['US'] } });

/** What a person reads of a refused payment. */
function whyRefused(entries, { spend = money(5), facts = {}, bounds = {}, token }) {
  const mission = { state: 'active', due_at: null, bounds, authority: JSON.stringify(entries) };
  const evaluation = {
    action: { name: 'pay', properties: spend },
    resource: { properties: facts },
    context: { token },
  };
  const question = { evaluation, resource: BANK, caller: {} };
  const request = { ...question, mission, spend: spendOf(question, catalog), spent: '0', calls: 0 };
  const context = objectionTo(request, catalog, new Date());
  const record = decisionRecord(question, mission, { decision: false, context }, { catalog });
  return describeDecision(record, []).why;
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
    [entry({})],
    { spend: money(5, 'EUR'), bounds: { max_budget: money(9) } },
  ],
  [
    'It did not fit the budget: at most 4 EUR in all',
    [budget(500), budget(4, 'EUR')],
    { spend: money(5, 'EUR') },
  ],
  ['It named no valid amount', [budget(500)], { spend: money(-1) }],
  [
    'It was outside the allowed regions: regions: only US',
    [inRegions],
    { facts: { region: 'DE' } },
  ],
  ['It lacked the detail needed to check a limit: regions: only US', [inRegions], {}],
  [
    'An unknown label kept a limit from being checked: regions: any but US',
    [entry({ geo_bounds: { deny: ['US'] } })],
    { facts: { region: 'Atlantis' } },
  ],
  [
    "Its token was older than the Mission's level of risk allows",
    [entry({})],
    { bounds: { risk_tier: 'high' }, token: { iat: 0 } },
  ],
  ['That kind of access is not known to the server', [entry({}, 'retired')], {}],
])('a refusal is logged with its own cause: %s', (why, entries, request) => {
  expect(whyRefused(entries, request)).toBe(why);
});
