import { randomBytes, randomFillSync, timingSafeEqual } from 'node:crypto';
import { sha256 } from '@missionbound/core';

/** 256 random bits, URL-safe. The prefix tells people and secret scanners what it is. */
export function randomSecret(prefix = ''): string {
  return prefix + randomBytes(32).toString('base64url');
}

const ID_BYTES = 16;
/** Drawn for many ids at once, since a draw costs the same for few bytes as for many. */
const drawn = Buffer.alloc(256 * ID_BYTES);
let used = drawn.length;

/** 128 random bits: an identifier that cannot be guessed or enumerated. */
export function randomId(prefix: string): string {
  if (used === drawn.length) {
    randomFillSync(drawn);
    used = 0;
  }
  used += ID_BYTES;
  return `${prefix}_${drawn.toString('base64url', used - ID_BYTES, used)}`;
}

export function secretsMatch(presented: string, expected: string): boolean {
  return secretMatcher(expected)(presented);
}

/** For a secret that is compared often. Digests have one length, so the time tells nothing. */
export function secretMatcher(expected: string): (presented: string) => boolean {
  const digest = Buffer.from(sha256(expected));
  return (presented) => timingSafeEqual(Buffer.from(sha256(presented)), digest);
}
