import { isUtf8 } from 'node:buffer';
import { isJsonObject, sha256 } from '@missionbound/core';
import { type CryptoKey, calculateJwkThumbprint, EmbeddedJWK, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../clock.js';
import { OAuthError } from '../errors.js';
import { JWT_TYPES, SIGNATURE_ALGORITHMS } from '../identifiers.js';
import { SignatureKey } from '../jwt/signature-key.js';
import { jwtProblem } from '../jwt/verify-jwt.js';

export const because = (problem: string) =>
  new OAuthError('invalid_dpop_proof', `The DPoP proof ${problem}`);

/** What a proof says, and the thumbprint of the key that signed it. */
interface SignedProof {
  payload: unknown;
  jkt: string;
}

interface Signer {
  imported: CryptoKey;
  key: SignatureKey;
  jkt: string;
}

/**
 * Checks a proof's header and signature. A client sends the same header with every proof, so once
 * `jose` has accepted one, a plain proof under it needs only its signature checked. Every other
 * proof goes to `jose`, which alone refuses.
 */
export class ProofReader {
  private readonly signers = new LRUCache<string, Signer>({ max: 10_000 });

  constructor(
    private readonly clock: Clock,
    private readonly toleranceSeconds: number,
  ) {}

  async read(proof: string): Promise<SignedProof> {
    const [header = '', body = '', encodedSignature = '', ...more] = proof.split('.');
    const name = sha256(header);
    const signer = this.signers.get(name);
    if (signer && more.length === 0) {
      const payload = plainPayload(body);
      const signature = strictBytes(encodedSignature);
      if (payload && signature && (await signer.key.verifies(`${header}.${body}`, signature))) {
        return { payload, jkt: signer.jkt };
      }
    }
    return this.readInFull(proof, name, signer);
  }

  private async readInFull(proof: string, name: string, known?: Signer): Promise<SignedProof> {
    const keyOf = known ? async () => known.imported : embeddedKey;
    const { payload, protectedHeader, key } = await jwtVerify(proof, keyOf, {
      typ: JWT_TYPES.dpop,
      algorithms: SIGNATURE_ALGORITHMS,
      currentDate: this.clock.now(),
      clockTolerance: this.toleranceSeconds,
    }).catch((error: unknown) => {
      throw error instanceof OAuthError ? error : because(jwtProblem(error, JWT_TYPES.dpop));
    });
    if (known) return { payload, jkt: known.jkt };
    const jkt = await calculateJwkThumbprint(protectedHeader.jwk ?? {}).catch(noPublicKey);
    this.signers.set(name, { imported: key, key: new SignatureKey(protectedHeader.alg, key), jkt });
    return { payload, jkt };
  }
}

function noPublicKey(): never {
  throw because('must carry a public key for its alg in the jwk header');
}

const embeddedKey: typeof EmbeddedJWK = (header, token) =>
  EmbeddedJWK(header, token).catch(noPublicKey);

/** Buffer skips what is not base64url, so the text must come back as it was. */
function strictBytes(encoded: string): Buffer | undefined {
  const bytes = Buffer.from(encoded, 'base64url');
  return bytes.toString('base64url') === encoded ? bytes : undefined;
}

/** The claims, if they are a JSON object with no time limit for `jose` to judge. */
function plainPayload(encoded: string): object | undefined {
  const bytes = strictBytes(encoded);
  if (!bytes || !isUtf8(bytes)) return undefined;
  try {
    const claims: unknown = JSON.parse(bytes.toString());
    return isJsonObject(claims) && !('exp' in claims || 'nbf' in claims) ? claims : undefined;
  } catch {
    return undefined;
  }
}
