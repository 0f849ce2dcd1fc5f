import type { CryptoKey, JWK } from 'jose';

/** For `private_key_jwt`: a private JWK, or a `CryptoKey` and the `kid` under which it is known. */
export type PrivateKey = JWK | { key: CryptoKey; kid?: string };

const DEFAULT_ALGORITHMS: Record<string, string> = { EC: 'ES256', OKP: 'Ed25519', RSA: 'RS256' };

export function signingAlgorithmOf(jwk: JWK): string {
  return jwk.alg ?? DEFAULT_ALGORITHMS[jwk.kty ?? ''] ?? '';
}

/**
 * Whether a key can sign, for checking options at start. Only Node can read a JWK synchronously,
 * so elsewhere one with a damaged member is not noticed until it is used.
 */
export function isPrivateKey(key: PrivateKey): boolean {
  try {
    if ('key' in key) return key.key.type === 'private';
    const node = globalThis.process?.getBuiltinModule?.('crypto');
    node?.createPrivateKey({ key: { ...key }, format: 'jwk' });
    return Object.hasOwn(DEFAULT_ALGORITHMS, key.kty ?? '') && typeof key.d === 'string';
  } catch {
    return false;
  }
}

export async function importPrivateKey(key: PrivateKey): Promise<{ key: CryptoKey; kid?: string }> {
  if ('key' in key) return key;
  const { importJWK } = await import('jose/key/import');
  const imported = await importJWK(key, signingAlgorithmOf(key));
  if (imported instanceof Uint8Array) throw new TypeError('The private key must be asymmetric');
  return { key: imported, kid: key.kid };
}
