import {
  type Author,
  type Entry,
  type EntryChange,
  type EntryDifference,
  type EntryKind,
  type JsonObject,
  jsonDigest,
  LIMITS,
  nestsBeyond,
  type Owner,
  parseIJson,
  quote,
  Refusal,
  sameJson,
} from '@missionbound/core';
import { conflict, notFound, OAuthError } from '@missionbound/oauth';
import type { z } from 'zod';
import { parseConfig } from '../config/parse-config.js';
import { ConfigError } from '../config/problem.js';

type Named = { kind: EntryKind; id: string };

const OWNERS: Record<Owner, string> = {
  file: 'a settings file',
  api: 'the administration API',
  scim: 'SCIM',
  provider: 'the identity provider',
};

const nameOf = ({ kind, id }: Named) => `${kind} ${quote(id)}`;

/** Another tenant's entry gets this answer too. */
export function entryNotFound(entry: Named, hint?: string): OAuthError {
  const reason = `There is no ${nameOf(entry)}`;
  return notFound(hint ? `${reason}. ${hint}` : reason);
}

/** A change that is sound alone, but would break another entry. */
export function entryConflict(entry: Named, reason: string): OAuthError {
  return conflict(`The ${nameOf(entry)} ${reason}`);
}

export function invalidEntry(entry: Named, problems: readonly string[]): OAuthError {
  const reason = `The ${nameOf(entry)} is not valid: ${problems.join('; ')}`;
  return new OAuthError('invalid_request', reason, { members: { problems } });
}

/** Checks an entry as a settings file would, and names every problem at once. */
export function parseEntry<T>(schema: z.ZodType<T>, entry: Named, value: unknown): T {
  try {
    return parseConfig(schema, value);
  } catch (error) {
    throw error instanceof ConfigError ? invalidEntry(entry, error.problems) : error;
  }
}

/** Refuses a body that a settings file could hold, but a stored entry cannot. */
export function requireStorable(entry: Named, body: JsonObject, mostKiB: number): void {
  const invalid = (problem: string) => invalidEntry(entry, [problem]);
  if (nestsBeyond(body, LIMITS.jsonNesting)) {
    throw invalid(`(top): exceeds the nesting limit of ${LIMITS.jsonNesting} levels`);
  }
  const text = JSON.stringify(body);
  if (Buffer.byteLength(text) > mostKiB * 1024) {
    throw invalid(`(top): is larger than ${mostKiB} KiB`);
  }
  // Parsing would drop such a member, and with it the bound that it seems to set.
  if (/[{,]"__proto__":/.test(text)) throw invalid('__proto__: cannot be the name of a member');
  try {
    parseIJson(text, 'body');
  } catch (error) {
    throw error instanceof Refusal ? invalid(error.message) : error;
  }
}

export function etagOf(body: JsonObject): string {
  return jsonDigest(body).slice(0, 22);
}

/** The console writes in the API's name. */
export function ownerFor({ via }: Author): Owner {
  return via === 'console' ? 'api' : via;
}

/** Refuses a change to another owner's entry, or one whose precondition fails. */
export function requireChangeable(
  author: Author,
  change: EntryChange,
  present: Pick<Entry, 'owner' | 'etag'> | undefined,
): void {
  const stale = (reason: string) =>
    new OAuthError('precondition_failed', `The ${nameOf(change)} ${reason}`, { status: 412 });
  if (!present) {
    if (!change.body) throw entryNotFound(change);
    if (change.if_match) throw stale('does not exist');
    return;
  }
  if (present.owner !== ownerFor(author)) {
    throw entryConflict(change, `is owned by ${OWNERS[present.owner]}; change it there`);
  }
  if (change.if_absent) throw stale('exists already');
  if (change.if_match?.every((tag) => tag !== '*' && tag !== present.etag)) {
    throw stale('has changed since it was read');
  }
}

export function differenceOf(
  { kind, id }: Named,
  before: JsonObject | undefined,
  after: JsonObject | undefined,
): EntryDifference {
  if (!before) return { kind, id, action: 'created', after };
  if (!after) return { kind, id, action: 'deleted', before };
  return { kind, id, action: sameJson(before, after) ? 'unchanged' : 'changed', before, after };
}
