import { Clock } from '../time/clock.js';
import { Cache } from './cache.js';

const SWEEP_INTERVAL_MS = 60_000;

/** A cache for a single process. It evicts nothing early: a forgotten proof could be replayed. */
export class MemoryCache extends Cache {
  private readonly entries = new Map<string, { value: string; expires: number }>();
  private nextSweep = 0;

  constructor(private readonly clock = new Clock()) {
    super();
  }

  async get(key: string): Promise<string | undefined> {
    return this.live(key)?.value;
  }

  async getMany(keys: readonly string[]): Promise<(string | undefined)[]> {
    return keys.map((key) => this.live(key)?.value);
  }

  async compareAndSet(
    key: string,
    expected: string | undefined,
    value: string,
    ttlSeconds: number,
  ): Promise<boolean> {
    if (this.live(key)?.value !== expected) return false;
    this.write(key, value, this.clock.after(ttlSeconds).getTime());
    return true;
  }

  async increment(key: string, ttlSeconds: number): Promise<number> {
    const entry = this.live(key);
    const count = Number(entry?.value ?? 0) + 1;
    this.write(key, String(count), entry?.expires ?? this.clock.after(ttlSeconds).getTime());
    return count;
  }

  async delete(key: string): Promise<void> {
    this.entries.delete(key);
  }

  private live(key: string) {
    const entry = this.entries.get(key);
    return entry && entry.expires > this.clock.now().getTime() ? entry : undefined;
  }

  private write(key: string, value: string, expires: number): void {
    this.entries.set(key, { value, expires });
    const now = this.clock.now().getTime();
    if (now < this.nextSweep) return;
    this.nextSweep = now + SWEEP_INTERVAL_MS;
    for (const [name, entry] of this.entries) {
      if (entry.expires <= now) this.entries.delete(name);
    }
  }
}
