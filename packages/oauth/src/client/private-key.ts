import type { CryptoKey, JWK } from 'jose';

/** For `private_key_jwt`: a private JWK, or a `CryptoKey` and the `kid` under which it is known. */
export type PrivateKey = JWK | { key: CryptoKey; kid?: string };

const DEFAULT_ALGORITHMS: Record<string, string> = { EC: 'ES256', OKP: 'Ed25519', RSA: 'RS256' };

/** The curve, or else the `kty`, that each signature algorithm of `jose` needs. */
const KEY_TYPES = new Map([
  ['ES256', 'P-256'],
  ['ES384', 'P-384'],
  ['ES512', 'P-521'],
  ['Ed25519', 'Ed25519'],
  ['EdDSA', 'Ed25519'],
  ['RS256', 'RSA'],
  ['RS384', 'RSA'],
  ['RS512', 'RSA'],
  ['PS256', 'RSA'],
  ['PS384', 'RSA'],
  ['PS512', 'RSA'],
  ['ML-DSA-44', 'AKP'],
  ['ML-DSA-65', 'AKP'],
  ['ML-DSA-87', 'AKP'],
]);

/** RFC 7518 §3.3 and §3.5. */
const MIN_RSA_BITS = 2048;
const RSA_HASHES = ['SHA-256', 'SHA-384', 'SHA-512'];

/** A `CryptoKey`'s algorithm. Only an RSA key has the optional members. */
interface KeyAlgorithm {
  name: string;
  hash?: { name: string };
  modulusLength?: number;
}

export function signingAlgorithmOf(jwk: JWK): string {
  return jwk.alg ?? DEFAULT_ALGORITHMS[jwk.kty ?? ''] ?? '';
}

/**
 * Why a key cannot sign with the algorithm that it will be used with, or `undefined` if it can.
 * It is for checking options at start. Only Node can parse a JWK synchronously, so elsewhere a
 * damaged or short one is not noticed until it is used.
 */
export function signingProblemOf(key: PrivateKey): string | undefined {
  try {
    return 'key' in key ? cryptoKeyProblem(key.key) : jwkProblem(key);
  } catch {
    // The parser's message is left out, since it may quote the key.
    return 'the key is malformed or is not a private key';
  }
}

function jwkProblem(jwk: JWK): string | undefined {
  if (typeof (jwk.d ?? jwk.priv) !== 'string') return 'the key is not a private key';
  const node = globalThis.process?.getBuiltinModule?.('crypto');
  const parsed = node?.createPrivateKey({ key: { ...jwk }, format: 'jwk' });

  const alg = signingAlgorithmOf(jwk);
  const needed = KEY_TYPES.get(alg);
  if (!needed) return `the key's alg "${alg}" is not a supported signature algorithm`;
  const type = jwk.crv ?? jwk.kty;
  if (type !== needed) {
    const source = jwk.alg ? "the key's alg" : 'the default for a key without alg';
    return `the key is ${type}, but ${alg} (${source}) needs ${needed}`;
  }
  // Web Crypto refuses to import a private signing key for any other operation.
  if (jwk.key_ops && jwk.key_ops.join() !== 'sign') return 'key_ops must be ["sign"] or absent';
  return lengthProblem(parsed?.asymmetricKeyDetails?.modulusLength);
}

function cryptoKeyProblem({ type, usages, algorithm }: CryptoKey): string | undefined {
  if (type !== 'private') return 'the key is not a private key';
  if (!usages.includes('sign')) return `the ${algorithm.name} key lacks the usage "sign"`;
  const { name, hash, modulusLength }: KeyAlgorithm = algorithm;
  if (name === 'Ed448') return 'Ed448 is not a supported signature algorithm';
  if (hash && !RSA_HASHES.includes(hash.name)) {
    return `the key's hash is ${hash.name}, and must be one of ${RSA_HASHES.join(', ')}`;
  }
  return lengthProblem(modulusLength);
}

function lengthProblem(rsaBits: number | undefined): string | undefined {
  if (rsaBits === undefined || rsaBits >= MIN_RSA_BITS) return undefined;
  return `the RSA key has ${rsaBits} bits, and needs at least ${MIN_RSA_BITS}`;
}

export async function importPrivateKey(key: PrivateKey): Promise<{ key: CryptoKey; kid?: string }> {
  if ('key' in key) return key;
  const { importJWK } = await import('jose/key/import');
  const imported = await importJWK(key, signingAlgorithmOf(key));
  if (imported instanceof Uint8Array) throw new TypeError('The private key must be asymmetric');
  return { key: imported, kid: key.kid };
}
