import { OAuthError } from '@missionbound/oauth';
import { NO_TOKEN, ofClient, ofTenant } from './log-conditions.js';
import { positionAt } from './log-numbering.js';

/** Selects records of one tenant. `subject` and `client_id` are the Mission's user and agent. */
export interface LogFilter {
  tenant: string;
  issuer?: string;
  subject?: string;
  client_id?: string;
  event_type?: string;
  /** Inclusive. */
  since?: Date;
  /** Exclusive. */
  until?: Date;
  /** Also selects the records that were given to `TenantLog.add`. */
  administration?: boolean;
}

export const notACursor = () =>
  new OAuthError('invalid_request', 'cursor is not a next_cursor or resume_cursor of this log');

export function positionOf(cursor: string): bigint {
  if (!/^(0|\d{16,18})$/.test(cursor)) throw notACursor();
  return BigInt(cursor);
}

/** The conditions on `tenant_log AS log`, with their parameters and a way to add more. */
export function selectionOf(filter: LogFilter) {
  const values: unknown[] = [];
  const bind = (value: unknown) => `$${values.push(value)}`;
  const { issuer, subject, client_id, event_type, since, until, administration } = filter;
  const tenant = bind(filter.tenant);
  const conditions = [ofTenant(tenant)];
  if (!administration) conditions.push('log.record IS NULL');
  if (issuer) conditions.push(`(log.issuer = ${bind(issuer)} OR log.issuer IS NULL)`);
  if (client_id) conditions.push(ofClient(bind(client_id)));
  if (event_type) conditions.push(`log.event_type = ${bind(event_type)}`);
  if (event_type && event_type !== 'credential.issued') conditions.push(NO_TOKEN);
  if (until) conditions.push(`log.at < ${bind(until)}`);
  if (since) {
    const time = `${bind(since)}::timestamptz`;
    conditions.push(`log.at >= ${time}`, `log.position >= ${positionAt(time)}`);
  }
  if (subject) {
    // A proposal may get its user after its first records, so the Mission is asked.
    const user = bind(subject);
    const own = `log.source IN (SELECT id FROM missions WHERE tenant = ${tenant} AND subject = ${user})`;
    conditions.push(administration ? `(log.subject = ${user} OR ${own})` : own);
  }
  return { where: conditions.join(' AND '), bind, values };
}
