import { expect, test } from 'vitest';
import { approvalRuleSchema } from '../succession/approval-policy.js';
import { waitsUnder } from './call-approval.js';
import { catalogSchema } from './check-catalog.js';

const usd = (amount) => ({ amount, currency: 'USD' });

test.each([
  [{}, usd('0.01'), '0', true],
  [{ above: usd('1000') }, usd('1000.000'), '9000', false],
  [{ above: usd('1000') }, usd('1000.001'), '0', true],
  [{ above: usd('1000') }, { amount: '1', currency: 'EUR' }, '0', true],
  [{ above: usd('1000') }, undefined, '0', true],
  [{ total_above: usd('0.3') }, usd(0.1), '0.2', false],
  [{ total_above: usd('0.3') }, usd(0.1), '0.201', true],
])('under %j, a call of %j after %s waits: %s', (policy, spend, spent, waits) => {
  expect(waitsUnder(policy, spend, spent)).toBe(waits);
});

test.each([
  [{ call_approval: { read: true } }, 'expected {} to hold every call'],
  [{ call_approval: { read: null } }, 'expected {} to hold every call'],
  [{ call_approval: { read: { above: 100 } } }, 'expected an amount with its currency, such as'],
  [{ call_approval: { reed: {} } }, "'reed' is not an action; did you mean 'read'?"],
  [{ marks: { reed: ['private_data'] } }, "'reed' is not an action; did you mean 'read'?"],
  [{ spending: ['reads'] }, "'reads' is not an action; did you mean 'read'?"],
  [{ call_approval: { wipe: {} } }, "'wipe' is not an action"],
  [{ call_approval: { read: { above: usd('1') } } }, 'has a threshold, but is not among'],
  [{ call_approval: { read: {} }, asks_decision_point: false }, 'needs asks_decision_point'],
])('a catalog with %j is refused', (members, message) => {
  const resource = {
    resource: 'https://docs.example',
    name: 'Docs',
    authorization_servers: [],
    actions: { read: 'Read' },
    asks_decision_point: true,
    ...members,
  };
  const { error } = catalogSchema.safeParse({ version: '1', resources: [resource], objects: [] });
  expect(error.issues).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('a rule cannot hold calls by their purpose', () => {
  const { error } = approvalRuleSchema.safeParse({ purpose: 'urn:x', call_approval: {} });
  expect(error.issues).toMatchObject([{ path: ['purpose'] }]);
});
