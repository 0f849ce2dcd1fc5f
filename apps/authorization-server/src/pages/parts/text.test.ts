import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { describe, expect, it } from 'vitest';
import { PlainValue } from './plain-value.js';
import { Amount, Duration, Literal, Moment } from './text.js';

const textOf = (component, props) =>
  render(h(component, props))
    .replaceAll('<li>', '|')
    .replace(/<[^>]+>/g, '');
const flagged = (text) => textOf(Literal, { text }).match(/U\+[\dA-F]+/g) ?? [];

const tags = (text) => text.replace(/./g, (c) => String.fromCodePoint(0xe0000 + c.codePointAt(0)));
const flag = (code) => `\u{1F3F4}${tags(code)}\u{E007F}`;

describe('unseen characters', () => {
  it.each([
    ['Persian', 'می\u200Cخواهم نامه\u200Cها را بخوانم'],
    ['Persian with vowel marks', 'خانهٔ\u200Cمن'],
    ['a Persian suffix on a Latin word or a number', 'PDF\u200Cها و ۱۰\u200Cتایی'],
    ['a Persian date', '۱۴۰۵ ه\u200D.ش'],
    ['Hindi', 'क्\u200Dष क्\u200Cष'],
    ['Bengali', 'র\u200D্যাব'],
    ['Malayalam', 'അവന്\u200D വന്നു'],
    ['Sinhala', 'ශ්\u200Dරී'],
    ['Khmer', 'ភាសា\u200Bខ្មែរ'],
    ['Mongolian', 'ᠬᠠᠷ\u180Eᠠ'],
    ['a Japanese name', '葛\u{E0100}城'],
    ['emoji', '👩🏽\u200D💻 ❤\uFE0F\u200D🔥 1\uFE0F\u20E3'],
    ['the flag of Wales', flag('gbwls')],
    ['lines and tabs', 'a\n\tb'],
  ])('are left alone in %s', (_name, text) => {
    expect(textOf(Literal, { text })).toBe(text);
  });

  it.each([
    ['a joiner in a Latin word', 'pay\u200Cpal pay\u200Dpal', ['U+200C', 'U+200D']],
    ['a run of joiners in Persian', 'می\u200C\u200C\u200Dخواهم', ['U+200C', 'U+200C', 'U+200D']],
    ['a run of joiners in Hindi', 'क्\u200D\u200Dष', ['U+200D']],
    ['a non-joiner that ends a Persian name', 'نامه\u200C', ['U+200C']],
    ['an override in Persian', 'نامه\u202Eها', ['U+202E']],
    ['a zero-width space in Persian or Latin', 'نامه\u200Bها a\u200Bb', ['U+200B', 'U+200B']],
    ['a run of selectors', '葛\u{E0100}\u{E0101}', ['U+E0101']],
    ['a made-up flag', flag('hi'), ['U+E0068', 'U+E0069', 'U+E007F']],
    ['tags after a real flag', flag('gbwls') + tags('x'), ['U+E0078']],
    ['controls and separators', 'a\r\u2028\u3164b', ['U+000D', 'U+2028', 'U+3164']],
  ])('are spelt out: %s', (_name, text, expected) => {
    expect(flagged(text)).toEqual(expected);
  });
});

describe('values on a page', () => {
  it('gives a moment its distance', () => {
    const props = { at: '2030-01-05T10:30:00+01:00', now: new Date('2030-01-05T08:30:02Z') };
    expect(textOf(Moment, props)).toBe('5 Jan 2030, 09:30 UTC (in 1 hour)');
  });

  it('words an amount and a duration', () => {
    expect(textOf(Amount, { amount: '12500.5', currency: 'USD' })).toBe('12,500.50 USD');
    expect(textOf(Duration, { of: 5400 })).toBe('1 hour 30 minutes');
    expect(textOf(Duration, { of: 'P14D' })).toBe('14 days');
  });

  it('nests a value, and keeps its names and words text', () => {
    const value = { line_items: [{ unit_price: 1200, '<b>\u202E': '<i>' }], due: 'P30D' };
    expect(textOf(PlainValue, { value })).toBe(
      '|line items: |item 1: |unit price: 1,200|&lt;b>U+202E: &lt;i>|due: 30 days',
    );
  });
});
