import { jsonDigest } from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';

/** How many Missions one round looks at. */
const WINDOW = 100;

const HEADS = `SELECT id AS mission_id, audit_sequence AS sequence, audit_hash AS hash
  FROM missions WHERE lineage_id = $1 ORDER BY number`;

interface LogHead {
  mission_id: string;
  sequence: number;
  hash: string | null;
}

/** Equal for two readings of a lineage only if nothing was logged between them. */
export const digestOfHeads = (heads: LogHead[]) =>
  jsonDigest(heads.map(({ mission_id, sequence, hash }) => [mission_id, sequence, hash]));

/** Finds the lineages that retention may remove, and keeps what outlasts them. */
@Injectable()
export class EndedLineages {
  constructor(private readonly database: AuthorityDatabase) {}

  /** Gives the lineages that began in the next window of Missions, and where to go on, if at all. */
  async begunBefore(tenant: string, cutoff: Date, after = '0') {
    const window = await this.database.query<{ id: string; number: string; lineage_id: string }>(
      `SELECT id, number, lineage_id FROM (
         SELECT id, number, lineage_id, created_at FROM missions
         WHERE tenant = $1 AND number > $2 ORDER BY number LIMIT $3
       ) AS next WHERE created_at <= $4 ORDER BY number`,
      [tenant, after, WINDOW, cutoff],
    );
    const ids = window.filter(({ id, lineage_id }) => id === lineage_id).map(({ id }) => id);
    return { ids, next: window.at(-1)?.number };
  }

  /** Whether all of it has ended, it has logged nothing since `cutoff`, and no spending is open. */
  async isQuiet(on: Queryable, lineageId: string, cutoff: Date): Promise<boolean> {
    const [lineage] = await on.query<{ quiet: boolean | null }>(
      `SELECT bool_and(due_at IS NULL AND coalesce(recorded_at, created_at) <= $2)
         AND NOT EXISTS (SELECT FROM reservations WHERE lineage_id = $1 AND state = 'reserved') AS quiet
       FROM missions LEFT JOIN audit_records ON mission_id = id AND sequence = audit_sequence
       WHERE lineage_id = $1`,
      [lineageId, cutoff],
    );
    return lineage?.quiet === true;
  }

  heads(lineageId: string): Promise<LogHead[]> {
    return this.database.query(HEADS, [lineageId]);
  }

  /** Nothing can be added to the lineage's logs until the transaction ends. */
  lockHeads(transaction: Queryable, lineageId: string): Promise<LogHead[]> {
    return transaction.query(`${HEADS} FOR UPDATE`, [lineageId]);
  }

  /** Keeps the head of each log, with the name of the archive that has the rest. */
  async keepHeads(transaction: Queryable, lineageId: string, archive: string, now: Date) {
    await transaction.query(
      `INSERT INTO removed_missions (id, lineage_id, tenant, audit_sequence, audit_hash, archive, removed_at)
       SELECT id, lineage_id, tenant, audit_sequence, audit_hash, $2, $3 FROM missions WHERE lineage_id = $1`,
      [lineageId, archive, now],
    );
  }
}
