import { canonicalJson, type Json } from '../json/json.js';
import { type AuthorizationDetail, actionsOf } from './detail.js';

/** Sorts by `type`, then `resource`, then JCS text, each compared as UTF-8 bytes. */
export function inCanonicalOrder<T extends { type: string; resource?: Json }>(
  details: readonly T[],
): T[] {
  if (details.length < 2) return [...details];
  return details
    .map((detail) => ({
      detail,
      type: Buffer.from(detail.type),
      resource: Buffer.from(typeof detail.resource === 'string' ? detail.resource : ''),
      text: Buffer.from(canonicalJson(detail)),
    }))
    .sort(
      (a, b) => a.type.compare(b.type) || a.resource.compare(b.resource) || a.text.compare(b.text),
    )
    .map(({ detail }) => detail);
}

/** Merges identical entries and puts the rest in canonical order. */
export function normalizeDetails(details: readonly AuthorizationDetail[]): AuthorizationDetail[] {
  const normal = details.map((detail) => ({ ...detail, actions: actionsOf([detail]) }));
  if (normal.length < 2) return normal;
  const distinct = new Map(normal.map((detail) => [canonicalJson(detail), detail]));
  return inCanonicalOrder([...distinct.values()]);
}
