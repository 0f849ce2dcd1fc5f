import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { DocumentedMission } from '../../model/mission/mission.js';
import { AuthorityDatabase } from '../schema/authority-database.js';
import { SELECT_DOCUMENTED } from './columns.js';

const OF_LINEAGE = `${SELECT_DOCUMENTED} WHERE lineage_id = $1`;

@Injectable()
export class LineageStore {
  constructor(private readonly database: AuthorityDatabase) {}

  /**
   * Gives the whole lineage, oldest first. One statement reads it, so the rows agree with each
   * other.
   */
  all(lineageId: string): Promise<DocumentedMission[]> {
    return this.database.query(`${OF_LINEAGE} ORDER BY number`, [lineageId]);
  }

  /** The last Mission to be activated, whatever has become of it since. */
  async latest(transaction: Queryable, lineageId: string): Promise<DocumentedMission | undefined> {
    const [latest] = await transaction.query<DocumentedMission>(
      `${OF_LINEAGE} AND activated_at IS NOT NULL ORDER BY generation DESC LIMIT 1`,
      [lineageId],
    );
    return latest;
  }

  activatedAfter(
    transaction: Queryable,
    { lineage_id, generation }: DocumentedMission,
  ): Promise<DocumentedMission[]> {
    return transaction.query(
      `${OF_LINEAGE} AND activated_at IS NOT NULL AND generation > $2 ORDER BY generation`,
      [lineage_id, generation],
    );
  }

  /** Gives the pending proposals in the order in which they arrived. */
  pending(transaction: Queryable, lineageId: string, limit?: number): Promise<DocumentedMission[]> {
    return transaction.query(
      `${OF_LINEAGE} AND state = 'pending_approval' ORDER BY number LIMIT $2`,
      [lineageId, limit],
    );
  }

  /** Whether the agent has ever been given a token, or has done anything else, under the lineage. */
  async hasBeenUsed(transaction: Queryable, lineageId: string): Promise<boolean> {
    const rows = await transaction.query(
      `SELECT FROM missions JOIN audit_records ON mission_id = missions.id
       WHERE lineage_id = $1 AND (credential_id IS NOT NULL OR is_decision) LIMIT 1`,
      [lineageId],
    );
    return rows.length > 0;
  }

  /** Whether a person has ever denied, struck out or taken away anything in the lineage. */
  async hasObjection(transaction: Queryable, lineageId: string): Promise<boolean> {
    const rows = await transaction.query(
      `SELECT FROM missions JOIN approvals ON mission_id = missions.id
       WHERE lineage_id = $1 AND (progress ->> 'objected')::boolean LIMIT 1`,
      [lineageId],
    );
    return rows.length > 0;
  }
}
