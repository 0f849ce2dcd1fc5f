import { expect, test } from 'vitest';
import { DENIAL_REASONS } from '../wire/decision.js';
import { describeDecision } from './describe-decision.js';

const BANK = 'https://bank.example';
const WORDING = { pay: 'Make payments', read: 'Read statements' };

const member = (generation, actions, activated_at = '2030-01-01T00:00:00Z') => ({
  id: `v${generation}`,
  generation,
  activated_at,
  disclosure: {
    authorization_details: [{ resource: BANK, actions }],
    permissions: [{ actions: actions.map((action) => WORDING[action]) }],
  },
});
/** With only the members that every release has written. */
const refusal = (decision, record = {}) => ({
  mission: { id: 'v2' },
  new_state: 'active',
  decision: { outcome: 'deny', resource: BANK, action: 'pay', ...decision },
  ...record,
});
const HELD = [member(2, ['pay'])];

test.each([
  ['an earlier version', [member(1, ['read', 'pay'])], 'That access had been taken away'],
  ['a later version', [member(3, ['pay'])], 'It was not approved until later'],
  [
    'versions on both sides',
    [member(1, ['pay']), member(3, ['pay'])],
    'That access had been taken away',
  ],
  ['a denied proposal', [member(1, ['pay'], null)], 'It was never approved'],
])('explains access that only %s had', (_where, others, why) => {
  const lineage = [member(2, ['read']), ...others];
  expect(describeDecision(refusal({ reason: 'outside_authority' }), lineage)).toEqual({
    verdict: 'Refused',
    action: 'Make payments',
    why,
  });
});

test('does not take an action of the same name at another resource for one that was held', () => {
  const record = refusal({ reason: 'outside_authority', resource: 'https://shop.example' });
  expect(describeDecision(record, [member(1, ['pay']), member(2, ['read'])])).toEqual({
    verdict: 'Refused',
    why: 'It was never approved',
  });
});

test.each([
  [{ new_state: 'suspended' }, 'The Mission was suspended'],
  [{ new_state: 'revoked' }, 'The Mission had been revoked'],
  [{ new_state: 'completed' }, 'The Mission had been completed'],
  [{ new_state: 'completed', superseded_by: 'v3' }, 'That version had been replaced'],
  [{ new_state: 'active' }, 'The Mission had expired'],
])('says how a Mission logged as %j had stopped', (record, why) => {
  expect(describeDecision(refusal({ reason: 'mission_inactive' }, record), HELD).why).toBe(why);
});

test.each([
  [{ constraint: 'max_budget' }, 'It did not fit the budget'],
  [
    { constraint: 'max_budget', limit: 'at most 5 USD in all' },
    'No valid amount was reported for it',
  ],
  [{ constraint: 'cost_centre' }, 'It was outside a limit'],
  [{ constraint: 'constructor', limit: 'only A' }, 'It was outside a limit: only A'],
])('words the limit of %j without its key', (decision, why) => {
  expect(describeDecision(refusal({ reason: 'constraint', ...decision }), HELD).why).toBe(why);
});

test.each(DENIAL_REASONS)('has a sentence for %s', (reason) => {
  expect(describeDecision(refusal({ reason }), HELD).why).toMatch(/^[A-Z][^_]+$/);
});

test('marks a released payment whose record has no wording of its own', () => {
  const reservation = { id: 'r', amount: '1200.5', currency: 'USD' };
  const record = refusal({ outcome: 'permit' }, { reservation });
  expect(describeDecision(record, HELD, 'released')).toEqual({
    verdict: 'Allowed',
    action: 'Make payments',
    amount: '1,200.50 USD',
    settlement: 'Released',
    standing: 'Released',
  });
});
