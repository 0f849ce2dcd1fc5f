import { randomId } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { dequeue, type QueuedSet } from '../queue/queue.js';

/** The sole right to push the oldest SET of one stream. */
export interface Turn extends QueuedSet {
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
 * A turn is a lease, so a push holds no connection and a dead replica's turn runs out. Leases go by
 * the database's clock, which is the one that replicas share.
 */
@Injectable()
export class PushTurns {
  constructor(private readonly database: Database) {}

  /** Takes the turn of every stream of these receivers that has something to push now. */
  take(receivers: string[], leaseMs: number): Promise<Turn[]> {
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
  async finish(turn: Turn): Promise<void> {
    await dequeue(this.database, turn.stream_id, [turn.jti]);
    await this.release(turn, 0, 0);
  }

  async retry(turn: Turn, delayMs: number, { rejected }: { rejected: boolean }): Promise<void> {
    if (rejected) {
      const sql = 'UPDATE queued_sets SET rejections = rejections + 1 WHERE jti = $1';
      await this.database.query(sql, [turn.jti]);
    }
    await this.release(turn, turn.failures + 1, delayMs);
  }

  private async release(turn: Turn, failures: number, delayMs: number): Promise<void> {
    await this.database.query(
      `UPDATE push_turns SET holder = NULL, held_until = '-infinity', failures = $3,
         retry_at = now() + $4 * interval '1 millisecond'
       WHERE stream_id = $1 AND holder = $2`,
      [turn.stream_id, turn.holder, failures, delayMs],
    );
  }
}

/** A receiver that manages its stream is up again, and may have just mended it. */
export async function endBackoff(on: Queryable, streamId: string): Promise<void> {
  await on.query(`UPDATE push_turns SET retry_at = '-infinity' WHERE stream_id = $1`, [streamId]);
}
