import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { AccessRequestCallback } from '../../model/approvals/access-request.js';
import { AuthorityDatabase } from '../schema/authority-database.js';

/** One ticket's submission. Submissions that ask for the same authority share an approval. */
interface StoredAccessRequest {
  ticket_id: string;
  approval_id: string;
  jkt: string;
  /** The digest of what the submission asked for. */
  digest: string;
  callback?: AccessRequestCallback;
}

@Injectable()
export class AccessRequestStore {
  constructor(private readonly database: AuthorityDatabase) {}

  async add(transaction: Queryable, submitted: StoredAccessRequest): Promise<void> {
    const { ticket_id, approval_id, jkt, digest, callback } = submitted;
    await transaction.query(
      `INSERT INTO access_requests (ticket_id, approval_id, jkt, digest, callback)
       VALUES ($1, $2, $3, $4, $5)`,
      [ticket_id, approval_id, jkt, digest, JSON.stringify(callback)],
    );
  }

  async byTicket(transaction: Queryable, ticketId: string) {
    const [row] = await transaction.query<{ mission_id: string; digest: string }>(
      `SELECT mission_id, digest FROM access_requests JOIN approvals ON id = approval_id
       WHERE ticket_id = $1`,
      [ticketId],
    );
    return row;
  }

  /** The Mission behind a request's id, and whether the key is one that submitted it. */
  async byId(approvalId: string, jkt?: string) {
    const [row] = await this.database.query<{ mission_id: string; knows_key: boolean }>(
      `SELECT mission_id,
         EXISTS (SELECT FROM access_requests WHERE approval_id = $1 AND jkt = $2) AS knows_key
       FROM approvals WHERE id = $1`,
      [approvalId, jkt],
    );
    return row;
  }

  /** The tickets that one key has submitted for a request or, with no key, all of them. */
  async tickets(approvalId: string, jkt?: string): Promise<string[]> {
    const rows = await this.database.query<{ ticket_id: string }>(
      'SELECT ticket_id FROM access_requests WHERE approval_id = $1 AND jkt = coalesce($2, jkt)',
      [approvalId, jkt],
    );
    return rows.map(({ ticket_id }) => ticket_id);
  }

  async callbacks(transaction: Queryable, approvalId: string): Promise<AccessRequestCallback[]> {
    const rows = await transaction.query<{ callback: AccessRequestCallback }>(
      'SELECT callback FROM access_requests WHERE approval_id = $1 AND callback IS NOT NULL',
      [approvalId],
    );
    return rows.map(({ callback }) => callback);
  }
}
