import { expect, test } from 'vitest';
import { budgetsOf } from './budgets.js';

const catalog = { isSpending: (_resource, action) => action === 'pay' };
const money = (amount, currency = 'USD') => ({ amount, currency });
const entry = (action, max_budget?) => ({ actions: [action], constraints: { max_budget } });

test.each([
  [
    'a cap that only an entry has',
    [entry('pay', money('50.00')), entry('read')],
    undefined,
    { USD: '50' },
  ],
  [
    'the highest of two caps',
    [entry('pay', money(90)), entry('pay', money(50))],
    money(100),
    { USD: '90' },
  ],
  ['no cap beside an entry without one', [entry('pay', money(50)), entry('pay')], undefined, {}],
  [
    'a cap for each currency',
    [entry('pay', money(5)), entry('pay', money(7, 'EUR'))],
    undefined,
    { USD: '5', EUR: '7' },
  ],
  ["the Mission's own for an entry without one", [entry('pay')], money(100), { USD: '100' }],
])('gives %s', (_name, entries, max_budget, expected) => {
  const mission = { authority: JSON.stringify(entries), bounds: { max_budget } };
  expect(Object.fromEntries(budgetsOf(mission, catalog))).toEqual(expected);
});
