import { expect, it } from 'vitest';
import { jargonIn } from './plain-words.js';

it.each([
  ['<p>{&quot;a&quot;:1}</p>', 'JSON'],
  ['<code>["us"]</code>', 'JSON'],
  ['<dt>Limit</dt><dd>max_budget</dd>', 'key name: max_budget'],
  ['<p>Until 2030-01-05T00:00:00Z</p>', 'ISO timestamp'],
  ['<p>For</p><p>PT1H</p>', 'ISO duration: PT1H'],
  ['<p><b>5000</b> USD</p>', 'amount without separators'],
  ['<p>By undefined</p>', 'missing value'],
])('finds what is for machines in %s', (html, kind) => {
  expect(jargonIn(html)).toContainEqual(expect.stringContaining(kind));
});

it('passes words, addresses, identifiers, attributes and what is allowed', () => {
  const html = `<time datetime="2030-01-05T00:00:00Z">5 Jan 2030, 00:00 UTC</time> 5,000.50 USD
    <input name="request_uri"> https://api.example/a_b <code>invalid_request</code>
    msn_0123456789abcdefgh "PDF": my_notes`;
  expect(jargonIn(html, ['my_notes'])).toEqual([]);
});
