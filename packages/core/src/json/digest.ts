import { hash } from 'node:crypto';
import { canonicalJson } from './json.js';

/** SHA-256 of a text's UTF-8 bytes, in base64url without padding. */
export function sha256(text: string): string {
  return hash('sha256', text, 'base64url');
}

export function jsonDigest(value: unknown): string {
  return sha256(canonicalJson(value));
}
