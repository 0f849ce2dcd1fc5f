import type { Cache } from '../cache/cache.js';
import { Unavailable } from '../protocol/errors.js';
import { randomSecret } from '../secrets/random.js';
import type { Clock } from '../time/clock.js';

/**
 * Server nonces (RFC 9449 §8), one for each period of time. They are stored only in the shared
 * cache, so replicas agree. If the cache loses its replay ids it loses the nonces too, so old
 * proofs cannot be replayed.
 */
export class DpopNonces {
  /**
   * How long a nonce can be accepted: its own period, the next, and one more for a slow replica.
   */
  readonly lifeSeconds: number;

  constructor(
    private readonly cache: Cache,
    private readonly clock: Clock,
    private readonly periodSeconds: number,
  ) {
    this.lifeSeconds = 3 * periodSeconds;
  }

  async current(): Promise<string> {
    const { period } = this;
    const key = this.keyOf(period);
    await this.cache.compareAndSet(key, undefined, randomSecret(`${period}.`), this.lifeSeconds);
    const nonce = await this.cache.get(key);
    if (!nonce) throw new Unavailable('The cache', new Error('It lost a DPoP nonce at once'));
    return nonce;
  }

  async accepts(nonce: string): Promise<boolean> {
    const period = Number.parseInt(nonce, 10);
    const recent = Math.abs(period - this.period) <= 1;
    return recent && nonce === (await this.cache.get(this.keyOf(period)));
  }

  private get period(): number {
    return Math.floor(this.clock.seconds() / this.periodSeconds);
  }

  private keyOf(period: number): string {
    return `dpop-nonce:${this.periodSeconds}:${period}`;
  }
}
