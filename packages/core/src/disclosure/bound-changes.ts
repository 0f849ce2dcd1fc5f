import { callLimitSchema } from '../bounds/keys.js';
import { NARROWINGS } from '../bounds/narrowing.js';
import type { Catalog } from '../catalog/catalog.js';
import { BOUND_NAMES, describeCalls } from '../intent/bounds.js';
import { type Json, type JsonObject, ownMember, sameJson } from '../json/json.js';
import { describeKey, describeValue } from '../values/describe-value.js';
import type { Disclosure } from './disclosure.js';

/** A bound on a whole Mission that its successor sets, lifts or moves, in plain words. */
export type BoundChange = { name: string; was?: string; now?: string };

type Bounded = Pick<Disclosure, 'intent' | 'client_context'>;

const NAMES = { ...BOUND_NAMES, max_uses: 'further tokens', delegation_depth: 'hand-offs' };

/**
 * The bounds that differ. Without a catalog, levels, tiers and actions are shown by their raw
 * labels.
 */
export function boundChanges(prior: Bounded, next: Bounded, catalog?: Catalog): BoundChange[] {
  const [before, after] = [boundsIn(prior), boundsIn(next)];
  return Object.keys({ ...before, ...after }).flatMap((key) => {
    const [was, now] = [ownMember(before, key), ownMember(after, key)];
    if (was !== undefined && now !== undefined && sameJson(was, now)) return [];
    const name = ownMember(NAMES, key) ?? describeKey(key);
    return {
      name: name.replace(/^./, (initial) => initial.toUpperCase()),
      ...(was !== undefined && { was: describeBound(key, was, catalog) }),
      ...(now !== undefined && { now: describeBound(key, now, catalog) }),
    };
  });
}

/** A purpose's deadline and duration are left out, since they show as the Mission's end. */
function boundsIn({ intent, client_context }: Bounded): JsonObject {
  const { tenant: _tenant, ...own } = intent.context ?? {};
  const { expires_at: _end, max_duration: _length, ...counts } = client_context?.constraints ?? {};
  return { ...own, ...counts };
}

function describeBound(key: string, value: Json, catalog: Catalog | undefined): string {
  const named = (labels: Record<string, { name: string }> = {}) =>
    ownMember(labels, String(value))?.name ?? describeKey(String(value));
  switch (key) {
    case 'max_calls':
      return describeCalls(callLimitSchema.parse(value), catalog);
    case 'assurance_level':
      return named(catalog?.config.assurance_levels);
    case 'risk_tier':
      return named(catalog?.config.risk_tiers);
    case 'geo_bounds':
    case 'data_classification':
      return NARROWINGS.allow_deny.describe(value);
    default:
      return describeValue(value, describeKey(key));
  }
}
