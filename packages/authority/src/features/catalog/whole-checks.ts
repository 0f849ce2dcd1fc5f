import { CATALOG_KINDS, type EntryDifference, withoutHint } from '@missionbound/core';
import { conflict, type OAuthError } from '@missionbound/oauth';
import { entryConflict, invalidEntry } from '@missionbound/platform';
import { type CatalogEntry, keyOf, nameOf } from '../../model/catalog/catalog-entry.js';
import type { Snapshot } from '../../registry/snapshot.js';

/** Every replica holds every tenant's entries in memory. */
const CAPS = { resource: 500, object: 2000, rule: 200 };
const TENANT_BYTES = 1024 * 1024;

/** `stored` is all that a tenant would have. */
export function requireRoom(stored: readonly CatalogEntry[]): void {
  const full = (what: string) => conflict(`A tenant can have at most ${what}`);
  for (const kind of CATALOG_KINDS) {
    const count = stored.filter((entry) => entry.kind === kind).length;
    if (count > CAPS[kind]) throw full(`${CAPS[kind]} ${kind}s of its own`);
  }
  if (Buffer.byteLength(JSON.stringify(stored.map(({ body }) => body))) > TENANT_BYTES) {
    throw full(`${TENANT_BYTES} bytes of resources, objects and rules`);
  }
}

/**
 * Refuses a written entry that has a fault, and an edit that gives one to another entry. A fault
 * that the file caused does not stand in the way of other edits.
 */
export function requireSound(
  before: Snapshot,
  after: Snapshot,
  differences: readonly EntryDifference[],
): void {
  // A resource with a fault is left out, which gives one to its objects, so resources come first.
  const written = CATALOG_KINDS.flatMap((kind) => differences.filter((one) => one.kind === kind));
  for (const entry of written) {
    const faults = after.faults.of(entry);
    const problems = faults.map(({ message }) => message);
    if (faults.some(({ clash }) => !clash)) throw invalidEntry(entry, problems);
    if (faults.length > 0) throw entryConflict(entry, `is in conflict: ${problems.join('; ')}`);
  }
  const named = new Set(differences.map(keyOf));
  for (const entry of after.stored.filter((one) => !named.has(keyOf(one)))) {
    const known = before.faults.of(entry).map(({ message }) => withoutHint(message));
    const fresh = after.faults
      .of(entry)
      .filter(({ message }) => !known.includes(withoutHint(message)));
    if (fresh.length > 0)
      throw breaks(entry, fresh.map(({ message }) => message).join('; '), written);
  }
}

function breaks(entry: CatalogEntry, problems: string, differences: EntryDifference[]): OAuthError {
  const text = JSON.stringify(entry.body);
  const altered = differences.filter(
    (one) => one.kind === 'resource' && one.action !== 'unchanged',
  );
  const cause =
    altered.find(({ before }) => before && text.includes(JSON.stringify(before.resource))) ??
    altered[0];
  if (!cause) return entryConflict(entry, `would break: ${problems}`);
  const verb = cause.action === 'deleted' ? 'deleted' : 'changed so';
  return entryConflict(cause, `cannot be ${verb}, since ${nameOf(entry)} would break: ${problems}`);
}
