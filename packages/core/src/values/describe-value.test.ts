import { describe, expect, it } from 'vitest';
import { describeDistance, describeDuration } from '../time/duration.js';
import { describeKey, describeValue } from './describe-value.js';
import { describeMoney } from './money.js';

describe('values in words', () => {
  it.each([
    ['5000', '5,000 USD'],
    [1234567.5, '1,234,567.50 USD'],
    ['999.999', '999.999 USD'],
    ['0', '0 USD'],
    ['-0.5', '-0.50 USD'],
    ['123456789012345678901234.0001', '123,456,789,012,345,678,901,234.0001 USD'],
  ])('the amount %j reads as %s', (amount, words) => {
    expect(describeMoney({ amount, currency: 'USD' })).toBe(words);
  });

  it.each([
    ['PT3600S', '1 hour'],
    ['PT90M', '1 hour 30 minutes'],
    ['PT604801S', '7 days 1 second'],
    ['P1Y2M3WT25H', '1 year 2 months 3 weeks 1 day 1 hour'],
    ['PT2147483647S', '24,855 days 3 hours 14 minutes 7 seconds'],
  ])('the duration %s reads as %s', (duration, words) => {
    expect(describeDuration(duration)).toBe(words);
  });

  it.each([
    [3595, 'in 1 hour'],
    [4800, 'in 80 minutes'],
    [7190, 'in 2 hours'],
    [36 * 3600, 'in 36 hours'],
    [30 * 86_400 - 5, 'in 30 days'],
    [70, 'in 1 minute'],
    [20, 'in less than a minute'],
    [0, 'just now'],
    [-180, '3 minutes ago'],
    [-86_400, '1 day ago'],
  ])('%i seconds from now reads as %s', (seconds, words) => {
    expect(describeDistance(new Date(seconds * 1000), new Date(0))).toBe(words);
  });

  it.each([
    ['max_amount', 'max amount'],
    ['payeeAccountID', 'payee account ID'],
    ['https://example.com/claim_name', 'https://example.com/claim_name'],
    ['_', '_'],
    ['', 'no name'],
  ])('the key %j reads as %j', (key, words) => {
    expect(describeKey(key)).toBe(words);
  });

  it.each([
    [{ row_limit: 5000, fiscal_year: 2026 }, 'row limit: 5,000; fiscal year: 2026'],
    [{ total: '12500.10', iban: '12500' }, 'total: 12,500.10; iban: 12500'],
    [{ fee: { amount: '2500', currency: 'EUR' } }, 'fee: 2,500 EUR'],
    [{ amount: 5, currency: 'EUR', to: 'x' }, 'amount: 5; currency: EUR; to: x'],
    [{ a: true, b: null, c: [], d: {}, e: '' }, 'a: yes; b: none; c: none; d: none; e: empty'],
    [{ to: ['x', 'y'], cc: ['x, y', 'z'] }, 'to: x, y; cc (item 1: x, y; item 2: z)'],
    ['2030-01-05T10:30:00+01:00', '5 Jan 2030, 09:30 UTC'],
    ['2030-01-05T10:30:15', '5 Jan 2030, 10:30:15'],
    [{ size: 1e300 }, 'size: 1e+300'],
    ['PT2H', '2 hours'],
    ['file_name.txt', 'file_name.txt'],
  ])('%j reads as %j', (value, words) => {
    expect(describeValue(value)).toBe(words);
  });
});
