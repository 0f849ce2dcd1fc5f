import * as fc from 'fast-check';

/** JSON text that no JavaScript value is written as. */
export class Raw {
  constructor(readonly text) {}
}
export const raw = (text) => new Raw(text);
export const nested = (depth, open = '[', close = ']') =>
  raw(`${open.repeat(depth)}1${close.repeat(depth)}`);

export const NAMES = [
  '__proto__',
  'constructor',
  'prototype',
  'toString',
  'toJSON',
  'valueOf',
  'then',
  'length',
  '',
  '0',
  '__entity',
  '__extn',
  'a\0',
  '\ud800',
  'a.b',
  '<<',
];

export const SYMBOLS = [
  '\0',
  '\ud800',
  '\udfff',
  '\uffff',
  '\u202e',
  '\u2028',
  '\u00a0',
  'e\u0301',
  'İ',
  '😀',
  '\r\n',
  '\t',
  '\x7f',
  '\\u0000',
  '%00',
  '%',
  '$&',
  '{value}',
  '<b>',
  '../',
  ...' "\'\\/:;,=?#@*&!|>-.0([{}])',
];

const DURATIONS = [
  'P',
  'PT0S',
  'PT1S',
  'P0D',
  'P13D',
  'P999Y',
  '-P1D',
  'PT0.5S',
  'P1W1D',
  'P99999999999Y',
  'P999Y9999M9999W99999DT999999H99999999M999999999S',
];
const TIMES = [
  '0000-01-01T00:00:00Z',
  '0000-01-01T00:00:00+23:59',
  '0001-01-01T00:00:00Z',
  '9999-12-31T23:59:59Z',
  '9999-12-31T23:59:60-23:59',
  '9999-12-31T23:59:59-23:59',
  '2998-12-31T23:59:60Z',
  '2999-02-30T00:00:00Z',
  '2999-01-01T24:00:00Z',
  '2999-01-01T00:00Z',
  '2999-01-01t00:00:00z',
  '2999-01-01 00:00:00+0100',
  '2999-01-01T00:00:00',
  `2999-01-01T00:00:00.${'9'.repeat(400)}Z`,
  '+275760-09-13T00:00:00Z',
];
const AMOUNTS = ['0', '0.001', '-1', '1e3', '999999999999.999', '9'.repeat(400), 'NaN'];

const numbers = fc.oneof(
  fc.constantFrom(0, 1, -1, 0.5, 2 ** 31 - 1, 2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53, 1e-7, 5e-324),
  fc.constantFrom(253_402_300_800, 8.64e12 + 1, -8.64e12 - 1, 1e15, 1e21, 1e308, -1e308),
  fc.constantFrom('1e999', '-1e999', '-0', '9007199254740993', '1e-999').map(raw),
);

const symbols = fc.constantFrom(...SYMBOLS);

/** A long run and then something else is what makes a regular expression backtrack. */
const runs = fc
  .tuple(
    fc.oneof(symbols, fc.constantFrom('a', '1', 'a.', 'a ', 'a:', '\n')),
    fc.constantFrom(60, 250, 2000, 9000, 60_000),
    symbols,
  )
  .map(([unit, times, end]) => unit.repeat(times) + end);

/** Unlike a run of one character, this text does not compress, so it can overflow an index. */
const noise = fc
  .tuple(fc.constantFrom(250, 2000, 6000), fc.nat(9999))
  .map(([length, start]) =>
    Array.from({ length }, (_, i) => String.fromCharCode(0x4e00 + ((start + i * i) % 20_011))),
  )
  .map((characters) => characters.join(''));

export const fragments = fc.oneof({ arbitrary: symbols, weight: 4 }, runs);

const texts = fc.oneof(
  ...[NAMES, DURATIONS, TIMES, AMOUNTS].map((some) => fc.constantFrom(...some)),
  symbols,
  runs,
  noise,
  fc.string({ unit: 'binary' }),
);

const structures = fc.oneof(
  fc.constantFrom(null, true, false, [], {}, [null], [[]], [''], { toString: 1 }),
  fc.tuple(fc.constantFrom(...NAMES), fc.jsonValue({ maxDepth: 1 })).map(([k, v]) => ({ [k]: v })),
  fc.constantFrom(10, 14, 17, 400, 4000).map((depth) => nested(depth)),
  fc.constantFrom(10, 14, 17, 400, 8000).map((depth) => nested(depth, '{"act":', '}')),
);

export const oddValues = fc.record({
  any: fc.oneof(texts, numbers, structures),
  text: texts,
  number: numbers,
  duration: fc.constantFrom(...DURATIONS),
  time: fc.constantFrom(...TIMES),
  amount: fc.constantFrom(...AMOUNTS),
});

/** An odd value of the same kind as `value`, so that it passes the check of its type. */
export function alike(value, odd) {
  if (typeof value === 'number') return odd.number;
  if (typeof value !== 'string') return odd.any;
  if (/^PT?\d/.test(value)) return odd.duration;
  if (/^\d{4}-\d\d-/.test(value)) return odd.time;
  return /^[\d.]+$/.test(value) ? odd.amount : odd.text;
}
