import type { BusEvent } from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { AuthorityDatabase } from '../schema/authority-database.js';

export type MissionEvent = Extract<BusEvent, { mission: unknown }>;

/** Events that were committed with their state change, and wait to be published. */
@Injectable()
export class Outbox {
  constructor(private readonly database: AuthorityDatabase) {}

  async add(transaction: Queryable, event: Omit<MissionEvent, 'position'>): Promise<void> {
    await transaction.query('INSERT INTO outbox (event, created_at) VALUES ($1, $2)', [
      JSON.stringify(event),
      event.occurred_at,
    ]);
  }

  /**
   * Gives every committed event its position. That happens here rather than in `add`, where a
   * gapless counter would be one lock for all Missions.
   */
  async number(): Promise<void> {
    await this.exclusively((transaction, head) =>
      transaction.query(
        `WITH numbered AS (
           UPDATE outbox SET position = $1 + waiting.rank
           FROM (SELECT id, row_number() OVER (ORDER BY id) AS rank
                 FROM outbox WHERE position IS NULL) AS waiting
           WHERE outbox.id = waiting.id RETURNING position
         )
         UPDATE outbox_head SET position = (SELECT max(position) FROM numbered)
         WHERE EXISTS (SELECT FROM numbered)`,
        [head],
      ),
    );
  }

  /**
   * Hands the oldest numbered events to `publish`, with the latest position given out, and removes
   * them if it succeeds. Only one replica at a time does this, which keeps the order.
   */
  drain<T>(
    limit: number,
    publish: (events: MissionEvent[], head: number) => Promise<T>,
  ): Promise<T> {
    return this.exclusively(async (transaction, head) => {
      const rows = await transaction.query<{ event: string; position: string }>(
        `WITH taken AS (
           DELETE FROM outbox WHERE id IN (
             SELECT id FROM outbox WHERE position IS NOT NULL ORDER BY position LIMIT $1
           ) RETURNING event, position
         ) SELECT event, position FROM taken ORDER BY position`,
        [limit],
      );
      const events = rows.map(
        ({ event, position }): MissionEvent => ({
          ...JSON.parse(event),
          position: Number(position),
        }),
      );
      return publish(events, head);
    });
  }

  /** When the event that has waited longest was written. */
  async oldest(): Promise<Date | undefined> {
    const [row] = await this.database.query<{ created_at: Date }>(
      'SELECT created_at FROM outbox ORDER BY id LIMIT 1',
    );
    return row?.created_at;
  }

  private exclusively<T>(work: (transaction: Queryable, head: number) => Promise<T>): Promise<T> {
    return this.database.transaction(async (transaction) => {
      const [head] = await transaction.query<{ position: string }>(
        'SELECT position FROM outbox_head FOR UPDATE',
      );
      return work(transaction, Number(head?.position));
    });
  }
}
