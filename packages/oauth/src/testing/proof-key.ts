import { sha256 } from '@missionbound/core/portable';
import {
  type CryptoKey,
  calculateJwkThumbprint,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose';
import { JWT_TYPES } from '../protocol/identifiers.js';
import { randomId } from '../secrets/random.js';
import { Clock } from '../time/clock.js';

/** A client's DPoP key, which can also sign proofs that are wrong in one chosen way. */
export class ProofKey {
  static async generate(clock = new Clock(), alg = 'ES256'): Promise<ProofKey> {
    const { privateKey, publicKey } = await generateKeyPair(alg);
    const jwk = await exportJWK(publicKey);
    return new ProofKey(await calculateJwkThumbprint(jwk), jwk, alg, privateKey, clock);
  }

  private constructor(
    readonly jkt: string,
    readonly jwk: JWK,
    private readonly alg: string,
    private readonly privateKey: CryptoKey,
    private readonly clock: Clock,
  ) {}

  proof(
    htm: string,
    htu: string,
    options: { accessToken?: string; claims?: JWTPayload; header?: object } = {},
  ): Promise<string> {
    const ath = options.accessToken && sha256(options.accessToken);
    const iat = this.clock.seconds();
    return new SignJWT({ jti: randomId('proof'), htm, htu, iat, ath, ...options.claims })
      .setProtectedHeader({ alg: this.alg, typ: JWT_TYPES.dpop, jwk: this.jwk, ...options.header })
      .sign(this.privateKey);
  }

  /** The headers that present a token bound to this key. */
  async headers(method: string, url: string, accessToken: string): Promise<Record<string, string>> {
    const dpop = await this.proof(method, url, { accessToken });
    return { authorization: `DPoP ${accessToken}`, dpop };
  }
}
