import { expect, test } from 'vitest';
import { recognizeAcrossCopies } from './across-copies.js';

function loadCopy() {
  class Failure extends Error {}
  class Outage extends Failure {}
  recognizeAcrossCopies(Failure, 'Failure');
  recognizeAcrossCopies(Outage, 'Outage');
  return { Failure, Outage };
}
const [one, other] = [loadCopy(), loadCopy()];
class OwnFailure extends one.Failure {}

test.each([
  ['the same class of another copy', new other.Failure(), one.Failure, true],
  ['a subclass of another copy', new other.Outage(), one.Failure, true],
  ["a user's subclass", new OwnFailure(), other.Failure, true],
  ["a user's subclass, against itself", new OwnFailure(), OwnFailure, true],
  ['a parent, against its subclass', new other.Failure(), one.Outage, false],
  ["a parent, against a user's subclass", new one.Failure(), OwnFailure, false],
  [
    'an error with only the name',
    Object.assign(new Error(), { name: 'Failure' }),
    one.Failure,
    false,
  ],
  ['null', null, one.Failure, false],
  ['a text', 'Failure', one.Failure, false],
])('instanceof for %s', (_, value, type, expected) => {
  expect(value instanceof type).toBe(expected);
});
