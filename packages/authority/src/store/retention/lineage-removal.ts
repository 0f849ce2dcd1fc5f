import { Injectable } from '@nestjs/common';
import type { LineageTransaction } from '../locks/lineage-transactions.js';
import { isHeld } from './is-held.js';

/** Keeps each statement far below the statement time-out. */
const ROWS_PER_DELETE = 10_000;

const MISSIONS = 'ANY (ARRAY(SELECT id FROM missions WHERE lineage_id = $1))';
const OF_MISSIONS = `mission_id = ${MISSIONS}`;
const OF_LINEAGE = 'lineage_id = $1';

/** Every table that hangs on a lineage, each before those that it refers to. */
export const DEPENDENTS = {
  audit_rows: OF_MISSIONS,
  audit_forms: OF_MISSIONS,
  tenant_log: `source = ${MISSIONS}`,
  evidence: OF_MISSIONS,
  interactions: OF_MISSIONS,
  mission_aliases: OF_MISSIONS,
  mission_keys: OF_MISSIONS,
  approval_links: OF_MISSIONS,
  call_approvals: OF_MISSIONS,
  proposers: OF_MISSIONS,
  access_requests: `approval_id = ANY (ARRAY(SELECT id FROM approvals WHERE ${OF_MISSIONS}))`,
  approvals: OF_MISSIONS,
  reservations: OF_LINEAGE,
  counters: OF_LINEAGE,
  actors: OF_LINEAGE,
  tool_pins: OF_LINEAGE,
  tool_changes: OF_LINEAGE,
  narrowing_queue: OF_LINEAGE,
  mission_documents: `id = ${MISSIONS}`,
};

/** The only way past the trigger that keeps audit records from being deleted. */
@Injectable()
export class LineageRemoval {
  /** Deletes a lineage with all that hangs on it. Under a legal hold it does nothing, and gives `false`. */
  async remove(transaction: LineageTransaction, tenant: string, lineageId: string) {
    await transaction.query('SELECT FROM missions WHERE lineage_id = $1 FOR UPDATE', [lineageId]);
    if (await isHeld(transaction, tenant, lineageId)) return false;
    await transaction.query("SET LOCAL missionbound.removing = 'on'");
    for (const [table, belongs] of Object.entries(DEPENDENTS)) {
      const sql = `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${table} WHERE ${belongs} LIMIT ${ROWS_PER_DELETE})) RETURNING 1`;
      let deleted: unknown[];
      do deleted = await transaction.query(sql, [lineageId]);
      while (deleted.length === ROWS_PER_DELETE);
    }
    await transaction.query('DELETE FROM missions WHERE lineage_id = $1', [lineageId]);
    return true;
  }
}
