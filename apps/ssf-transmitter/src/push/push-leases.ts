import { randomId } from '@missionbound/oauth';
import { Database } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { dequeue, type QueuedSet } from '../queue/queue.js';

/** The sole right to push the oldest SET of one stream. */
export interface Lease extends QueuedSet {
  holder: string;
  stream_id: string;
  receiver: string;
  push_url: string;
  sealed_authorization: string | null;
  /** The stream's failures in a row, and the 400 answers to this SET. */
  failures: number;
  rejections: number;
}

/**
 * Keeps each stream's pushes in order across replicas. With a lease in place of a lock, a push
 * holds no database connection, and a dead replica's claim runs out. Leases go by the database's
 * clock, which all replicas share.
 */
@Injectable()
export class PushLeases {
  constructor(private readonly database: Database) {}

  /** Leases every stream of these receivers that has something to push now. */
  take(receivers: string[], leaseMs: number): Promise<Lease[]> {
    return this.database.query(
      `WITH due AS (
         SELECT turn.stream_id, receiver, push_url, sealed_authorization, oldest.*
         FROM push_turns turn
         JOIN streams ON streams.id = turn.stream_id
         CROSS JOIN LATERAL (
           SELECT jti, claims, about, rejections FROM queued_sets
           WHERE stream_id = turn.stream_id ORDER BY place LIMIT 1
         ) oldest
         WHERE status = 'enabled' AND push_url IS NOT NULL AND receiver = ANY ($1)
           AND held_until <= now() AND retry_at <= now()
         FOR UPDATE OF turn SKIP LOCKED
       )
       UPDATE push_turns SET holder = $2, held_until = now() + $3 * interval '1 millisecond'
       FROM due WHERE push_turns.stream_id = due.stream_id
       RETURNING due.*, holder, failures`,
      [receivers, randomId('turn'), leaseMs],
    );
  }

  /** Removes the SET, which lets the next one go. */
  async finish(lease: Lease): Promise<void> {
    await dequeue(this.database, lease.stream_id, [lease.jti]);
    await this.release(lease, 0, 0);
  }

  async retry(lease: Lease, delayMs: number, { rejected }: { rejected: boolean }): Promise<void> {
    if (rejected) {
      const sql = 'UPDATE queued_sets SET rejections = rejections + 1 WHERE jti = $1';
      await this.database.query(sql, [lease.jti]);
    }
    await this.release(lease, lease.failures + 1, delayMs);
  }

  private async release(lease: Lease, failures: number, delayMs: number): Promise<void> {
    await this.database.query(
      `UPDATE push_turns SET holder = NULL, held_until = '-infinity', failures = $3,
         retry_at = now() + $4 * interval '1 millisecond'
       WHERE stream_id = $1 AND holder = $2`,
      [lease.stream_id, lease.holder, failures, delayMs],
    );
  }
}
