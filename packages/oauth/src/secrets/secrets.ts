import { timingSafeEqual } from 'node:crypto';
import { sha256 } from '@missionbound/core/portable';

export function secretsMatch(presented: string, expected: string): boolean {
  return secretMatcher(expected)(presented);
}

/** Hashes `expected` once. It compares digests, so its time reveals neither content nor length. */
export function secretMatcher(expected: string): (presented: string) => boolean {
  const digest = Buffer.from(sha256(expected));
  return (presented) => timingSafeEqual(Buffer.from(sha256(presented)), digest);
}
