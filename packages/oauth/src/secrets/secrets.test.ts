import { expect, test } from 'vitest';
import { randomId } from './random.js';
import { secretsMatch } from './secrets.js';

test('ids stay whole and distinct from one draw of random bytes to the next', () => {
  const ids = Array.from({ length: 1000 }, () => randomId('tok'));
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => !/^tok_[\w-]{22}$/.test(id) || id.includes('AAAAAAAAAA'))).toEqual([]);
});

test.each([
  ['secret', true],
  ['secreT', false],
  ['secret ', false],
  ['', false],
])('%j matches "secret": %s', (presented, matches) => {
  expect(secretsMatch(presented, 'secret')).toBe(matches);
});
