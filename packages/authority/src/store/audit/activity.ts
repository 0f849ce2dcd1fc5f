import type { ActivityKind, Call, Result } from '@missionbound/authority-client';
import { Injectable } from '@nestjs/common';
import { pageOf } from '../../model/mission/page.js';
import { AuthorityDatabase } from '../schema/authority-database.js';
import { ofAnyClient } from './log-conditions.js';
import { LogNumbering } from './log-numbering.js';
import { positionOf, selectionOf } from './log-selection.js';

const PAGE_SIZE = 50;
const MOST_COUNTED = 200_000;

const KINDS: Record<ActivityKind, string> = {
  issued: "event_type = 'credential.issued'",
  allowed: "event_type = 'decision.permitted'",
  refused: "event_type IN ('credential.refused', 'decision.denied')",
  other: `event_type NOT IN
    ('credential.issued', 'decision.permitted', 'credential.refused', 'decision.denied')`,
};
const KIND = `CASE ${Object.entries(KINDS)
  .map(([kind, condition]) => `WHEN ${condition} THEN '${kind}'`)
  .join(' ')} END`;

type Query = Call<'activity'> & { issuer: string };
type Found = Result<'activity'>;

/** The tenant's log as a person reads it: newest first, and counted over time. */
@Injectable()
export class Activity {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly numbering: LogNumbering,
  ) {}

  async read(query: Query): Promise<Found> {
    const { behind } = await this.numbering.advance();
    const [page, counts] = await Promise.all([this.page(query), this.counts(query)]);
    const capped = counts.reduce((sum, { count }) => sum + count, 0) > MOST_COUNTED;
    return { ...page, counts, capped, behind };
  }

  private async page(query: Query): Promise<Pick<Found, 'items' | 'next_cursor'>> {
    const { where, bind, values } = selectionFor(query);
    const before = query.cursor ? `AND position < ${bind(String(positionOf(query.cursor)))}` : '';
    type Row = { position: string; record: string; subject: string | null; client_id: string };
    const rows = await this.database.query<Row>(
      `SELECT position, record, subject, client_id FROM (
         SELECT position, source, sequence FROM tenant_log AS log WHERE ${where} ${before}
         ORDER BY position DESC LIMIT ${PAGE_SIZE + 1}
       ) AS latest
       JOIN missions ON id = source
       JOIN audit_records AS stored ON mission_id = source AND stored.sequence = latest.sequence
       ORDER BY position DESC`,
      values,
    );
    const { items, next_cursor } = pageOf(rows, PAGE_SIZE, ({ position }) => position);
    return {
      items: items.map(({ position: _, record, ...own }) => ({
        ...own,
        record: JSON.parse(record),
      })),
      next_cursor,
    };
  }

  private counts(query: Query): Promise<Found['counts']> {
    const { where, bind, values } = selectionFor(query);
    const elapsed = `extract(epoch FROM at - ${bind(query.since)}::timestamptz)`;
    return this.database.query(
      `SELECT floor(${elapsed} / ${bind(query.step_seconds)})::integer AS step, ${KIND} AS kind,
         count(*)::integer
       FROM (SELECT at, event_type FROM tenant_log AS log WHERE ${where}
             ORDER BY position DESC LIMIT ${MOST_COUNTED + 1}) AS latest
       GROUP BY 1, 2`,
      values,
    );
  }
}

function selectionFor(query: Query) {
  const { tenant, issuer, of_subject: subject, of_clients, kind, steps, step_seconds } = query;
  const since = new Date(query.since);
  const until = new Date(since.getTime() + steps * step_seconds * 1000);
  // Only a single id lets PostgreSQL follow that agent's index in order.
  const client_id = of_clients?.length === 1 ? of_clients[0] : undefined;
  const selection = selectionOf({ tenant, issuer, subject, client_id, since, until });
  const conditions = [
    selection.where,
    of_clients && !client_id && ofAnyClient(selection.bind(of_clients)),
    kind && KINDS[kind],
  ];
  return { ...selection, where: conditions.filter(Boolean).join(' AND ') };
}
