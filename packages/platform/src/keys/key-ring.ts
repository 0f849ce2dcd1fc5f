import { createPrivateKey } from 'node:crypto';
import { type Clock, SignatureKey, type TrustedIssuer } from '@missionbound/oauth';
import {
  type CryptoKey,
  createLocalJWKSet,
  importJWK,
  type JSONWebKeySet,
  type JWK,
  type JWTPayload,
  type JWTVerifyGetKey,
} from 'jose';
import type { KeyStore, SigningAlgorithm, StoredKey } from './key-store.js';

const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A service's own keys: signs as its issuer, and verifies what it has signed. */
export class KeyRing implements TrustedIssuer {
  jwks: JSONWebKeySet = { keys: [] };
  private signers: (StoredKey & { privateKey: CryptoKey; key: SignatureKey })[] = [];
  private keySet = createLocalJWKSet(this.jwks);

  constructor(
    readonly issuer: string,
    private readonly algorithms: readonly SigningAlgorithm[],
    private readonly store: KeyStore,
    private readonly clock: Clock,
  ) {}

  readonly keys: JWTVerifyGetKey = (header, token) => this.keySet(header, token);

  /** Takes up the keys that are published now. Called at the start, and then regularly. */
  async load(): Promise<void> {
    const stored = await this.store.list(this.clock.now());
    const kids = (keys: StoredKey[]) => keys.map(({ kid }) => kid).join();
    if (kids(stored) === kids(this.signers)) return;
    this.signers = await Promise.all(
      stored.map(async (key) => {
        const jwk = await this.store.privateJwk(key);
        const privateKey = await importJWK(jwk, key.alg);
        if (privateKey instanceof Uint8Array) throw new Error(`${key.kid} is not asymmetric`);
        const bare = createPrivateKey({ key: jwk, format: 'jwk' });
        return { ...key, privateKey, key: new SignatureKey(key.alg, bare) };
      }),
    );
    this.jwks = { keys: stored.map((key) => key.public_jwk) };
    this.keySet = createLocalJWKSet(this.jwks);
  }

  /** Adds `iss`. Without `alg`, signs with the first algorithm that the role lists. */
  async sign(typ: string, claims: JWTPayload, alg = this.algorithms[0]): Promise<string> {
    const { key, kid } = this.signer(alg);
    const signed = `${encode({ alg, kid, typ })}.${encode({ iss: this.issuer, ...claims })}`;
    return `${signed}.${await key.sign(signed)}`;
  }

  /** The key that signs now, for HTTP message signatures. Ask for each request: keys rotate. */
  signingKey(alg = this.algorithms[0]): { publicJwk: JWK; privateKey: CryptoKey } {
    const { public_jwk, privateKey } = this.signer(alg);
    return { publicJwk: public_jwk, privateKey };
  }

  private signer(alg: SigningAlgorithm | undefined) {
    const now = this.clock.now();
    const signer = this.signers.find((key) => key.alg === alg && key.signs_from <= now);
    if (!signer) throw new Error(`There is no ${alg} signing key`);
    return signer;
  }
}
