import { describe, expect, it } from 'vitest';
import { NARROWINGS } from './narrowing.js';

describe('narrowing', () => {
  it.each([
    ['set', ['a'], ['b', 'a']],
    ['number', 0, 0.5],
    ['number', 9, 10],
    ['duration', 'P9D', 'P14D'],
    ['duration', 'P14D', 'P14DT1S'],
    ['duration', 'PT1M', 'P1M'],
    ['duration', 'P28D', 'P1M'],
    ['duration', 'P1M', 'P31D'],
    ['duration', 'P365D', 'P1Y'],
    ['duration', 'PT0S', 'P999Y9999M9999W99999DT999999H99999999M999999999S'],
  ])('%s: %j is narrower than %j', (kind, narrow, wide) => {
    const { implies, meet } = NARROWINGS[kind];
    expect([implies(narrow, wide), implies(wide, narrow)]).toEqual([true, false]);
    expect([meet(narrow, wide), meet(wide, narrow)]).toEqual([narrow, narrow]);
  });

  it.each([
    ['exact', { a: 1, b: [null] }, { b: [null], a: 1 }],
    ['set', ['a', 'b', 'a'], ['b', 'a']],
    ['number', 5, 5],
    ['duration', 'P2W', 'PT336H'],
    ['duration', 'P1Y', 'P12M'],
  ])('%s: %j is the same as %j', (kind, left, right) => {
    const { implies } = NARROWINGS[kind];
    expect([implies(left, right), implies(right, left)]).toEqual([true, true]);
  });

  it.each([
    ['exact', 'board', 'Board', undefined],
    ['exact', 'board', 'board/minutes', undefined],
    ['exact', 1, '1', undefined],
    ['exact', null, false, undefined],
    ['exact', ['a'], ['a', 'b'], undefined],
    ['set', ['a'], ['b'], undefined],
    ['set', ['a', 'b'], ['b', 'c'], ['b']],
    ['duration', 'P1M', 'P30D', undefined],
  ])('%s: neither of %j and %j implies the other, and they share %j', (kind, left, right, both) => {
    const { implies, meet } = NARROWINGS[kind];
    expect([implies(left, right), implies(right, left)]).toEqual([false, false]);
    expect(meet(left, right)).toEqual(both);
  });

  it.each([
    ['set', ['a'], [[], 'a', ['a', 1], null]],
    ['number', 10, [-1, '5', null, true, [1]]],
    ['duration', 'P14D', ['', 'P', 'PT', 'P1DT', '-P1D', 'P-1D', 'p1d', 'P1D\n', 'P9999999D', 1]],
  ])('%s: a value of the wrong kind implies nothing', (kind, valid, invalid) => {
    const { accepts, implies, meet } = NARROWINGS[kind];
    const slips = (v) => accepts(v) || implies(v, valid) || implies(valid, v) || meet(v, valid);
    expect(invalid.filter(slips)).toEqual([]);
  });

  it.each([
    ['duration', 'P1DT12H', '1 day 12 hours'],
    ['duration', 'P0D', '0 seconds'],
    ['set', ['eu', 'us'], 'eu, us'],
    ['number', 0, '0'],
    ['number', 1234567.5, '1,234,567.5'],
    ['number', Infinity, 'Infinity'],
    ['exact', 2026, '2026'],
    ['exact', { row_limit: 1 }, 'row limit: 1'],
  ])('%s: %j reads as %j', (kind, value, text) => {
    expect(NARROWINGS[kind].describe(value)).toBe(text);
  });
});
