import { describe, expect, test } from 'vitest';
import { BANK, CALENDAR, config, DOCS, derive, entry } from '../catalog/catalog.fixture.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { effectiveChange, effectivePermissions } from '../disclosure/effective-permissions.js';
import { narrowedTo, withhold } from '../succession/narrowed-proposal.js';
import { contract, extend, succeed } from '../succession/successor.js';
import { applyValidations } from '../validation/apply-validation.js';

const object = (name, resource, actions, constraints?) => ({
  names: [name],
  grants: [{ resource, actions, constraints }],
});
const settings = config();
Object.assign(settings.resources[2], {
  enforces: ['rows', 'regions', 'max_budget', 'max_calls'],
  spending: ['pay'],
});
settings.objects.push(
  object('any payment', BANK, ['pay']),
  object('small payments', BANK, ['pay', 'refund'], { rows: 50 }),
  object('medium payments', BANK, ['pay'], { rows: 500 }),
  object('payments in Europe', BANK, ['pay'], { regions: ['eu'] }),
  object('petty cash', BANK, ['pay'], { max_budget: { amount: 1000, currency: 'USD' } }),
  object('the whole year', CALENDAR, ['read'], { window: 'P1Y' }),
);
const catalog = new Catalog(catalogSchema.parse(settings));

const asking = (objects, fields = {}, options = {}) =>
  derive({ objects, ...fields }, { from: catalog, ...options }).disclosure;
const running = (disclosure, started_at?) => ({ id: 'msn_running', disclosure, started_at });
const lines = (permissions) =>
  permissions.map(({ actions, limits }) => [actions.join(', '), ...limits].join('; ')).sort();
const shown = (disclosure) => lines(effectivePermissions(disclosure));
const usd = (amount) => ({ amount, currency: 'USD' });

describe('the effective authority', () => {
  test.each([
    ['no cap', ['small payments', 'any payment'], ['Pay', 'Refund; rows: 50']],
    ['a higher cap', ['small payments', 'medium payments'], ['Pay; rows: 500', 'Refund; rows: 50']],
    [
      'an entry of another type',
      ['invoices', 'any payment'],
      ['Pay', 'Refund; amount: 100; payees: a, b; regions: eu, us'],
    ],
  ])('leaves out a bound that %s defeats', (_name, objects, expected) => {
    expect(shown(asking(objects))).toEqual(expected);
  });

  test('keeps two entries of which neither allows all that the other does', () => {
    expect(shown(asking(['medium payments', 'payments in Europe']))).toEqual([
      'Pay; regions: eu',
      'Pay; rows: 500',
    ]);
  });

  test('says of no condition that it was narrowed, if another entry lets it hold as written', () => {
    const constraints = ['next 30 days'];
    expect(asking(['calendar'], { constraints }).notices).toHaveLength(1);
    expect(asking(['calendar', 'the whole year'], { constraints }).notices).toEqual([]);
  });

  test('shows a cap as lifted when a successor adds an entry without it', () => {
    const addition = { objects: ['any payment'], entries: [entry(BANK, ['pay'])] };
    const next = extend(running(asking(['medium payments'])), addition, catalog);
    const { added, removed, kept } = effectiveChange(next);
    expect([added, removed, kept].map(lines)).toEqual([['Pay'], ['Pay; rows: 500'], []]);
  });

  test('shows no new cap when the Mission already holds an entry without it', () => {
    const prior = running(asking(['any payment']));
    const next = succeed(asking(['any payment', 'medium payments']), prior, catalog);
    const { added, removed, kept } = effectiveChange(next);
    expect([added, removed, kept].map(lines)).toEqual([[], [], ['Pay']]);
  });

  test('is read from a disclosure of the first template too', () => {
    const context = { max_budget: usd(5000) };
    const { covered: _covered, ...first } = asking(['medium payments', 'any payment'], { context });
    const change = {
      supersedes: 'msn_running',
      prior_intent: { ...first.intent, context: { max_budget: usd(500) } },
      added: first.permissions,
      removed: [],
      kept: [],
    };
    expect(shown(first)).toEqual(['Pay; at most 5,000 USD in all']);
    const { added, bounds } = effectiveChange({ ...first, change });
    expect(lines(added)).toEqual(shown(first));
    expect(bounds).toEqual([{ name: 'Budget', was: '500 USD', now: '5,000 USD' }]);
  });
});

describe("a successor's difference", () => {
  const budget = (amount) => ({ max_budget: usd(amount) });
  const calls = (count) => ({ max_calls: { scope: 'pay', count } });
  const changeOf = ([objects, context], [nextObjects, nextContext]) => {
    const prior = running(asking(objects, { context }));
    return effectiveChange(succeed(asking(nextObjects, { context: nextContext }), prior, catalog));
  };

  test.each([
    ['a higher budget', budget(500), budget(5000), 'Pay; at most 5,000 USD in all'],
    ['a first budget', {}, budget(500), 'Pay; at most 500 USD in all'],
    ['more uses', calls(2), calls(3), 'Pay; at most 3 times in all'],
  ])('neither adds nor drops an action for %s', (_name, was, now, line) => {
    const { added, removed, relimited } = changeOf([['any payment'], was], [['any payment'], now]);
    expect([added, removed, relimited].map(lines)).toEqual([[], [], [line]]);
  });

  test.each([
    ['another of its limits goes', 'medium payments', 'any payment', '5,000'],
    ['its own cap holds it below the new budget', 'petty cash', 'petty cash', '1,000'],
  ])('shows an action as replaced in a raise if %s', (_name, was, now, cap) => {
    const { added, removed, relimited } = changeOf([[was], budget(500)], [[now], budget(5000)]);
    expect([added, relimited].map(lines)).toEqual([[`Pay; at most ${cap} USD in all`], []]);
    expect(removed).toHaveLength(1);
  });

  test('has each bound that moves, and the ends that its durations give', () => {
    const prior = asking(['any payment'], { context: { max_duration: 'PT1H', rows: 5 } });
    const context = { max_duration: 'PT3H', max_calls: { scope: 'pay', count: 1000 }, rows: 5 };
    const started = running(prior, new Date('2030-01-01T00:00:00Z'));
    expect(succeed(asking(['any payment'], { context }), started, catalog).change).toMatchObject({
      bounds: [
        { name: 'Working time', was: '1 hour', now: '3 hours' },
        { name: 'Uses', now: '1,000 times: Pay' },
      ],
      end: { was: '2030-01-01T01:00:00.000Z', now: '2030-01-01T03:00:00.000Z' },
    });
  });
});

describe.each([
  ['struck out', (disclosure, gone) => withhold(disclosure, gone, catalog)],
  ['taken away', (disclosure, gone) => contract(running(disclosure), gone, catalog)],
])('once access is %s', (_how, remove) => {
  const without = (disclosure, resource) => {
    const gone = disclosure.authorization_details.filter((one) => one.resource === resource);
    const left = remove(disclosure, gone);
    return { ...left, notices: left.notices.filter(({ code }) => code !== 'struck_out') };
  };

  test('its conditions are not shown, and bind again if it comes back', () => {
    const left = without(
      asking(['archive', 'calendar'], { constraints: ['next 30 days'] }),
      CALENDAR,
    );
    expect(left).toMatchObject({ notices: [], idle_constraints: ['next 30 days'] });
    expect(left.intent.constraints).toEqual(['next 30 days']);
  });

  test('its budget and its count are not shown', () => {
    const context = {
      max_budget: usd(5),
      max_calls: { scope: 'pay', count: 1 },
      max_duration: 'PT1H',
    };
    const left = without(asking(['archive', 'any payment'], { context }), BANK);
    expect(left.bounds).toEqual([expect.stringContaining('1 hour')]);
    expect(left.intent.context).toEqual(context);
  });

  test('nothing says how its object was narrowed', () => {
    const policy = { actions: ['read'] };
    const whole = asking(['board materials', 'calendar'], {}, { policy });
    expect(whole.notices[0].message).toContain('Write (Documents)');
    expect(without(whole, DOCS).notices).toEqual([]);
  });

  test('nothing says how its resource narrowed it', () => {
    const whole = asking(['archive', 'any payment']);
    const validation = {
      resource: BANK,
      candidate_authority: [entry(BANK, ['pay'])],
      validated_authority: [entry(BANK, ['pay'], { rows: 5 })],
      refused: [],
    };
    const answer = applyValidations(whole.authorization_details, [validation], catalog);
    const validated = narrowedTo(whole, answer, catalog);
    expect(validated.notices).toMatchObject([{ code: 'narrowed_by_resource' }]);
    expect(without(validated, BANK).notices).toEqual([]);
  });

  test('its object goes, although another has the same action elsewhere', () => {
    const gone = [entry(DOCS, ['read', 'write'], { folder: 'board' })];
    expect(remove(asking(['board materials', 'archive']), gone).intent.objects).toEqual([
      'archive',
    ]);
  });
});
