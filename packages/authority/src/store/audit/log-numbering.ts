import { Batcher, type Queryable, Scheduler } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { EVENT_TYPE } from '../missions/columns.js';
import { AuthorityDatabase } from '../schema/authority-database.js';

export const NUMBERED_AT_ONCE = 2000;

/** A time as a position: its microseconds since 1970. */
export const positionAt = (time: string) => `(extract(epoch FROM ${time}) * 1000000)::bigint`;

/** A record's time is its last member before the hash, so nothing is parsed. */
const WHOLE_RECORD_AT = `split_part(split_part(record, '"timestamp":"', -1), '"', 1)::timestamptz`;

// Records from before the tenant's log get negative numbers, so they go first. They are ordered by
// time, but none goes before an earlier record of its Mission, whose replica's clock may be ahead.
// A row that has `at` was noted by the trigger, and must not arrive again. It is left out only after
// the limit: an upgrade leaves `at` without statistics, so a filter would have the whole table read.
const BACKFILL = `
  WITH found AS (
    SELECT mission_id AS source, sequence, at,
      CASE WHEN at IS NULL THEN ${positionAt(WHOLE_RECORD_AT)} - 1000000000000000000 END AS number
    FROM audit_rows WHERE (mission_id, sequence) > ($1, $2)
    ORDER BY mission_id, sequence LIMIT ${NUMBERED_AT_ONCE}
  ), ordered AS (
    SELECT source, sequence, at, greatest(
      max(number) OVER (PARTITION BY source ORDER BY sequence),
      CASE WHEN source = $1 THEN $3::bigint END) AS number
    FROM found
  ), noted AS (
    INSERT INTO log_arrivals (source, sequence, number)
    SELECT source, sequence, number FROM ordered WHERE at IS NULL
  )
  UPDATE log_head SET (backfill_source, backfill_sequence, backfill_number) = (
    SELECT source, sequence, number FROM ordered
    WHERE (SELECT count(*) FROM ordered) = ${NUMBERED_AT_ONCE}
    ORDER BY source DESC, sequence DESC LIMIT 1)`;

const DESCRIPTION =
  'tenant, source, sequence, issuer, subject, client_id, event_type, at, record, may_repeat';

/** An older record arrives without its type and time, and perhaps twice. */
const ofRecord = (value: string) =>
  `(SELECT ${value} FROM audit_records WHERE mission_id = taken.source AND sequence = taken.sequence)`;

// Positions start from the database's clock, so a restored backup gives out none a second time, and
// a reader's cursor stays good. None is below its record's time, so a search by time can skip ahead.
const NUMBER = `
  WITH taken AS (
    DELETE FROM log_arrivals WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM log_arrivals ORDER BY number, source, sequence LIMIT ${NUMBERED_AT_ONCE}))
    RETURNING *
  ), described AS (
    SELECT taken.source, taken.sequence, taken.subject, taken.record,
      row_number() OVER (ORDER BY taken.number, taken.source, taken.sequence) AS rank,
      coalesce(taken.tenant, own.tenant) AS tenant,
      coalesce(taken.issuer, own.issuer) AS issuer,
      coalesce(taken.client_id, own.client_id) AS client_id,
      coalesce(taken.event_type, ${ofRecord(EVENT_TYPE)}) AS event_type,
      coalesce(taken.at, ${ofRecord('recorded_at')}) AS at,
      taken.at IS NULL OR taken.record IS NOT NULL AS may_repeat
    FROM taken LEFT JOIN missions AS own ON own.id = taken.source
  ), span AS (
    SELECT count(*)::integer AS size,
      greatest($1::bigint, ${positionAt('greatest(clock_timestamp(), max(at))')}) AS start
    FROM described
  ), numbered AS (
    INSERT INTO tenant_log (position, ${DESCRIPTION})
    SELECT start + rank, ${DESCRIPTION}
    FROM described, span WHERE tenant IS NOT NULL AND at IS NOT NULL ORDER BY rank
    ON CONFLICT (source, sequence) WHERE may_repeat DO NOTHING
  )
  UPDATE log_head SET position = start + size FROM span RETURNING position, size`;

/** How far the tenants' logs have been numbered. */
export interface LogHead {
  /** Every record up to here can be read, and no other will ever be put before it. */
  position: string;
  /** Whether committed records may still wait for a position. */
  behind: boolean;
}

interface StoredHead {
  position: string;
  backfill_source: string | null;
  backfill_sequence: number | null;
  backfill_number: string | null;
}

/**
 * Gives each record its position in its tenant's log once it has been committed, so one that commits
 * late gets a late position. Replicas take turns at this, under a lock that no writer of records needs.
 */
@Injectable()
export class LogNumbering {
  private readonly rounds = Batcher.of(async (calls: unknown[]) => {
    const head = await this.round();
    return calls.map(() => head);
  });

  constructor(
    private readonly database: AuthorityDatabase,
    scheduler: Scheduler,
  ) {
    scheduler.every('number audit records', 1000, async () => (await this.advance()).behind);
  }

  /** Unless the result is `behind`, it covers all that was committed before the call. */
  advance(): Promise<LogHead> {
    return this.rounds.submit(undefined);
  }

  private async round(): Promise<LogHead> {
    const [idle] = await this.database.query<{ position: string }>(
      `SELECT position FROM log_head
       WHERE backfill_source IS NULL AND (SELECT min(number) FROM log_arrivals) IS NULL`,
    );
    if (idle) return { position: idle.position, behind: false };
    return this.database.transaction((transaction) => this.numberSome(transaction));
  }

  private async numberSome(transaction: Queryable): Promise<LogHead> {
    const [head] = await transaction.query<StoredHead>(
      'SELECT position, backfill_source, backfill_sequence, backfill_number FROM log_head FOR UPDATE',
    );
    if (!head) throw new Error('The table log_head has lost its row');
    const { position, backfill_source, backfill_sequence, backfill_number } = head;
    if (backfill_source !== null) {
      await transaction.write(BACKFILL, [backfill_source, backfill_sequence, backfill_number]);
      return { position, behind: true };
    }
    const [moved] = await transaction.query<{ position: string; size: number }>(NUMBER, [position]);
    return { position: moved?.position ?? position, behind: moved?.size === NUMBERED_AT_ONCE };
  }
}
