import { describe, expect, it } from 'vitest';
import { chainRecord } from './audit-chain.fixture.js';
import { EMPTY_CHAIN, findChainBreak } from './audit-chain.js';

const proposed = {
  event_type: 'mission.proposed',
  prior_state: null,
  new_state: 'pending_approval',
};
const first = chainRecord(EMPTY_CHAIN, proposed);
const second = chainRecord(first, { event_type: 'mission.activated', actor: { sub: 'user' } });
const third = chainRecord(second, { event_type: 'mission.revoked' });

describe('the audit chain', () => {
  it('starts at 1, with a hash over everything but the hash', () => {
    // The digest comes from Python's json and hashlib.
    const hash = 'Cn1DdQbCWE4dH63RG3W4rj_elTH1iB2HB9KjqRhQIck';
    expect(first).toEqual({ ...proposed, sequence: 1, previous_hash: null, hash });
    expect(second).toMatchObject({ sequence: 2, previous_hash: hash });
  });

  it('holds after a trip through JSON', () => {
    const fourth = chainRecord(third, { event_type: 'token.issued', credential: undefined });
    const stored = JSON.stringify([first, second, third, fourth]);
    expect(findChainBreak(JSON.parse(stored))).toBeUndefined();
  });

  it.each([
    ['an edit', [first, { ...second, actor: { sub: 'other' } }, third], 1],
    ['an added member', [first, second, { ...third, note: '' }], 2],
    ['an edit that was hashed again', [first, chainRecord(first, proposed), third], 2],
    ['a lost start', [second, third], 0],
    ['a gap', [first, third], 1],
    ['a swap', [first, third, second], 1],
    ['a repeat', [first, second, second], 2],
    ['a skipped number', [first, chainRecord({ ...first, sequence: 2 }, proposed)], 1],
  ])('points at %s', (_name, records, position) => {
    expect(findChainBreak(records)).toBe(position);
  });
});
