import type { Page } from '@missionbound/authority-client';
import type { LegalHold } from '@missionbound/core';
import { Clock, notFound, OAuthError, randomId } from '@missionbound/oauth';
import { Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { pageOf } from '../../model/mission/page.js';
import { missionNotFound } from '../../model/mission/refusals.js';
import { TenantLog } from '../../store/audit/tenant-log.js';
import { takeLock } from '../../store/locks/advisory-lock.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { additionOf } from './hold-records.js';

const PAGE_SIZE = 100;

/** Names a lineage by any of its Missions, or a person. */
interface HoldRequest {
  mission_id?: string;
  subject?: string;
  reason: string;
}

type Row = Omit<LegalHold, 'placed_at' | 'released_at'> & {
  placed_at: Date;
  released_at: Date | null;
};

const COLUMNS = 'id, lineage_id, subject, reason, placed_by, placed_at, released_by, released_at';
const REACHED = 'tenant = $1 AND ($2::text IS NULL OR issuer = $2)';

const toHold = (row: Row): LegalHold => ({
  ...row,
  placed_at: row.placed_at.toISOString(),
  released_at: row.released_at?.toISOString() ?? null,
});

/**
 * A hold keeps a lineage, or all of a person's, as it is. Holds stay once released. They are in
 * the tenant's log but in no Mission's, since its user and its agent can read that.
 */
@Injectable()
export class LegalHolds {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly reader: MissionReader,
    private readonly store: MissionStore,
    private readonly log: TenantLog,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async place(
    { client_id, filter }: MissionApiCaller,
    { mission_id, subject, reason }: HoldRequest,
  ): Promise<LegalHold> {
    const mission =
      mission_id === undefined ? undefined : await this.reader.require(mission_id, filter);
    const { tenant, issuer = mission?.issuer } = filter;
    const hold: Row = {
      id: randomId('hold'),
      lineage_id: mission?.lineage_id ?? null,
      subject: subject ?? null,
      reason,
      placed_by: client_id,
      placed_at: this.clock.now(),
      released_by: null,
      released_at: null,
    };
    await this.database.transaction(async (transaction) => {
      await takeLock(transaction, 'holds', tenant);
      // The lineage may have been removed while this waited for the lock.
      if (mission && !(await this.store.find(mission.id, transaction))) throw missionNotFound();
      await transaction.query(
        `INSERT INTO legal_holds (id, tenant, issuer, lineage_id, subject, reason, placed_by, placed_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
        [hold.id, tenant, issuer, hold.lineage_id, subject, reason, client_id, hold.placed_at],
      );
      await this.log.add(transaction, [additionOf(toHold(hold), tenant, issuer)]);
    });
    this.logger.info('a legal hold was placed', { tenant, hold_id: hold.id, client_id });
    return toHold(hold);
  }

  /** A repeat changes nothing, and gets the same answer. */
  async release({ client_id, filter }: MissionApiCaller, id: string): Promise<LegalHold> {
    const { tenant, issuer } = filter;
    const released = await this.database.transaction(async (transaction) => {
      const rows = await transaction.query<Row & { issuer: string | null }>(
        `UPDATE legal_holds SET released_by = $4, released_at = $5
         WHERE ${REACHED} AND id = $3 AND released_at IS NULL RETURNING issuer, ${COLUMNS}`,
        [tenant, issuer, id, client_id, this.clock.now()],
      );
      const additions = rows.map(({ issuer, ...row }) => additionOf(toHold(row), tenant, issuer));
      await this.log.add(transaction, additions);
      return rows;
    });
    if (released.length > 0) {
      this.logger.info('a legal hold was released', { tenant, hold_id: id, client_id });
    }
    const [hold] = await this.database.query<Row>(
      `SELECT ${COLUMNS} FROM legal_holds WHERE ${REACHED} AND id = $3`,
      [tenant, issuer, id],
    );
    if (!hold) throw notFound('There is no such hold');
    return toHold(hold);
  }

  /** Newest first, released ones included. */
  async list({ filter }: MissionApiCaller, cursor?: string): Promise<Page<LegalHold>> {
    const rows = await this.database.query<Row>(
      `SELECT ${COLUMNS} FROM legal_holds WHERE ${REACHED}
       AND ($3::text IS NULL OR number <= (SELECT number FROM legal_holds WHERE ${REACHED} AND id = $3))
       ORDER BY number DESC LIMIT $4`,
      [filter.tenant, filter.issuer, cursor, PAGE_SIZE + 2],
    );
    if (cursor !== undefined && rows.shift()?.id !== cursor) {
      throw new OAuthError('invalid_request', 'cursor is not a next_cursor of this list');
    }
    return pageOf(rows.map(toHold), PAGE_SIZE, ({ id }) => id);
  }
}
