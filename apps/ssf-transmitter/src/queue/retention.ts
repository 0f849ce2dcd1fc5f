import { Clock } from '@missionbound/oauth';
import { Database, InjectConfig, Logger, Scheduler } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { SsfTransmitterConfig } from '../settings/config.js';

const INTERVAL_MS = 60_000;
const BATCH = 10_000;

/**
 * Drops old SETs, so that an unread stream cannot grow for ever. Its receiver sees a jump in
 * `sequence`.
 */
@Injectable()
export class Retention {
  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly logger: Logger,
    scheduler: Scheduler,
  ) {
    scheduler.every('prune queues', INTERVAL_MS, () => this.prune());
  }

  /** Resolves to `true` if there may be more to drop. */
  async prune(): Promise<boolean> {
    const { retention_seconds, max_queued_events } = this.config.streams;
    const losses = await this.database.query<{ stream_id: string; count: number }>(
      `WITH ranked AS (
         SELECT jti, queued_at, row_number() OVER (PARTITION BY stream_id ORDER BY place DESC) AS rank
         FROM queued_sets
       ), dropped AS (
         DELETE FROM queued_sets
         WHERE jti IN (SELECT jti FROM ranked WHERE queued_at <= $1 OR rank > $2 LIMIT $3)
         RETURNING stream_id
       )
       SELECT stream_id, count(*)::integer FROM dropped GROUP BY stream_id`,
      [this.clock.after(-retention_seconds), max_queued_events, BATCH],
    );
    for (const loss of losses) this.logger.warn('dropped undelivered events', loss);
    return losses.length > 0;
  }
}
