import { describe, expect, test } from 'vitest';
import { asked, BANK, BANK_AS, derive, entry, NOW, PURPOSE } from '../catalog/catalog.fixture.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { registrationSchema } from '../catalog/registration.js';
import { intentOfPurpose } from '../client-context/purpose-intent.js';
import { findAddition } from '../succession/addition.js';
import { extend } from '../succession/successor.js';
import { budgetsIn, catalogWith, configWith, propose, usd } from './budgets.fixture.js';

const [USUAL, MOST] = [usd('500'), usd('5000')];
const BOTH = { pay: { default: USUAL, ceiling: MOST } };

describe("the catalog's budgets", () => {
  test.each([
    ['no budget gets the default', BOTH, undefined, USUAL, ['budget_defaulted']],
    [
      'a default meets a requirement',
      { pay: { required: true, default: USUAL } },
      undefined,
      USUAL,
      ['budget_defaulted'],
    ],
    [
      'no budget is above the ceiling',
      { pay: { ceiling: MOST } },
      undefined,
      MOST,
      ['budget_capped'],
    ],
    ['a cent too much is lowered', BOTH, usd('5000.01'), MOST, ['budget_capped']],
    ['the ceiling itself stands', BOTH, usd(5000), usd(5000), []],
    ['a budget above the default stands', BOTH, usd('600'), usd('600'), []],
  ])('%s', (_, budgets, wanted, granted, notices) => {
    const proposed = propose(budgets, wanted);
    expect(budgetsIn(proposed)).toEqual({ pay: granted });
    expect(proposed.intent.context.max_budget).toEqual(granted);
    expect(proposed.notices.map(({ code }) => code)).toEqual(notices);
  });

  test.each([
    [
      { pay: { required: true, ceiling: MOST } },
      undefined,
      /'pay' at .* needs a budget, in mission_intent/,
    ],
    [BOTH, { amount: '1', currency: 'EUR' }, /needs a budget in USD, not EUR/],
  ])('refuse what cannot be made to fit: %j, %j', (budgets, wanted, reason) => {
    expect(() => propose(budgets, wanted)).toThrow(reason);
  });

  test("bind a budget that comes as a hint, as they do the intent's", () => {
    const hints = asked({ resource: BANK, constraints: { max_budget: usd('9999') } });
    expect(budgetsIn(propose(BOTH, undefined, { hints }))).toEqual({ pay: MOST });
  });

  test('bind the Mission of a client_context, which names no budget', () => {
    const own = configWith(BOTH);
    own.purposes = [{ purpose: PURPOSE, name: 'Payments', kind: { objects: ['payments'] } }];
    const from = new Catalog(catalogSchema.parse(own));
    const [client_context, policy] = [{ kind: PURPOSE }, { purposes: [PURPOSE] }];
    const intent = intentOfPurpose(client_context, undefined, policy, from, NOW);
    const { disclosure } = derive(intent, { from, policy, client_context });
    expect(budgetsIn(disclosure)).toEqual({ pay: USUAL });
  });

  test('bind only their own action, and never understate what the whole can spend', () => {
    const objects = ['invoices'];
    const higher = propose(BOTH, usd('9000'), { objects });
    expect(budgetsIn(higher)).toEqual({ pay: MOST, refund: usd('9000') });
    expect(higher.bounds).toEqual(['It can spend at most 9,000 USD in all.']);
    const unlimited = propose(BOTH, undefined, { objects });
    expect(budgetsIn(unlimited)).toEqual({ pay: USUAL, refund: undefined });
    expect(unlimited.bounds).toBeUndefined();
  });

  test('bind what an access request adds, even if its ticket is older than they are', () => {
    const prior = { id: 'msn_1', disclosure: propose(BOTH, undefined, { objects: ['calendar'] }) };
    const addition = { objects: ['payments'], entries: [entry(BANK, ['pay'])] };
    const next = extend(prior, addition, catalogWith(BOTH));
    expect(budgetsIn(next).pay).toEqual(USUAL);
    expect(next.notices).toMatchObject([{ code: 'budget_defaulted' }]);
    expect(next.change.bounds).toEqual([{ name: 'Budget', now: '500 USD' }]);
  });

  test('keep an action from being offered to a Mission that lacks the budget it requires', () => {
    const running = propose({}, undefined, { objects: ['calendar'] });
    const denied = {
      audience: { server: BANK_AS, resources: [BANK] },
      request: { actions: ['pay'] },
    };
    const client = registrationSchema.parse({
      client_id: 'agent',
      client_name: 'A',
      tenant: 'corp',
    });
    const offer = (budgets) => findAddition(running, denied, client, catalogWith(budgets));
    expect(offer(BOTH).entries).toMatchObject([{ constraints: { max_budget: USUAL } }]);
    expect(offer({ pay: { required: true } })).toBeUndefined();
  });

  test('refuse ordinary scopes, which carry no budget, unless the Mission is only a shadow', () => {
    const access = [{ resource: `${BANK}/`, scopes: ['pay'] }];
    const at = (stage) => propose(BOTH, undefined, { flat: { stage, access } });
    expect(() => at(2)).toThrow(/needs a budget, which nothing enforces before migration stage 3/);
    expect(budgetsIn(at(1))).toEqual({ pay: undefined });
  });

  test.each([
    [
      { pya: { required: true } },
      {},
      "is not among the resource's spending actions; did you mean 'pay'?",
    ],
    [{ pay: { required: true } }, { enforces: ['regions'] }, 'needs max_budget among enforces'],
    [
      { pay: { default: MOST, ceiling: USUAL } },
      {},
      "must be in the ceiling's currency, and not above it",
    ],
  ])('are refused if they cannot hold: %j, %j', (budgets, changes, message) => {
    const { error } = catalogSchema.safeParse(configWith(budgets, changes));
    expect(error.issues).toMatchObject([{ message }]);
  });
});
