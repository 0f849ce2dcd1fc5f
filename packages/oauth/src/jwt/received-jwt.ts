import { isUtf8 } from 'node:buffer';
import { KeyObject } from 'node:crypto';
import { epochSeconds, isJsonObject, type JsonObject } from '@missionbound/core';
import { type JWTPayload, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { SIGNATURE_ALGORITHMS } from '../protocol/identifiers.js';
import { SignatureKey } from './signature-key.js';

/** As the options of `jwtVerify`. */
interface Expected {
  typ: string;
  audience?: string | string[];
  currentDate: Date;
  clockTolerance?: number;
}

const PLAIN_HEADER = ['alg', 'typ', 'kid', 'jwk'];

/** The keys with which `jose` has verified a JWT, and so has found fit for its algorithm. */
const proven = new WeakMap<object, SignatureKey>();

/**
 * Verifies as `jwtVerify` does, at a fraction of the cost for the usual JWT: one with nothing odd
 * in it, under a key that has served before. Any doubt goes to `jose`, which alone refuses.
 */
export class ReceivedJwt {
  /** Unverified, and only set if the JWT is strictly well-formed. */
  readonly claimed: JsonObject | undefined;
  private readonly parts: string[];

  constructor(private readonly token: string) {
    this.parts = token.split('.');
    this.claimed = this.parts.length === 3 ? objectOf(this.parts[1]) : undefined;
  }

  async verify(keys: JWTVerifyGetKey, expected: Expected): Promise<JWTPayload> {
    if (this.claimed && (await this.isPlainlyValid(this.claimed, keys, expected))) {
      return this.claimed;
    }
    const options = { ...expected, algorithms: SIGNATURE_ALGORITHMS };
    const { payload, protectedHeader, key } = await jwtVerify(this.token, keys, options);
    if ('extractable' in key && key.extractable && !proven.has(key)) {
      proven.set(key, new SignatureKey(protectedHeader.alg, KeyObject.from(key)));
    }
    return payload;
  }

  private async isPlainlyValid(claims: JsonObject, keys: JWTVerifyGetKey, expected: Expected) {
    const [encodedHeader, payload = '', signature = ''] = this.parts;
    const [header, bytes] = [objectOf(encodedHeader), bytesOf(signature)];
    if (!header || !bytes || !isPlain(header, expected) || !hold(claims, expected)) return false;

    // Asked for every JWT, so that a key which has been withdrawn is not used.
    const key = proven.get(await keys(header, { protected: encodedHeader, payload, signature }));
    return key?.alg === header.alg && key.verifies(`${encodedHeader}.${payload}`, bytes);
  }
}

function isPlain(header: JsonObject, { typ }: Expected): header is JsonObject & { alg: string } {
  return (
    header.typ === typ &&
    SIGNATURE_ALGORITHMS.some((alg) => alg === header.alg) &&
    Object.keys(header).every((member) => PLAIN_HEADER.includes(member))
  );
}

function hold(claims: JsonObject, { audience, currentDate }: Expected): boolean {
  const { aud, iat = 0, nbf = 0, exp = Infinity } = claims;
  if (typeof iat !== 'number' || typeof nbf !== 'number' || typeof exp !== 'number') return false;
  const now = epochSeconds(currentDate);
  const isNamed = (own: string) => aud === own || (Array.isArray(aud) && aud.includes(own));
  return nbf <= now && now < exp && (audience === undefined || [audience].flat().some(isNamed));
}

/** Buffer skips what is not base64url, so the text must come back as it was. */
function bytesOf(encoded: string): Buffer | undefined {
  const bytes = Buffer.from(encoded, 'base64url');
  return bytes.toString('base64url') === encoded ? bytes : undefined;
}

function objectOf(encoded = ''): JsonObject | undefined {
  const bytes = bytesOf(encoded);
  if (!bytes || !isUtf8(bytes)) return undefined;
  try {
    const value: unknown = JSON.parse(bytes.toString());
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
