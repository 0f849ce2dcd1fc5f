import { encode } from 'jose/base64url';

/** 256 random bits, URL-safe. The prefix tells people and secret scanners what it is. */
export function randomSecret(prefix = ''): string {
  return prefix + encode(crypto.getRandomValues(new Uint8Array(32)));
}

const ID_BYTES = 16;
/** Random bytes are drawn for many ids at once, since a small draw costs as much as a large one. */
const drawn = new Uint8Array(256 * ID_BYTES);
let used = drawn.length;

/** 128 random bits: an identifier that cannot be guessed or enumerated. */
export function randomId(prefix: string): string {
  if (used === drawn.length) {
    crypto.getRandomValues(drawn);
    used = 0;
  }
  used += ID_BYTES;
  return `${prefix}_${encode(drawn.subarray(used - ID_BYTES, used))}`;
}
