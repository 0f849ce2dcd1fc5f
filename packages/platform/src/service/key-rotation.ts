import { Clock, KEY_CACHE_SECONDS, KEY_REFETCH_COOLDOWN_SECONDS } from '@missionbound/oauth';
import type { ServiceConfig } from '../config/service-config.js';
import { Database, schemaName } from '../database/database.js';
import { KeyStore, type SigningAlgorithm, type StoredKey } from '../keys/key-store.js';
import { Vault } from '../keys/vault.js';
import { algorithmsOf, hasKeys, type Role } from './role.js';

/** How long a retired key stays published beyond its last token, for delays and clock skew. */
const MARGIN_SECONDS = 300;

export interface KeyStatus extends Pick<StoredKey, 'kid' | 'alg' | 'signs_from' | 'expires_at'> {
  /** Published ahead of use, in use, or published for the sake of tokens that it signed. */
  state: 'waiting' | 'signing' | 'retiring';
}

/**
 * Rotates a role's keys by writing their schedule, which each replica then follows by itself. So
 * the caller need not stay, and cannot leave a rotation half done.
 */
export class KeyRotation<Config extends ServiceConfig> implements AsyncDisposable {
  private readonly database: Database;
  private readonly store: KeyStore;
  private readonly algorithms: SigningAlgorithm[];

  constructor(
    private readonly role: Role<Config>,
    private readonly config: Config,
    private readonly clock = new Clock(),
  ) {
    if (!hasKeys(role, config) || !config.key_encryption_key) {
      throw new Error(`${role.name} has no signing keys`);
    }
    this.database = new Database(
      config.database_url,
      schemaName(config.namespace, role.schema.name),
    );
    this.algorithms = algorithmsOf(role, config);
    this.store = new KeyStore(this.database, new Vault(config.key_encryption_key));
  }

  async list(): Promise<KeyStatus[]> {
    await this.requireKeys();
    const now = this.clock.now();
    const keys = await this.store.list(now);
    return keys.map(({ kid, alg, signs_from, expires_at }) => {
      const signer = keys.find((key) => key.alg === alg && key.signs_from <= now);
      const state = signs_from > now ? 'waiting' : signer?.kid === kid ? 'signing' : 'retiring';
      return { kid, alg, state, signs_from, expires_at };
    });
  }

  /** Publishes new keys now, signs with them later, and retires the old after their last token. */
  async rotate(
    publishSeconds = this.config.key_refresh_seconds + KEY_CACHE_SECONDS,
  ): Promise<void> {
    const least = this.config.key_refresh_seconds + KEY_REFETCH_COOLDOWN_SECONDS + 1;
    if (publishSeconds < least) {
      throw new Error(`A key must be published for at least ${least} seconds before it signs`);
    }
    const lastToken = this.role.longestTokenSeconds?.(this.config) ?? 0;
    await this.requireKeys();
    await this.store.change(this.clock.now(), async (transaction, keys) => {
      const waiting = keys.find((key) => key.signs_from > this.clock.now());
      if (waiting) {
        throw new Error(
          `A rotation is under way; its keys sign from ${waiting.signs_from.toISOString()}`,
        );
      }
      await this.store.retireAll(
        transaction,
        this.clock.after(publishSeconds + lastToken + MARGIN_SECONDS),
      );
      const signsFrom = this.clock.after(publishSeconds);
      for (const alg of this.algorithms) await this.store.add(transaction, alg, signsFrom);
    });
  }

  /** For keys that have leaked: withdraws them at once, and with them every token they signed. */
  async replace(): Promise<void> {
    await this.requireKeys();
    await this.store.change(this.clock.now(), async (transaction) => {
      await this.store.retireAll(transaction, new Date(0));
      for (const alg of this.algorithms) await this.store.add(transaction, alg, new Date(0));
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.database.close();
  }

  private async requireKeys(): Promise<void> {
    const [table] = await this.database.query<{ name: string | null }>(
      "SELECT to_regclass('signing_keys') AS name",
    );
    if (!table?.name) {
      throw new Error(
        `${this.role.name} has never run on this database; it makes its first keys when it starts`,
      );
    }
  }
}
