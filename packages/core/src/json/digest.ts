import { sha256 as portableSha256 } from '@noble/hashes/sha2.js';
import { canonicalJson } from './json.js';

/** A refresh hashes several times, so Node's faster hash is used wherever the runtime has it. */
const nativeHash = globalThis.process?.getBuiltinModule?.('crypto')?.hash;

/** SHA-256 of bytes, or of a text's UTF-8 bytes, in base64url without padding. */
export function sha256(data: string | Uint8Array): string {
  if (nativeHash) return nativeHash('sha256', data, 'base64url');
  const digest = portableSha256(typeof data === 'string' ? new TextEncoder().encode(data) : data);
  return btoa(String.fromCharCode(...digest))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replace('=', '');
}

export function jsonDigest(value: unknown): string {
  return sha256(canonicalJson(value));
}
