import { describe, expect, it } from 'vitest';
import { canonicalJson } from '../json/json.js';
import { parseIJson } from './i-json.js';
import { refusalOf } from './refusal.fixture.js';

const parse = (text) => parseIJson(text, 'x');
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

describe('I-JSON', () => {
  it.each(['', '{', '{"a":1,}', '/**/1', '\uFEFF1', "'a'", 'NaN', '1 2'])(
    'refuses %j, which is not JSON',
    (text) => expect(refusalOf(() => parse(text))).toBe('invalid_request: x is not valid JSON'),
  );

  it.each([
    ['{"a":1,"a":1}', "x has the duplicate member 'a'"],
    ['{"b":[0,{"a":1,"\\u0061":2}]}', "x.b[1] has the duplicate member 'a'"],
    ['{"__proto__":1,"__proto__":2}', "x has the duplicate member '__proto__'"],
    ['{"a":"\\ud800"}', 'x.a contains a lone surrogate'],
    ['["\udc00"]', 'x[0] contains a lone surrogate'],
    ['{"\\ud800":1}', 'x has a member name that contains a lone surrogate'],
    ['{"a":"b\\u0000"}', 'x.a contains U+0000'],
    ['{"\\u0000":1}', 'x has a member name that contains U+0000'],
    ['[1e999]', 'x[0] is too large for a 64-bit float'],
  ])('refuses %j and says where', (text, reason) => {
    expect(refusalOf(() => parse(text))).toBe(`invalid_request: ${reason}`);
  });

  it.each(['9007199254740993', '-9007199254740993', '9007199254740993.0', '1e20', '9'.repeat(30)])(
    'refuses %s, an integer beyond 2^53 as sent or as hashed',
    (text) => expect(refusalOf(() => parse(text))).toContain('x is an integer beyond 2^53'),
  );

  it.each(['9007199254740991', '-9007199254740991', '1e21', '6.02e23', '-1.5E+300', '5e-324'])(
    'accepts the number %s, also in its canonical spelling',
    (text) => expect(parse(canonicalJson(parse(text)))).toBe(Number(text)),
  );

  it.each([
    '{"a":{"a":1},"b":{"a":2}}',
    '{"a":"\\ud83d\\ude00","b":"\u2028","c":"\\\\u0000","d":"// /*"}',
    '{"\u00e9":1,"e\u0301":2,"":3}',
    nested(16),
  ])('accepts %j', (text) => expect(parse(text)).toEqual(JSON.parse(text)));

  it.each([
    ['17 lists', nested(17)],
    ['100,000 lists', nested(100_000)],
    ['40,000 objects', `${'{"a":'.repeat(40_000)}1${'}'.repeat(40_000)}`],
  ])('refuses a nest of %s without overflowing the stack', (_name, text) => {
    expect(refusalOf(() => parse(text))).toBe(
      'invalid_request: x exceeds the nesting limit of 16 levels',
    );
  });

  it('keeps a huge member name from crowding out the cause', () => {
    expect(refusalOf(() => parse(`{"${'k'.repeat(50_000)}":"\\u0000"}`))).toBe(
      `invalid_request: x.${'k'.repeat(100)}... contains U+0000`,
    );
  });
});
