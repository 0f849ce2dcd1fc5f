import { describe, expect, test } from 'vitest';
import { intentWith } from '../catalog/catalog.fixture.js';
import { mergeIntent } from './merge-intent.js';

const merged = (...sides) => mergeIntent(...sides.map((fields) => intentWith(fields)));

/** Merges three intents that differ in one member, and expects an intent with the fourth value. */
const merges = (member) => (_rule, base, edited, current, result) => {
  const having = (value) => (value === undefined ? {} : { [member]: value });
  expect(merged(having(base), having(edited), having(current))).toEqual(intentWith(having(result)));
};

// The columns of each table are the base, the edited intent, the current one and the result.
describe.each(['objects', 'constraints', 'success_criteria'])('the list of %s', (member) => {
  test.each([
    ['gains what the edit added', ['a'], ['a', 'b'], ['a'], ['a', 'b']],
    ['gains what each side added', ['a'], ['a', 'b'], ['a', 'c'], ['a', 'c', 'b']],
    ['gains once what both added', ['a'], ['a', 'b'], ['a', 'b'], ['a', 'b']],
    ['loses what the edit removed', ['a', 'b'], ['a'], ['a', 'b', 'c'], ['a', 'c']],
    ['does not regain what has gone since', ['a', 'b'], ['a', 'b', 'c'], ['a'], ['a', 'c']],
    ['keeps its current order', ['a', 'b'], ['b', 'a'], ['a', 'b'], ['a', 'b']],
  ])('%s', merges(member));
});

test.each([
  ['constraints', []],
  ['success_criteria', ['a']],
])('if each side removed what the other kept, the %s are %j', (member, left) => {
  const [base, edited, current] = [['a', 'b'], ['a'], ['b']].map((list) => ({ [member]: list }));
  expect(merged(base, edited, current)[member]).toEqual(left);
});

describe.each(['goal', 'mission_expiry', 'an_extension'])('the value of %s', (member) => {
  test.each([
    ['is the edited one if it was edited', 'old', 'edited', 'old', 'edited'],
    ['is the current one if it was not', 'old', 'old', 'current', 'current'],
    ['is the edited one if both changed it', 'old', 'edited', 'current', 'edited'],
  ])('%s', merges(member));
});

describe('the context', () => {
  const [a, b] = [{ a: 1 }, { b: 1 }];
  const both = { ...a, ...b };
  const nested = (inner) => ({ a: inner });

  test.each([
    ['stays absent', undefined, undefined, undefined, undefined],
    ['gains the keys that each side added', undefined, a, b, both],
    ['has the value that each side changed', both, { a: 2, b: 1 }, { a: 1, b: 3 }, { a: 2, b: 3 }],
    ['has the edited value if both changed it', a, { a: 2 }, { a: 3 }, { a: 2 }],
    ['loses a key that the edit removed', both, b, both, b],
    ['does not regain a key that has gone since', both, both, b, b],
    ['keeps a new key although the edit dropped the context', a, undefined, both, b],
    ['goes with its last key', a, undefined, a, undefined],
    ['goes if each side removed one of its two keys', both, b, a, undefined],
    ['takes a value whole', nested(a), nested(b), nested(both), nested(b)],
    ['sees no edit in the order of members', nested(both), nested({ ...b, ...a }), a, a],
    ['tells null from absent', b, { ...b, a: null }, both, { ...b, a: null }],
    ['takes an inherited name for any other', a, a, { toString: 1 }, { toString: 1 }],
  ])('%s', merges('context'));
});
