import { Injectable } from '@nestjs/common';
import { Registry } from '../../registry/registry.js';
import { isRecord } from '../../store/audit/log-conditions.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { PushCursors } from '../siem/push-cursors.js';

/** Keeps retention from removing a record that a SIEM has yet to be sent. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly cursors: PushCursors,
    private readonly registry: Registry,
  ) {}

  /** A log is pushed in its own order, so its last record stands for all of it. */
  async areDone(tenant: string, heads: { mission_id: string; sequence: number }[]) {
    for (const siem of this.registry.settings.siem.filter((one) => one.tenant === tenant)) {
      const unsent = await this.database.query(
        `SELECT FROM unnest($1::text[], $2::integer[]) AS head (source, sequence)
         LEFT JOIN tenant_log AS log ON ${isRecord('head.source', 'head.sequence')}
         WHERE position IS NULL OR position > $3::bigint LIMIT 1`,
        [
          heads.map(({ mission_id }) => mission_id),
          heads.map(({ sequence }) => sequence),
          (await this.cursors.positionOf(siem)) ?? '0',
        ],
      );
      if (unsent.length > 0) return false;
    }
    return true;
  }
}
