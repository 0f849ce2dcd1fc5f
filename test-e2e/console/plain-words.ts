import { parse } from 'node-html-parser';
import { expect } from 'vitest';

const ADDRESS = /\b(https?:\/\/|urn:|aauth:)\S+|\S+@\S+/g;
const IDENTIFIER = /\b[a-z]{2,5}_[\w-]{16,}/g;

const NOTATIONS = {
  JSON: /[{[]\s*["{[]|"\s*:\s*["{[\d]|\{\}|\[\]|\[object \w+\]/g,
  'ISO timestamp': /\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d\S*/g,
  'ISO duration': /\bP(?=T?\d+[YMWDHS])(\d+[YMWD])*(T(\d+[HMS])+)?\b/g,
  'amount without separators': /(?<![\d,.])\d{4,}(\.\d+)? (USD|EUR|GBP|JPY|CHF)\b/g,
  'missing value': /\b(undefined|null|NaN)\b/g,
};
const KEY_NAME = /\b[a-z][a-z\d]*(_[a-z\d]+)+\b/g;

/** What a page shows that is for machines. A `<code>` may hold a name, since it is there to be copied. */
export function jargonIn(html, allow = []) {
  const document = parse(html.replace(/^<!doctype html>/i, ''));
  const textWithout = (selector) => {
    for (const element of document.querySelectorAll(selector)) element.remove();
    // Text that two neighbouring elements hold must not run together.
    const text = parse(document.toString().replaceAll('<', ' <')).text.replace(/\s+/g, ' ');
    return allow
      .reduce((rest, allowed) => rest.replaceAll(allowed, ' '), text)
      .replace(ADDRESS, ' ')
      .replace(IDENTIFIER, ' ');
  };
  const found = (kind, pattern, text) => (text.match(pattern) ?? []).map((it) => `${kind}: ${it}`);

  const text = textWithout('script, style, textarea');
  return [
    ...Object.entries(NOTATIONS).flatMap(([kind, pattern]) => found(kind, pattern, text)),
    ...found('key name', KEY_NAME, textWithout('code')),
  ];
}

/**
 * Fails on raw JSON, key names, ISO times and bare amounts in a Chromium page, a `UserAgent` page
 * or HTML. `allow` lists what the test itself had a person or an agent write.
 */
export async function expectPlainWords(page, allow = []) {
  const html = typeof page === 'string' ? page : (page.html ?? (await page.content()));
  expect(jargonIn(html, allow), 'what the page shows that is not plain words').toEqual([]);
}
