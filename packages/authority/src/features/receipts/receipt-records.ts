import { type AuditRecord, matchesItsHash } from '@missionbound/core';
import { conflict } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { EVENT_TYPE } from '../../store/missions/columns.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { EVALUATION_ID } from '../../store/schema/decision-index.js';

/** A record, with the two places that may hold its hash: the next record and the head of its log. */
const STORED = `
  SELECT sequence, record,
    (SELECT record FROM audit_records
     WHERE mission_id = own.mission_id AND sequence = own.sequence + 1) AS next,
    (SELECT audit_hash FROM missions WHERE id = own.mission_id) AS head
  FROM audit_records AS own`;

interface Stored {
  sequence: number;
  record: string;
  next: string | null;
  head: string | null;
}

/** Finds the audit records that receipts restate. Erasure changes none of them. */
@Injectable()
export class ReceiptRecords {
  constructor(private readonly database: AuthorityDatabase) {}

  /** The first activation, as a resumption is recorded under the same name. */
  async approval(missionId: string): Promise<AuditRecord | undefined> {
    const [record] = await this.read(
      `mission_id = $1 AND ${EVENT_TYPE} = 'mission.activated' ORDER BY sequence LIMIT 1`,
      [missionId],
    );
    return record;
  }

  /** The evidence of the latest version of the proposal that came with any. */
  async evidenceBefore({ mission, sequence }: AuditRecord): Promise<string | null> {
    const versions = await this.read(
      `mission_id = $1 AND sequence < $2 AND ${EVENT_TYPE} IN ('mission.proposed', 'mission.revised')
       ORDER BY sequence DESC`,
      [mission.id, sequence],
    );
    return versions.find(({ evidence_id }) => evidence_id)?.evidence_id ?? null;
  }

  async decision(lineageId: string, evaluationId: string): Promise<AuditRecord | undefined> {
    const records = await this.read(
      `(mission_id, sequence) IN (
         SELECT mission_id, sequence FROM audit_rows WHERE is_decision AND ${EVALUATION_ID} = $2)
       AND mission_id IN (SELECT id FROM missions WHERE lineage_id = $1)`,
      [lineageId, evaluationId],
    );
    return records.find(({ event_type }) => event_type.startsWith('decision.'));
  }

  /** The evidence that holds the arguments of a call about which a person was asked. */
  async evidenceOfCall({ decision }: AuditRecord): Promise<string | undefined> {
    if (!decision?.call_approval_id) return undefined;
    const [request] = await this.read('credential_id = $1', [decision.call_approval_id]);
    return request?.evidence_id ?? undefined;
  }

  private async read(condition: string, values: unknown[]): Promise<AuditRecord[]> {
    const rows = await this.database.query<Stored>(`${STORED} WHERE ${condition}`, values);
    return rows.map(intactRecord);
  }
}

/** Without this check, one edited row would get a signature from a key that its editor lacks. */
function intactRecord({ sequence, record: text, next, head }: Stored): AuditRecord {
  const record: AuditRecord = JSON.parse(text);
  const follower: AuditRecord | null = JSON.parse(next ?? 'null');
  if (matchesItsHash(record) && record.hash === (follower?.previous_hash ?? head)) return record;
  const reason = `The Mission's log was changed at record ${sequence} or the next, so no receipt is signed`;
  throw conflict(reason);
}
