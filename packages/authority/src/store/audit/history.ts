import type { Page } from '@missionbound/authority-client';
import { type AuditRecord, parseShape } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Mission } from '../../model/mission/mission.js';
import { pageOf } from '../../model/mission/page.js';
import { AuthorityDatabase } from '../schema/authority-database.js';

const PAGE_SIZE = 50;
const DECISIONS_SHOWN = 20;

const NOT_A_CURSOR = 'is not a next_cursor of this history';
/**
 * A cursor names the last record of a page. Without a Mission id, it means the Mission that is
 * asked about.
 */
const cursorSchema = z.string().regex(/^([\w-]+\.)?\d{1,9}$/, NOT_A_CURSOR);

/** A record's position among those of its lineage: by time, then Mission, then sequence. */
interface Place {
  at: Date;
  number: string;
  sequence: number;
}

/**
 * The logs of a lineage as one, newest first. Replicas' clocks differ, so a record counts as no
 * later than any that follows it in its own log. That keeps each log in the order of its chain.
 */
@Injectable()
export class History {
  constructor(private readonly database: AuthorityDatabase) {}

  async page(mission: Mission, cursor?: string): Promise<Page<AuditRecord>> {
    const before = cursor === undefined ? undefined : await this.placeOf(cursor, mission);
    const records = await this.read(mission, 'TRUE', PAGE_SIZE + 1, before);
    return pageOf(records, PAGE_SIZE, (last) => `${last.mission.id}.${last.sequence}`);
  }

  /** Gives the lineage's latest decisions. */
  decisions(mission: Mission): Promise<AuditRecord[]> {
    return this.read(mission, 'is_decision', DECISIONS_SHOWN);
  }

  private async placeOf(cursor: string, mission: Mission): Promise<Place> {
    const [sequence, id = mission.id] = parseShape(cursorSchema, cursor, 'cursor')
      .split('.')
      .reverse();
    const [place] = await this.database.query<Place>(
      `SELECT min(recorded_at) AS at, number, min(sequence) AS sequence
       FROM missions JOIN audit_records ON mission_id = id
       WHERE lineage_id = $1 AND id = $2 AND sequence >= $3 GROUP BY number`,
      [mission.lineage_id, id, sequence],
    );
    if (!place) throw new OAuthError('invalid_request', `cursor ${NOT_A_CURSOR}`);
    return place;
  }

  /** Reads each log from its end, and only until it could fill the page by itself. */
  private async read(
    { lineage_id }: Mission,
    wanted: 'TRUE' | 'is_decision',
    limit: number,
    before?: Place,
  ): Promise<AuditRecord[]> {
    const rows = await this.database.query<{ record: string }>(
      `SELECT (SELECT record FROM audit_records WHERE mission_id = id AND sequence = latest.sequence)
       FROM missions, LATERAL (
         SELECT * FROM (
           SELECT sequence,
             min(recorded_at) OVER (ORDER BY sequence DESC ROWS UNBOUNDED PRECEDING) AS at
           FROM audit_records WHERE mission_id = missions.id AND ${wanted} ORDER BY sequence DESC
         ) AS log
         WHERE (at, number, sequence) < ($3::timestamptz, $4::bigint, $5::integer) LIMIT $2
       ) AS latest
       WHERE lineage_id = $1 ORDER BY at DESC, number DESC, sequence DESC LIMIT $2`,
      [lineage_id, limit, before?.at ?? 'infinity', before?.number ?? 0, before?.sequence ?? 0],
    );
    return rows.map(({ record }): AuditRecord => JSON.parse(record));
  }
}
