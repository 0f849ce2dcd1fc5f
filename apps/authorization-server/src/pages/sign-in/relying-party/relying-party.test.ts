import { expect, test } from 'vitest';
import { promptOf } from './relying-party.js';

const LISTED = ['login', 'select_account'];

test.each([
  [{}, LISTED, undefined],
  [{ login: true }, LISTED, 'login'],
  [{ select_account: true }, LISTED, 'select_account'],
  [{ login: true, select_account: true }, LISTED, 'login select_account'],
  [{ select_account: true }, ['login'], 'login'],
  [{ login: true, select_account: true }, undefined, 'login'],
])('%j, of a provider that lists %j, is the prompt %s', (asked, supported, prompt) => {
  expect(promptOf(asked, supported)).toBe(prompt);
});
