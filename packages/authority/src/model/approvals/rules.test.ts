import { approvalRuleSchema, Catalog } from '@missionbound/core';
import { describe, expect, test } from 'vitest';
import { unmatchable } from '../../registry/rule-checks.js';
import {
  BANK,
  bank,
  CALENDAR,
  calendar,
  catalog,
  DOCS,
  docs,
  entry,
  PURPOSE,
} from '../../rules.fixture.js';
import { Rules, reviewersOf } from './rules.js';

const usd = (amount) => ({ amount, currency: 'USD' });
const paying = (max_budget?) => bank(max_budget && { max_budget });
const LARGE = { budget_above: usd('1000'), approver_group: 'finance' };
const UNASKED = { automatic: [{ resource: CALENDAR, actions: ['read'] }] };

function rulesOf(inFile, added = []) {
  const [fromFile, own] = [inFile, added].map((rules) =>
    rules.map((rule) => approvalRuleSchema.parse(rule)),
  );
  return new Rules([...fromFile, ...own], fromFile, catalog);
}
const mission = (authority, purpose = null) => ({
  tenant: 'acme',
  client_id: 'agent',
  purpose,
  authority,
});
const reviewers = (rules, governed, groups = []) =>
  rules.matching(governed, groups).flatMap(reviewersOf);

describe('approval rules', () => {
  test.each([
    ['a cent above', [paying(usd('1000.01'))], true],
    ['at the threshold', [paying(usd(1000))], false],
    ['no budget', [paying()], true],
    ['another currency', [paying({ amount: '1', currency: 'EUR' })], true],
    ['one small entry beside one without a budget', [paying(usd('1')), paying()], true],
    ['another spelling of the resource', [entry(`${BANK}/`, ['pay'])], true],
    ['nothing that spends', [docs(), calendar()], false],
  ])('hold a threshold against the authority: %s', (_, authority, matches) => {
    expect(reviewers(rulesOf([LARGE]), mission(authority))).toEqual(
      matches ? ['group:finance'] : [],
    );
  });

  test('match a resource and an action only in one entry, and a user by any of their groups', () => {
    const rules = rulesOf([
      {
        resource: DOCS,
        actions: ['read'],
        user_groups: ['interns', 'guests'],
        administrator: true,
      },
    ]);
    expect(reviewers(rules, mission([docs()]), ['guests'])).toEqual(['administrator']);
    expect(reviewers(rules, mission([docs()]), ['staff'])).toEqual([]);
    expect(reviewers(rules, mission([docs(['write']), calendar()]), ['guests'])).toEqual([]);
  });

  test("apply only the first match among a file's plain rules", () => {
    const rules = rulesOf([{ purpose: PURPOSE }, { administrator: true }]);
    expect(reviewers(rules, mission([paying()], PURPOSE))).toEqual([]);
    expect(reviewers(rules, mission([paying()]))).toEqual(['administrator']);
  });

  test('neither hide a plain rule nor are hidden by one', () => {
    const large = mission([paying()], PURPOSE);
    expect(reviewers(rulesOf([{ purpose: PURPOSE }, LARGE]), large)).toEqual(['group:finance']);
    expect(reviewers(rulesOf([LARGE, { administrator: true }]), large)).toEqual([
      'group:finance',
      'administrator',
    ]);
    expect(
      reviewers(rulesOf([{ purpose: PURPOSE }], [{}, { administrator: true }]), large),
    ).toEqual(['administrator']);
  });

  test.each([
    ['a rule allows it', [UNASKED], [], true],
    ['that rule wants a review of other requests', [{ ...UNASKED, administrator: true }], [], true],
    ['another rule is about what is already held', [UNASKED, LARGE], [], true],
    [
      'another rule is about what is gained',
      [UNASKED, { resource: CALENDAR, administrator: true }],
      [],
      false,
    ],
    ['the user is not in the group', [{ ...UNASKED, user_groups: ['assistants'] }], [], false],
    ['a tenant allows it and no file says anything', [], [UNASKED], true],
    [
      "a tenant allows what a file's plain rule does not",
      [{ client_id: 'agent' }],
      [UNASKED],
      false,
    ],
    [
      'a tenant allows what a file wants reviewed',
      [{ user_groups: ['staff'], administrator: true }],
      [UNASKED],
      false,
    ],
  ])('approve an access request unasked: %s', (_, inFile, added, unasked) => {
    const proposed = mission([paying(), calendar()]);
    expect(rulesOf(inFile, added).approveUnasked(proposed, [paying()], ['staff'])).toBe(unasked);
  });

  test('approve nothing unasked that would also take something away', () => {
    const rules = rulesOf([UNASKED]);
    expect(rules.approveUnasked(mission([paying(), calendar()]), [paying()], [])).toBe(true);
    expect(rules.approveUnasked(mission([calendar()]), [paying()], [])).toBe(false);
  });

  test('approve nothing unasked above a ceiling that came while it was queued', () => {
    const rule = approvalRuleSchema.parse({ automatic: [{ resource: BANK, actions: ['pay'] }] });
    const config = structuredClone(catalog.config);
    config.resources.at(-1).budgets = { pay: { ceiling: usd('50') } };
    const rules = new Rules([rule], [rule], new Catalog(config));
    const unasked = (amount) => rules.approveUnasked(mission([paying(usd(amount))]), [], []);
    expect([unasked('50'), unasked('51')]).toEqual([true, false]);
  });

  test('approve unasked no destination that the agent fixed and the rule left open', () => {
    const config = structuredClone(catalog.config);
    Object.assign(config.resources[0], {
      marks: { write: ['outside_effect'] },
      destinations: { write: ['folder'] },
    });
    const unasked = (ruled, asked, held = []) => {
      const rule = approvalRuleSchema.parse({ automatic: [docs(['write'], ruled)] });
      const proposed = mission([...held, docs(['write'], asked)]);
      return new Rules([rule], [rule], new Catalog(config)).approveUnasked(proposed, held, []);
    };
    const board = { folder: 'board' };
    expect([unasked({}, {}), unasked(board, board)]).toEqual([true, true]);
    expect([unasked({}, board), unasked({}, board, [docs(['write'], {})])]).toEqual([false, false]);
  });

  test("let any rule forbid an agent's completion, and only a file's allow it", () => {
    const [accept, refuse] = [{ agent_completion: 'accept' }, { agent_completion: 'refuse' }];
    const lets = (rules, byDefault) => rules.letAgentComplete(mission([paying()]), [], byDefault);
    expect(lets(rulesOf([accept, refuse]), false)).toBe(true);
    expect(lets(rulesOf([], [accept]), false)).toBe(false);
    expect(lets(rulesOf([accept, { ...refuse, resource: BANK }]), true)).toBe(false);
  });

  test.each([{ user_groups: ['interns'] }, { approver_group: 'finance' }, { call_approval: {} }])(
    "with %j can refuse an agent's completion, but not accept it to no effect",
    (members) => {
      const parse = (agent_completion) =>
        approvalRuleSchema.safeParse({ ...members, agent_completion });
      const message = expect.stringContaining(`accept cannot go with ${Object.keys(members)}`);
      expect(parse('accept').error.issues).toMatchObject([{ path: ['agent_completion'], message }]);
      expect(parse('refuse').success).toBe(true);
    },
  );

  test.each([{ purpose: PURPOSE }, UNASKED, { agent_completion: 'accept' }])(
    'about authority cannot have %j',
    (members) => {
      const { error } = approvalRuleSchema.safeParse({ ...LARGE, ...members });
      expect(error.issues).toMatchObject([
        { path: Object.keys(members), message: expect.stringContaining('cannot go with') },
      ]);
    },
  );

  test.each([
    [{ resource: 'https://bnak.example' }, ['resource'], "catalog's resources"],
    [{ actions: ['pay', 'pya'] }, ['actions', 1], "'pya' is not among the catalog's actions"],
    [{ actions: ['reads'] }, ['actions', 0], "did you mean 'read'?"],
    [{ resource: DOCS, actions: ['pay'] }, ['actions', 0], "resource's actions"],
    [{ ...LARGE, actions: ['read'] }, ['actions', 0], 'not a spending action'],
    [{ ...LARGE, resource: DOCS }, ['budget_above'], 'none of the resource'],
    [{ call_approval: {}, resource: DOCS }, ['call_approval'], 'asks_decision_point'],
  ])('that could never match are refused: %j', (rule, path, words) => {
    expect([...unmatchable(rule, catalog.config)]).toEqual([
      { path, message: expect.stringContaining(words) },
    ]);
  });
});
