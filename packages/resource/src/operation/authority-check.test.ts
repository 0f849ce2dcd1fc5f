import { expect, test } from 'vitest';
import { DOCS, entry } from '../authority.fixture.js';
import { findPermit } from './authority-check.js';

const enforcement = {
  resource: DOCS,
  constraints: {
    folder: 'exact',
    regions: 'set',
    rows: 'number',
    window: 'duration',
    prefix: (fact, limit) => fact.startsWith(limit),
    eventual: async () => false,
  },
  types: { payment: { amount: 'number' } },
};
const judge = (details, facts = {}, notApplicable = []) =>
  findPermit(details, { action: 'documents.read', facts, notApplicable }, enforcement);
const denial = (reason) => ({ reason: expect.stringContaining(reason) });

test.for([
  ['folder', 'board', ['board'], ['Board', 'board/', null, ['board'], Number.NaN]],
  ['regions', ['eu', 'us'], ['eu', ['us', 'eu']], ['asia', ['eu', 'asia'], []]],
  ['rows', 50, [0, 50], [51, -1, '5', Number.NaN]],
  ['window', 'P14D', ['P14D', 'P2W', 'PT1H'], ['P15D', 'PT337H', 'P-1D', 'PNaND', 7]],
  ['prefix', 'q2/', ['q2/sales'], ['q3/sales']],
  ['eventual', 'x', [], ['x']],
])('holds facts against %s %j', ([key, limit, within, beyond]) => {
  const only = entry({ [key]: limit });
  for (const fact of within) expect(judge([only], { [key]: fact })).toEqual({ entry: only });
  for (const fact of beyond)
    expect(judge([only], { [key]: fact })).toEqual(denial(`'${key}' allows`));
});

test('two entries do not add up, and the one that permits is named', () => {
  const details = [entry({ folder: 'board', rows: 5 }), entry({ folder: 'archive', rows: 50 })];
  expect(judge(details, { folder: 'board', rows: 50 })).toEqual(denial("'rows' allows '5'"));
  expect(judge(details, { folder: 'archive', rows: 50 })).toEqual({ entry: details[1] });
});

test('only entries for this resource and action count', () => {
  expect(judge([entry({}, { resource: `${DOCS}/other` })])).toEqual(denial('no entry'));
  expect(judge([entry({}, { actions: ['documents.write'] })])).toEqual(denial('no entry'));
  expect(judge([entry({}, { resource: `${DOCS}/` })])).toHaveProperty('entry');
});

test('a missing fact is a denial, unless the route says that the constraint does not apply', () => {
  const only = entry({ folder: 'board' });
  expect(judge([only])).toEqual(denial("nothing to hold against the constraint 'folder'"));
  expect(judge([only], {}, ['folder'])).toEqual({ entry: only });
});

test.for(['label', 'constructor', '__proto__'])(
  'the unenforced constraint %s is a denial, whatever the route says',
  (key) => {
    const verdict = judge([entry({ [key]: 'x' })], { [key]: 'x' }, [key]);
    expect(verdict).toEqual(denial(`does not enforce the constraint '${key}'`));
  },
);

test("enforces a type's own members, and no type or member that it does not know", () => {
  const payment = entry({}, { type: 'payment', amount: 100 });
  expect(judge([payment], { amount: 100 })).toEqual({ entry: payment });
  expect(judge([payment], { amount: 101 })).toEqual(denial("member 'amount' allows '100'"));
  expect(judge([{ ...payment, payee: 'a' }], { amount: 1 })).toEqual(
    denial("enforce the member 'payee'"),
  );
  expect(judge([entry({}, { locations: ['eu'] })])).toEqual(
    denial("enforce the member 'locations'"),
  );
  expect(judge([entry({}, { type: 'loan' })])).toEqual(denial("enforce the type 'loan'"));
});

test('geo_bounds is held against the region, from which no route is exempt', () => {
  const details = [entry({ geo_bounds: { deny: ['RU'] } })];
  const rules = { resource: DOCS, constraints: { geo_bounds: 'allow_deny' } };
  const from = (facts, notApplicable = []) =>
    findPermit(details, { action: 'documents.read', facts, notApplicable }, rules);
  expect(from({ region: 'US' })).toEqual({ entry: details[0] });
  expect(from({ region: ['US', 'RU'] })).toEqual(denial('any but RU'));
  expect(from({}, ['geo_bounds'])).toEqual(denial('nothing to hold'));
});

test.each([
  ['geo_bounds', 'region', 'us', 'US'],
  ['geo_bounds', 'region', 'United States', 'US'],
  ['geo_bounds', 'region', 'US', 'us-east-1'],
  ['data_classification', 'data_classification', 'Secret', 'secret'],
])('%s is held against a %s however it is spelt: %s and %s', (key, name, denied, fact) => {
  const details = [entry({ [key]: { deny: [denied] } })];
  const rules = { resource: DOCS, constraints: { [key]: 'allow_deny' } };
  const from = (own) =>
    findPermit(details, { action: 'documents.read', facts: { [name]: own } }, rules);
  expect([from(fact), from('DE')]).toEqual([denial(denied), { entry: details[0] }]);
});
