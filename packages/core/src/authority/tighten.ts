import { quote, Refusal } from '../input/refusal.js';
import { type JsonObject, ownMember } from '../json/json.js';
import type { AuthorizationDetail } from './detail.js';
import type { BoundRules } from './vocabulary.js';

const refuse = (message: string) => new Refusal('invalid_authorization_details', message);

/** Bounds that satisfy both `current` and `added`. Refuses a pair that cannot both hold. */
export function tighten(current: JsonObject, added: JsonObject, rules: BoundRules): JsonObject {
  const tightened = Object.entries(rules.respell(added)).map(([key, value]) => {
    const bound = `The ${rules.noun} ${quote(key)}`;
    const narrowing = rules.narrowing(key);
    if (!narrowing.accepts(value)) throw refuse(`${bound} must be ${narrowing.expects}`);

    const existing = ownMember(current, key);
    if (existing === undefined) return [key, value] as const;
    const both = narrowing.meet(existing, value);
    if (both !== undefined) return [key, both] as const;
    const [left, right] = [existing, value].map((side) => quote(narrowing.describe(side)));
    throw refuse(`${bound} cannot be both ${left} and ${right}`);
  });
  return { ...current, ...Object.fromEntries(tightened) };
}

/** Whether some value satisfies both sides, for every bound that both name. */
export function overlaps(current: JsonObject, added: JsonObject, rules: BoundRules): boolean {
  return Object.entries(current).every(([key, existing]) => {
    const value = ownMember(added, key);
    return value === undefined || rules.narrowing(key).meet(existing, value) !== undefined;
  });
}

/** The unknown-constraint rule: a constraint travels only to a resource that must enforce it. */
export function requireEnforcer(detail: AuthorizationDetail, enforced: readonly string[]): void {
  const orphan = Object.keys(detail.constraints).find((key) => !enforced.includes(key));
  if (orphan !== undefined) {
    throw refuse(`Nothing at ${detail.resource} is registered to enforce ${quote(orphan)}`);
  }
}
