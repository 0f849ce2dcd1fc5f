import { describe, expect, test } from 'vitest';
import {
  CALENDAR,
  catalog,
  DOCS,
  derive,
  entry,
  NOW,
  PURPOSE,
} from '../catalog/catalog.fixture.js';
import { refusalOf } from '../input/refusal.fixture.js';
import { withhold } from './narrowed-proposal.js';
import { rebase } from './rebase.js';
import { contract } from './successor.js';

const asking = (objects, fields = {}) =>
  derive({ objects, ...fields }, { policy: { purposes: [PURPOSE] } }).disclosure;
const running = (disclosure) => ({ id: 'msn_running', disclosure });
const rebased = (proposed, base, current) => rebase(proposed, base, running(current), catalog, NOW);

const BOARD = { folder: 'board' };
const FORTNIGHT = entry(CALENDAR, ['read'], { window: 'P14D' });
const CONFIDENTIAL = { constraints: ['confidential'] };

describe('a rebase', () => {
  const base = asking(['board materials', 'calendar']);

  test("binds what each side added by the other side's conditions", () => {
    const added = asking(['board materials', 'calendar', 'archive']);
    const tightened = asking(['board materials', 'calendar'], CONFIDENTIAL);
    const both = asking(['board materials', 'calendar', 'archive'], CONFIDENTIAL);
    for (const merged of [rebased(added, base, tightened), rebased(tightened, base, added)]) {
      expect(merged.authorization_details).toEqual(both.authorization_details);
      expect(merged.intent).toEqual(both.intent);
    }
  });

  test('does not bring back, under new bounds, an action that was taken away', () => {
    const narrowed = contract(running(base), [entry(DOCS, ['write'], BOARD)], catalog);
    const tightened = asking(['board materials', 'calendar'], CONFIDENTIAL);
    expect(rebased(tightened, base, narrowed).authorization_details).toEqual([
      entry(DOCS, ['read'], { ...BOARD, label: 'confidential' }),
      FORTNIGHT,
    ]);
  });

  test('gives up what the proposal gave up, although its bounds have changed since', () => {
    const tightened = asking(['board materials', 'calendar'], CONFIDENTIAL);
    expect(rebased(asking(['calendar']), base, tightened).authorization_details).toEqual([
      FORTNIGHT,
    ]);
  });

  test('takes the same action in another folder for another thing', () => {
    const [swapped, emptied] = [asking(['archive', 'calendar']), asking(['calendar'])];
    expect(rebased(swapped, base, emptied).authorization_details).toEqual(
      swapped.authorization_details,
    );
  });

  test('keeps saying that a condition of the running Mission was narrowed', () => {
    const capped = asking(['board materials', 'calendar'], { constraints: ['next 30 days'] });
    const added = asking(['board materials', 'calendar', 'archive']);
    const notices = [{ code: 'constraint_narrowed', about: 'next 30 days' }];
    expect(rebased(added, base, capped).notices).toMatchObject(notices);
    expect(rebased(capped, base, capped).notices).toMatchObject(notices);
  });

  test('never carries authority into a purpose whose limits it has not met', () => {
    const plain = asking(['board materials']);
    const packet = asking(['board materials'], { purpose: PURPOSE });
    const paying = asking(['board materials', 'invoices']);
    expect(refusalOf(() => rebased(paying, plain, packet))).toMatch(/another purpose/);
    expect(refusalOf(() => rebased(packet, plain, paying))).toMatch(/another purpose/);
  });

  test('is refused when nothing is left', () => {
    expect(
      refusalOf(() => rebased(asking(['calendar']), base, asking(['board materials']))),
    ).toMatch(/Nothing is left/);
  });
});

describe('a rebased proposal', () => {
  const base = asking(['archive', 'calendar']);
  const ARCHIVE = entry(DOCS, ['read'], { folder: 'old', rows: 50 });
  const MATERIALS = entry(DOCS, ['read', 'write'], BOARD);
  const edited = (fields) => asking(['archive', 'calendar'], fields);

  test.each([
    {
      when: 'nothing else has changed',
      proposed: ['archive', 'calendar', 'board materials'],
      current: ['archive', 'calendar'],
      entries: [MATERIALS, ARCHIVE, FORTNIGHT],
    },
    {
      when: 'both sides added the same',
      proposed: ['archive', 'calendar', 'board materials'],
      current: ['archive', 'calendar', 'board materials'],
      entries: [MATERIALS, ARCHIVE, FORTNIGHT],
    },
    {
      when: 'it adds and the running Mission gave up',
      proposed: ['archive', 'calendar', 'board materials'],
      current: ['archive'],
      entries: [MATERIALS, ARCHIVE],
    },
    {
      when: 'it gives up and the running Mission added',
      proposed: ['archive'],
      current: ['archive', 'calendar', 'board materials'],
      entries: [MATERIALS, ARCHIVE],
    },
  ])('has the changes of both sides when $when', ({ proposed, current, entries }) => {
    const { authorization_details } = rebased(asking(proposed), base, asking(current));
    expect(authorization_details).toHaveLength(entries.length);
    expect(authorization_details).toEqual(expect.arrayContaining(entries));
  });

  test('shows its change against the running Mission, and not against its base', () => {
    const current = asking(['archive', 'calendar', 'board materials']);
    expect(rebased(asking(['archive']), base, current).change).toMatchObject({
      supersedes: 'msn_running',
      prior_intent: current.intent,
      added: [],
      removed: [{ name: 'Calendar' }],
    });
  });

  test("keeps its agent's note", () => {
    const noted = derive({ objects: ['archive'] }, { agent_note: 'No calendar' }).disclosure;
    expect(rebased(noted, base, base).agent_note).toBe('No calendar');
  });

  test('is refused from the instant that its merged expiry is reached', () => {
    const mission_expiry = '2030-01-02T00:00:00Z';
    const current = running(edited({ mission_expiry }));
    const at = (time) => () => rebase(asking(['archive']), base, current, catalog, new Date(time));
    expect(at('2030-01-01T23:59:59.999Z')().intent).toMatchObject({ mission_expiry });
    expect(refusalOf(at(mission_expiry))).toMatch(/^invalid_request: Nothing is left/);
  });

  test('is refused if the two sides set conditions that exclude each other', () => {
    const withLabel = (label) => asking(['archive'], { context: { label } });
    const confidential = asking(['archive'], CONFIDENTIAL);
    const onto = (proposed) => () => rebased(proposed, asking(['archive']), confidential);
    expect(onto(withLabel('confidential'))().authorization_details).toMatchObject([
      { constraints: { label: 'confidential' } },
    ]);
    expect(refusalOf(onto(withLabel('public')))).toMatch(
      /^invalid_authorization_details: .*label.* cannot be both/,
    );
  });

  test.each([
    [
      'the currency of its budget',
      (currency) => edited({ context: { max_budget: { amount: 5, currency } } }),
      ['USD', 'EUR'],
      "A successor's max_budget must stay in USD",
    ],
    [
      'its migration stage',
      (stage) => ({ ...base, stage }),
      [2, 1],
      'A successor cannot go back to an earlier migration stage',
    ],
  ])('is held to the running Mission in %s', (_term, having, [same, other], reason) => {
    const onto = (value) => () => rebased(having(value), base, having(same));
    expect(onto(same)().change.supersedes).toBe('msn_running');
    expect(refusalOf(onto(other))).toBe(`invalid_request: ${reason}`);
  });
});

describe('a revision', () => {
  const struck = [entry(CALENDAR, ['read'], { window: 'P7D' })];

  test('loses what would cover a struck action, and the object with it', () => {
    const revised = withhold(asking(['archive', 'calendar']), struck, catalog);
    expect(revised.authorization_details).toMatchObject([{ resource: DOCS }]);
    expect(revised.intent.objects).toEqual(['archive']);
    expect(revised.notices).toMatchObject([{ code: 'struck_out' }]);
  });

  test('is refused when it asks for nothing else', () => {
    expect(refusalOf(() => withhold(asking(['calendar']), struck, catalog))).toMatch(/struck out/);
  });
});
