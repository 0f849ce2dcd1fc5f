/**
 * State that replicas share and that may be lost in a restart: replay ids, counters, what a
 * receiver has heard. Each operation is atomic, and throws `Unavailable` when the store is down.
 */
export abstract class Cache {
  abstract get(key: string): Promise<string | undefined>;

  /** Reads several keys as of one moment. */
  abstract getMany(keys: readonly string[]): Promise<(string | undefined)[]>;

  /** Writes `value` only if the key still holds `expected`; `undefined` stands for no value. */
  abstract compareAndSet(
    key: string,
    expected: string | undefined,
    value: string,
    ttlSeconds: number,
  ): Promise<boolean>;

  /** Adds one, and gives the count. The counter ends `ttlSeconds` after its first increment. */
  abstract increment(key: string, ttlSeconds: number): Promise<number>;

  abstract delete(key: string): Promise<void>;

  /** Takes a key for single use. Of all who claim the same key, exactly one gets `true`. */
  claim(key: string, ttlSeconds: number): Promise<boolean> {
    return this.compareAndSet(key, undefined, '1', ttlSeconds);
  }
}
