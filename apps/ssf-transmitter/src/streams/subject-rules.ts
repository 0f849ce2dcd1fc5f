import { OAuthError } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { keysOf, type Subject } from '../protocol/subject.js';

export interface SubjectRule {
  streamId: string;
  subject: Subject;
  included: boolean;
}

/** A stream starts with every subject. Of the rules that match an event, the latest holds. */
export async function setRule(
  transaction: Queryable,
  { streamId, subject, included }: SubjectRule,
  limit: number,
): Promise<void> {
  const keys = keysOf(subject);
  // A subject such as a device is in none of our events, and must not act as a wildcard.
  if (keys.every((key) => key === '')) return;

  await transaction.query(
    `DELETE FROM subject_rules
     WHERE (stream_id, user_key, session_key, tenant_key) = ($1, $2, $3, $4)`,
    [streamId, ...keys],
  );
  const others = await transaction.query<{ included: boolean }>(
    'SELECT included FROM subject_rules WHERE stream_id = $1',
    [streamId],
  );
  if (included && others.every((rule) => rule.included)) return;
  if (others.length >= limit) {
    const reason = `This stream has reached its limit of ${limit} added and removed subjects`;
    throw new OAuthError('access_denied', reason, { status: 403 });
  }
  await transaction.query(
    `INSERT INTO subject_rules (stream_id, user_key, session_key, tenant_key, included)
     VALUES ($1, $2, $3, $4, $5)`,
    [streamId, ...keys, included],
  );
}

/** The ids of the streams from which `subject` has been removed. */
export async function streamsWithout(on: Queryable, subject: Subject): Promise<Set<string>> {
  const rules = await on.query<{ stream_id: string; included: boolean }>(
    `SELECT DISTINCT ON (stream_id) stream_id, included FROM subject_rules
     WHERE user_key IN ('', $1) AND session_key IN ('', $2) AND tenant_key IN ('', $3)
     ORDER BY stream_id, place DESC`,
    keysOf(subject),
  );
  return new Set(rules.filter((rule) => !rule.included).map((rule) => rule.stream_id));
}
