import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { describe, expect, it } from 'vitest';
import { asked, BANK, CALENDAR, catalog, DOCS, entry } from '../catalog/catalog.fixture.js';
import { refusalOf } from '../input/refusal.fixture.js';
import { parseRequestedDetails } from './requested-detail.js';
import { grantSubset } from './subset.js';

const board = entry(DOCS, ['read', 'write'], { folder: 'board', label: ['x', 'y'] });
const old = entry(DOCS, ['read'], { folder: 'old', rows: 50 });
const calendar = entry(CALENDAR, ['read'], { window: 'P14D', rows: 10 });
const payment = entry(BANK, ['pay'], {}, { type: 'payment', amount: 100, payees: ['a', 'b'] });
const grant = (fields) =>
  grantSubset(asked(fields)[0], [board, old, calendar, payment], catalog.vocabulary);
const refused = (reason) => new RegExp(`^invalid_authorization_details: .*${reason}`);

describe('the subset rule', () => {
  it('inherits whatever a request leaves out', () => {
    expect(grant({ resource: DOCS })).toEqual([board, old]);
    expect(grant({ resource: CALENDAR, constraints: { window: 'P1W' } })).toEqual([
      entry(CALENDAR, ['read'], { window: 'P1W', rows: 10 }),
    ]);
  });

  it('grants only from the entries that cover the request', () => {
    expect(grant({ resource: DOCS, actions: ['write'] })).toEqual([
      { ...board, actions: ['write'] },
    ]);
    expect(grant({ resource: DOCS, constraints: { folder: 'old' } })).toEqual([old]);
  });

  it('resolves a bare origin to its registered spelling', () => {
    expect(grant({ resource: `${CALENDAR}/` })).toEqual([calendar]);
  });

  it("narrows a type's own members", () => {
    expect(grant({ type: 'payment', resource: BANK, amount: 5 })).toEqual([
      { ...payment, amount: 5 },
    ]);
  });

  it('carries a constraint with no registered semantics verbatim, or not at all', () => {
    expect(grant(board)).toEqual([board]);
    expect(refusalOf(() => grant({ ...board, constraints: { label: ['x'] } }))).toMatch(
      refused("the constraint 'label' goes beyond the approved"),
    );
  });

  it("does not join one entry's action to another's constraint", () => {
    expect(refusalOf(() => grant(entry(DOCS, ['write'], { folder: 'old' })))).toMatch(
      refused("the constraint 'folder' goes beyond the approved 'board'"),
    );
  });

  it.each([
    [{ resource: `${DOCS}/` }, 'no resource_access entry was approved'],
    [{ resource: `${CALENDAR}/x` }, 'no resource_access entry was approved'],
    [{ resource: BANK }, 'no resource_access entry was approved'],
    [{ type: 'payment' }, 'no payment entry was approved'],
    [{ type: 'constructor' }, "type 'constructor' is not supported"],
    [{ actions: ['read', 'write'] }, "the action 'write' was not approved"],
    [{ constraints: { window: 'P15D' } }, "'window' goes beyond the approved '14 days'"],
    [{ constraints: { window: null } }, "'window' must be an ISO 8601 duration"],
    [{ constraints: { regions: ['eu'] } }, "the constraint 'regions' was not approved"],
    [{ constraints: { ['__proto__']: {} } }, "the constraint '__proto__' was not approved"],
    [{ constraints: { constructor: 1 } }, "the constraint 'constructor' was not approved"],
    [{ ['__proto__']: {} }, "the member '__proto__' was not approved"],
    [{ locations: [CALENDAR] }, "the member 'locations' was not approved"],
    [{ ...payment, amount: 101 }, "the member 'amount' goes beyond the approved '100'"],
    [{ ...payment, payees: ['a', 'c'] }, "the member 'payees' goes beyond the approved 'a, b'"],
  ])('refuses %j', (fields, reason) => {
    expect(refusalOf(() => grant({ resource: CALENDAR, ...fields }))).toMatch(refused(reason));
  });
});

describe('the authorization_details parameter', () => {
  it.each([
    ['[', 'is not valid JSON'],
    ['{}', 'expected array'],
    ['[]', 'Too small'],
    ['[null]', '\\[0]: expected an object'],
    ['[{"type":"t"}]', '\\[0].resource: '],
    ['[{"type":"t","type":"u"}]', "duplicate member 'type'"],
    ['[{"type":"t","resource":"r","actions":[]}]', '\\[0].actions: Too small'],
    ['[{"type":"t","resource":"r","constraints":null}]', '\\[0].constraints: expected an object'],
  ])('refuses %s', (text, reason) => {
    expect(refusalOf(() => parseRequestedDetails(text))).toMatch(refused(reason));
  });

  it('is described by type metadata that a validator can use', () => {
    const { schema } = catalog.vocabulary.typeMetadata().payment;
    const accepts = formats.default(new Ajv2020()).compile(schema);
    const samples = [payment, { ...payment, amount: '5' }, { ...payment, memo: '' }, board];
    expect(samples.map((sample) => accepts(sample))).toEqual([true, false, false, false]);
  });
});
