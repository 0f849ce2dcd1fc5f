import { describe, expect, it } from 'vitest';
import { intentWith, NOW } from '../catalog/catalog.fixture.js';
import { refusalOf } from '../input/refusal.fixture.js';
import { proposalHash } from '../integrity/hashes.js';
import { epochSeconds, toPlainUtc } from '../time/timestamp.js';
import { expiryOf, parseIntent } from './parse-intent.js';

const parse = (fields) => parseIntent(JSON.stringify(intentWith(fields)), NOW);
const expectRefusal = (fields, reason) =>
  expect(refusalOf(() => parse(fields))).toContain(`invalid_request: mission_intent${reason}`);

describe('mission_expiry', () => {
  it.each([
    ['2030-06-01T12:00:00Z', '2030-06-01T12:00:00Z'],
    ['2030-06-01t12:00:00z', '2030-06-01T12:00:00Z'],
    ['2030-06-01 12:00:00Z', '2030-06-01T12:00:00Z'],
    ['2030-06-01T12:00:00-00:00', '2030-06-01T12:00:00Z'],
    ['2030-06-01T12:00:00+05:45', '2030-06-01T06:15:00Z'],
    ['2030-06-01T12:00:00.5Z', '2030-06-01T12:00:00.500Z'],
    ['2030-06-01T12:00:00.999999999999Z', '2030-06-01T12:00:00.999Z'],
    ['2030-06-30T23:59:60Z', '2030-06-30T23:59:59Z'],
    ['2030-06-30T15:59:60.25-08:00', '2030-06-30T23:59:59.250Z'],
    ['2030-07-01T05:29:60+05:30', '2030-06-30T23:59:59Z'],
    ['2032-02-29T00:00:00Z', '2032-02-29T00:00:00Z'],
    ['9999-12-31T23:59:59Z', '9999-12-31T23:59:59Z'],
    ['9999-12-31T23:59:59-23:59', '+010000-01-01T23:58:59Z'],
  ])('keeps %s as sent, and reads it as %s', (mission_expiry, utc) => {
    const intent = parse({ mission_expiry });
    expect(intent.mission_expiry).toBe(mission_expiry);
    expect(expiryOf(intent)).toEqual(new Date(utc));
    expect(new Date(toPlainUtc(mission_expiry))).toEqual(new Date(utc));
    expect(epochSeconds(mission_expiry)).toBe(Math.floor(Date.parse(utc) / 1000));
  });

  it.each(['2030-06-01T12:00:00', '2030-06-01t12:00:00.123'])('calls %s ambiguous', (text) => {
    expectRefusal({ mission_expiry: text }, '.mission_expiry has no offset, so it is ambiguous');
  });

  it.each([
    'tomorrow',
    '2030-06-01',
    '2030-06-01T12:00Z',
    '2030-02-29T00:00:00Z',
    '2030-06-01T24:00:00Z',
    '2030-06-01T12:00:60Z',
    '2030-06-01T24:59:60+01:00',
    '2030-06-01T12:00:00+0100',
    '2030-06-01T12:00:00+01',
    '2030-06-01T12:00:00+24:00',
    '2030-06-01T12:00:00,5Z',
    '2030-06-01T12:00:00Z[UTC]',
    '2030-06-01T12:00:00Z\n',
    '2030-06-01\t12:00:00Z',
  ])('refuses %j', (text) => {
    expectRefusal({ mission_expiry: text }, '.mission_expiry must be an RFC 3339 timestamp');
  });

  it('is past from its own instant', () => {
    expect(expiryOf(parse({ mission_expiry: '2030-01-01T00:00:00.501Z' })) - NOW).toBe(1);
    for (const mission_expiry of [NOW.toISOString(), '0000-01-01T00:00:00Z']) {
      expectRefusal({ mission_expiry }, '.mission_expiry is already in the past');
    }
  });
});

describe('the intent schema', () => {
  it.each(Object.keys(intentWith()))('requires %s', (field) => {
    expectRefusal({ [field]: undefined }, `.${field} is required`);
  });

  it.each([
    [{ goal: '' }, '.goal must NOT have fewer than 1 characters'],
    [{ objects: [] }, '.objects must NOT have fewer than 1 items'],
    [{ objects: ['a', 7] }, '.objects[1] must be string'],
    [{ constraints: 'none' }, '.constraints must be array'],
    [{ success_criteria: [] }, '.success_criteria must NOT have fewer than 1 items'],
    [{ mission_expiry: 1900000000 }, '.mission_expiry must be string'],
    [{ purpose: 'board packet' }, '.purpose must match format "uri"'],
    [{ context: [] }, '.context must be object'],
    [{ goal: 'a\0' }, '.goal contains U+0000'],
  ])('refuses %j, naming the field', expectRefusal);

  it.each(['null', '[]', '"goal"'])('refuses %s in place of an object', (text) => {
    expect(refusalOf(() => parseIntent(text, NOW))).toBe(
      'invalid_request: mission_intent must be object',
    );
  });

  it('keeps text and extensions exactly as sent', () => {
    const fields = { goal: ' <b>e\u0301</b>\r\n', tool_manifest: { tools: [null, 1.5e300] } };
    expect(parse(fields)).toEqual(intentWith(fields));
  });

  it.each(['__proto__', 'constructor', 'toJSON'])('treats a member named %s as data', (name) => {
    const intent = parse({ [name]: { purpose: 'urn:smuggled' } });
    expect(Object.keys(intent)).toContain(name);
    expect(intent.purpose).toBeUndefined();
    expect(proposalHash(intent)).not.toBe(proposalHash(parse({ [name]: {} })));
  });
});

describe('limits', () => {
  it.each([
    ['goal', 2048, (text) => text],
    ['objects', 256, (text) => [text]],
    ['constraints', 512, (text) => [text]],
    ['success_criteria', 512, (text) => [text]],
  ])('allows a text in %s %i characters, counted as code points', (field, most, wrap) => {
    const longest = wrap('📎'.repeat(most));
    expect(parse({ [field]: longest })[field]).toEqual(longest);
    expect(refusalOf(() => parse({ [field]: wrap('a'.repeat(most + 1)) }))).toMatch(
      new RegExp(`^invalid_request: mission_intent.${field}.* more than ${most} characters`),
    );
  });

  it.each([
    ['objects', 'a'],
    ['extension', {}],
  ])('allows 256 items in %s', (field, item) => {
    expect(parse({ [field]: Array(256).fill(item) })[field]).toHaveLength(256);
    expectRefusal({ [field]: Array(257).fill(item) }, `.${field} has more than the limit of 256`);
  });

  it('allows 64 KiB, counted as UTF-8 bytes', () => {
    const pad = 'a'.repeat(65_536 - JSON.stringify(intentWith({ pad: '' })).length);
    expect(parse({ pad }).pad).toBe(pad);
    expectRefusal({ pad: `é${pad.slice(1)}` }, ' exceeds the size limit of 64 KiB');
  });
});
