import { calculateJwkThumbprint, exportJWK, generateKeyPair, type JWK } from 'jose';
import type { Database, Queryable } from '../database/database.js';
import type { Migration } from '../database/migrate.js';
import type { Vault } from './vault.js';

/** `EdDSA` is the older name of `Ed25519`, and the only one that many clients know. */
export const SIGNING_ALGORITHMS = ['ES256', 'PS256', 'RS256', 'Ed25519', 'EdDSA'] as const;
export type SigningAlgorithm = (typeof SIGNING_ALGORITHMS)[number];

export const KEY_MIGRATIONS: Migration[] = [
  {
    name: 'CreateSigningKeys1797850000000',
    sql: `
      CREATE TABLE signing_keys (
        kid text PRIMARY KEY,
        alg text NOT NULL,
        public_jwk jsonb NOT NULL,
        sealed_private_jwk text NOT NULL,
        signs_from timestamptz NOT NULL,
        expires_at timestamptz
      )`,
  },
];

/** A key is published while it is stored and has not expired. The newest one that is due signs. */
export interface StoredKey {
  kid: string;
  alg: SigningAlgorithm;
  public_jwk: JWK;
  sealed_private_jwk: string;
  signs_from: Date;
  expires_at: Date | null;
}

export class KeyStore {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  /** The published keys, newest first. */
  list(now: Date, on: Queryable = this.database): Promise<StoredKey[]> {
    return on.query<StoredKey>(
      `SELECT kid, alg, public_jwk, sealed_private_jwk, signs_from, expires_at FROM signing_keys
       WHERE expires_at IS NULL OR expires_at > $1 ORDER BY signs_from DESC, alg`,
      [now],
    );
  }

  /** Makes the first key of each algorithm. Replicas that start together agree on one. */
  ensure(algorithms: readonly SigningAlgorithm[], now: Date): Promise<void> {
    return this.change(now, async (transaction, keys) => {
      // A rotation while an algorithm was out of use has left its keys without a successor.
      const lasting = keys.filter((key) => !key.expires_at).map((key) => key.alg);
      for (const alg of algorithms.filter((wanted) => !lasting.includes(wanted))) {
        // The key starts in the past, so that a replica whose clock is behind can sign with it too.
        await this.add(transaction, alg, new Date(0));
      }
    });
  }

  /** Runs `work` under a lock, after checking that our key opens the stored private keys. */
  change(
    now: Date,
    work: (transaction: Queryable, keys: StoredKey[]) => Promise<void>,
  ): Promise<void> {
    return this.database.transaction(async (transaction) => {
      await transaction.query('LOCK TABLE signing_keys IN EXCLUSIVE MODE');
      const keys = await this.list(now, transaction);
      await Promise.all(keys.map((key) => this.privateJwk(key)));
      await work(transaction, keys);
    });
  }

  async add(transaction: Queryable, alg: SigningAlgorithm, signsFrom: Date): Promise<void> {
    const { privateKey, publicKey } = await generateKeyPair(alg, { extractable: true });
    const jwk = await exportJWK(publicKey);
    const kid = await calculateJwkThumbprint(jwk);
    const sealed = await this.vault.seal(JSON.stringify(await exportJWK(privateKey)));
    await transaction.query(
      `INSERT INTO signing_keys (kid, alg, public_jwk, sealed_private_jwk, signs_from)
       VALUES ($1, $2, $3, $4, $5)`,
      [kid, alg, { ...jwk, kid, alg, use: 'sig' }, sealed, signsFrom],
    );
  }

  /** Ends every key's publication at `time`, unless it ends sooner already. */
  async retireAll(transaction: Queryable, time: Date): Promise<void> {
    await transaction.query('UPDATE signing_keys SET expires_at = least(expires_at, $1)', [time]);
  }

  async privateJwk(key: StoredKey): Promise<JWK> {
    return JSON.parse(await this.vault.open(key.sealed_private_jwk));
  }
}
