import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inCanonicalOrder } from '../authority/canonical-order.js';
import { entry } from '../catalog/catalog.fixture.js';
import { canonicalJson } from '../json/json.js';
import { authorityHash, consentRenderingHash, proposalHash } from './hashes.js';

// The expected digests come from Python's json (sorted keys, no spaces) and hashlib.
describe('the hashes', () => {
  it('commit to an intent as it is spelled', () => {
    const intent = {
      goal: 'Préparer le dossier 📎',
      objects: ['b', 'a'],
      constraints: [],
      success_criteria: ['line\nbreak'],
      mission_expiry: '2030-01-02t03:04:05+01:00',
    };
    expect(proposalHash(intent)).toBe('ltIwOBm6DQgCn7tBz0PTyd5xW5YcUYFvG2XUsE2QkHU');
    expect(proposalHash({ ...intent, objects: ['a', 'b'] })).not.toBe(proposalHash(intent));
  });

  it('commit to authority in canonical order', () => {
    const details = [
      entry('https://a.example/\u{1F600}', ['read']),
      entry('https://a.example/\uFF5E', ['read']),
      entry('https://a.example', ['read'], { n: 1.5 }),
    ];
    expect(authorityHash(details)).toBe('o4jmHBHqZR5KfT6ZNWY_fK-Vxze-ysnl_0mmEDCG6Zo');
  });

  it('commit to a disclosure', () => {
    const disclosure = { template_version: 'consent-1', notices: [], locale: 'en' };
    expect(consentRenderingHash(disclosure)).toBe('2RgXh6tF6AQ3IpNS9lDoIQhOe3IYe7ErozRoMEzbQbw');
  });

  it('are taken over JCS, which orders members by UTF-16 and spells numbers one way', () => {
    const text = '{"\uFF5E":1.50,"\u{1F600}":-0,"9":1E21,"10":0.0000001}';
    expect(canonicalJson(JSON.parse(text))).toBe(
      '{"10":1e-7,"9":1e+21,"\u{1F600}":0,"\uFF5E":1.5}',
    );
  });
});

describe('canonical order', () => {
  // UTF-16 puts U+1F600 before U+FF5E, and a locale puts "a" before "Z". UTF-8 bytes do neither.
  const ascending = ['Z', 'a', '\uFF5E', '\u{1F600}'];

  it.each([
    ['type, before resource', (type, i) => ({ type, resource: `${9 - i}` })],
    ['resource, before the rest', (resource, i) => entry(resource, [`${9 - i}`])],
    ['the JCS text', (folder) => entry('r', ['read'], { folder })],
  ])('compares UTF-8 bytes of %s', (_name, build) => {
    const sorted = ascending.map(build);
    expect(inCanonicalOrder(sorted.toReversed())).toEqual(sorted);
  });
});

describe('for any JSON', () => {
  const settings = { seed: 8785, numRuns: 300 };
  const object = fc.dictionary(fc.string({ unit: 'grapheme' }), fc.jsonValue({ maxDepth: 3 }), {
    minKeys: 2,
    maxKeys: 5,
  });
  const name = fc.constantFrom('a', '\uFF5E', '\u{1F600}');
  const details = fc.array(fc.record({ type: name, resource: name, constraints: object }), {
    minLength: 2,
    maxLength: 6,
  });
  // `pick` searches all the arguments that it has ever had, so it gets a length and not the items.
  const order = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
  const shuffle = (items, pick) => pick(order, items.length).map((index) => items[index]);

  function shuffleMembers(value, pick) {
    if (Array.isArray(value)) return value.map((item) => shuffleMembers(item, pick));
    if (value === null || typeof value !== 'object') return value;
    const members = shuffle(Object.entries(value), pick);
    return Object.fromEntries(members.map(([key, item]) => [key, shuffleMembers(item, pick)]));
  }

  it.each([
    ['proposal_hash ignores member order', proposalHash, object, (value) => value],
    ['consent_rendering_hash ignores member order', consentRenderingHash, object, (value) => value],
    ['authority_hash ignores member and entry order', authorityHash, details, shuffle],
  ])('%s', { timeout: 120_000 }, (_name, hash, values, shuffleEntries) => {
    let reordered = 0;
    const property = fc.property(values, fc.gen(), (value, pick) => {
      const other = shuffleMembers(shuffleEntries(value, pick), pick);
      if (JSON.stringify(other) !== JSON.stringify(value)) reordered++;
      expect(hash(other)).toBe(hash(value));
    });
    fc.assert(property, settings);
    expect(reordered).toBeGreaterThan(settings.numRuns / 2);
  });

  it('authority_hash notices an entry that is lost or changed', { timeout: 120_000 }, () => {
    const property = fc.property(details, ([first, ...rest]) => {
      const variants = [[first, ...rest], rest, [{ ...first, actions: ['more'] }, ...rest]];
      expect(new Set(variants.map(authorityHash)).size).toBe(3);
    });
    fc.assert(property, settings);
  });
});
