import { describe, expect, it } from 'vitest';
import { asked, BANK, CALENDAR, DOCS, derive, entry } from '../catalog/catalog.fixture.js';
import { refusalOf } from '../input/refusal.fixture.js';

const disclose = (objects, ...hints) => derive({ objects }, { hints: asked(...hints) }).disclosure;

describe('hints', () => {
  it('narrow actions and bounds, and remove the objects that they leave out', () => {
    const narrow = entry(DOCS, ['read'], { folder: 'board', rows: 3 });
    const disclosure = disclose(
      ['résumé', 'calendar', 'Calendar'],
      entry(DOCS, ['read'], { rows: 3 }),
    );
    expect(disclosure.authorization_details).toEqual([narrow]);
    expect(disclosure.intent.objects).toEqual(['résumé']);
    expect(disclosure.notices).toMatchObject([
      { code: 'narrowed_by_client', about: 'résumé' },
      { code: 'object_removed', about: 'calendar' },
      { code: 'object_removed', about: 'Calendar' },
    ]);
  });

  it('add no resource or action, and loosen no bound', () => {
    const greedy = [entry(CALENDAR, ['read', 'write'], { window: 'P1Y' }), entry(DOCS, ['read'])];
    expect(disclose(['calendar'], ...greedy)).toEqual(derive({ objects: ['calendar'] }).disclosure);
  });

  it("choose among a resource's entries", () => {
    const disclosure = disclose(['résumé', 'archive'], {
      resource: DOCS,
      constraints: { folder: 'old' },
    });
    expect(disclosure.authorization_details).toEqual([
      entry(DOCS, ['read'], { folder: 'old', rows: 50 }),
    ]);
    expect(disclosure.intent.objects).toEqual(['archive']);
  });

  it("narrow a type's own members", () => {
    const hint = { type: 'payment', resource: BANK, amount: 500, payees: ['b', 'c'] };
    expect(disclose(['invoices'], hint).authorization_details).toMatchObject([
      { amount: 100, payees: ['b'] },
    ]);
  });

  it.each([
    [{ resource: CALENDAR }, 'No authority can be derived'],
    [{ type: 'other' }, "type 'other' is not supported"],
    [{ amount: 1 }, "has no member 'amount'"],
    [{ constraints: { mood: 'calm' } }, "registered to enforce 'mood'"],
    [{ constraints: { ['__proto__']: {} } }, "registered to enforce '__proto__'"],
    [{ constraints: { rows: -1 } }, "'rows' must be a number that is not negative"],
    [{ constraints: { folder: 'hr' } }, "'folder' cannot be both 'board' and 'hr'"],
  ])('are refused for %j', (fields, reason) => {
    expect(refusalOf(() => disclose(['résumé'], { resource: DOCS, ...fields }))).toMatch(
      new RegExp(`^invalid_authorization_details: .*${reason}`),
    );
  });

  it('cannot multiply a Mission past 256 entries', () => {
    const hints = Array.from({ length: 129 }, (_, i) => entry(DOCS, ['read'], { label: i }));
    expect(refusalOf(() => disclose(['résumé', 'archive'], ...hints))).toMatch(
      /^invalid_authorization_details: .* more than the limit of 256 entries/,
    );
  });
});
