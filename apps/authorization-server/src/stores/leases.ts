import { setTimeout as sleep } from 'node:timers/promises';
import { randomSecret, Unavailable } from '@missionbound/oauth';
import { Database } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';

/** How long the lease of a replica that crashed stays in the way. */
const DURATION = '5 seconds';
const RENEWAL_MS = 1000;
/** Longer than a lease, so that a retry after a crash succeeds. */
const LONGEST_WAIT_MS = 10_000;
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 200;

/**
 * Locks that may be kept across an HTTP call. A lease is a row that expires, so neither its holder
 * nor anyone who waits for it keeps a connection. Leases run on the database's clock, which all
 * replicas share.
 *
 * A holder that stalls can lose its lease unawares. A lease therefore only spares work: a write
 * that must happen once still needs a condition of its own.
 */
@Injectable()
export class Leases {
  constructor(private readonly database: Database) {}

  /** Runs `work` once nobody else holds `id`. */
  async during<T>(id: string, work: () => Promise<T>): Promise<T> {
    const holder = randomSecret();
    await this.waitFor(id, holder);
    const renewals = setInterval(() => this.renew(id, holder), RENEWAL_MS);
    try {
      return await work();
    } finally {
      clearInterval(renewals);
      await this.release(id, holder);
    }
  }

  private async waitFor(id: string, holder: string): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    let pause = FIRST_PAUSE_MS;
    while (!(await this.take(id, holder))) {
      if (performance.now() > deadline) {
        throw new Unavailable('The database', new Error('Another request kept its lease too long'));
      }
      await sleep(pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }

  private async take(id: string, holder: string): Promise<boolean> {
    const rows = await this.database.query(
      `INSERT INTO leases VALUES ($1, $2, now() + $3::interval)
       ON CONFLICT (id) DO UPDATE SET holder = $2, expires_at = excluded.expires_at
       WHERE leases.expires_at <= now() RETURNING 1`,
      [id, holder, DURATION],
    );
    return rows.length > 0;
  }

  /** A failure is ignored, since the next renewal can make up for it. */
  private async renew(id: string, holder: string): Promise<void> {
    const sql = 'UPDATE leases SET expires_at = now() + $3::interval WHERE id = $1 AND holder = $2';
    await this.database.write(sql, [id, holder, DURATION]).catch(() => {});
  }

  /** A failure is ignored: the lease runs out anyway, and the work's result must not be lost. */
  private async release(id: string, holder: string): Promise<void> {
    const sql = 'DELETE FROM leases WHERE id = $1 AND holder = $2';
    await this.database.write(sql, [id, holder]).catch(() => {});
  }
}
