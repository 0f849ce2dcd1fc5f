import { encode } from 'jose/base64url';

/** 256 random bits, URL-safe. The prefix tells people and secret scanners what it is. */
export function randomSecret(prefix = ''): string {
  return prefix + encode(crypto.getRandomValues(new Uint8Array(32)));
}

/** 128 random bits: an identifier that cannot be guessed or enumerated. */
export function randomId(prefix: string): string {
  return `${prefix}_${encode(crypto.getRandomValues(new Uint8Array(16)))}`;
}
