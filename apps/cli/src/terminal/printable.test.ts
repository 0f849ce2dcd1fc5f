import { expect, it } from 'vitest';
import { printable, printableJson } from './printable.js';
import { quoted } from './table.js';

it.each([
  ['an escape sequence', '\u001B[2J', '<U+001B>[2J'],
  ['its one-character form', '\u009B2J', '<U+009B>2J'],
  ['line breaks', 'a\r\nb\u2028', 'a<U+000D><U+000A>b<U+2028>'],
  ['direction controls', '\u202Eab\u2067\u061C', '<U+202E>ab<U+2067><U+061C>'],
  ['invisible characters', 'a\u200D\u3164\u{E0041}', 'a<U+200D><U+3164><U+E0041>'],
])('text has %s spelt out, and JSON has them escaped', (_name, text, shown) => {
  expect(printable(text)).toBe(shown);
  const json = printableJson({ [text]: [text] });
  expect(json).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(json)).toEqual({ [text]: [text] });
});

it('other scripts and whole emoji are left as they are', () => {
  const text = 'Zürich 取締役会 مجلس 👩‍💻 ❤️';
  expect(printable(text)).toBe(text);
  expect(printableJson(text)).toBe(`"${text}"`);
});

it('quoted words cannot close their own quotes', () => {
  expect(quoted('done\\" (enforced)')).toBe('"done\\\\\\" (enforced)"');
});
