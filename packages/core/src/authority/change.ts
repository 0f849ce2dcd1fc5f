import { canonicalJson, type JsonObject, ownMember } from '../json/json.js';
import { normalizeDetails } from './canonical-order.js';
import { type AuthorizationDetail, membersOf } from './detail.js';
import { overlaps } from './tighten.js';
import type { BoundRules, Vocabulary } from './vocabulary.js';

type Details = readonly AuthorizationDetail[];

/** How one Mission's authority differs from its predecessor's, action by action. */
export type Change = { added: AuthorizationDetail[]; removed: AuthorizationDetail[] };

/** One entry for each action: the unit in which authority is compared, struck out and added. */
export function splitByAction(details: Details): AuthorizationDetail[] {
  return details.flatMap((detail) =>
    detail.actions.map((action) => ({ ...detail, actions: [action] })),
  );
}

/** Joins the entries that differ only in their actions. */
export function joinActions(details: Details): AuthorizationDetail[] {
  const joined = new Map<string, AuthorizationDetail>();
  for (const detail of details) {
    const shape = canonicalJson({ ...detail, actions: [] });
    const actions = [...(joined.get(shape)?.actions ?? []), ...detail.actions];
    joined.set(shape, { ...detail, actions });
  }
  return normalizeDetails([...joined.values()]);
}

export function subtract(from: Details, taken: Details): AuthorizationDetail[] {
  const gone = new Set(splitByAction(taken).map(canonicalJson));
  return joinActions(splitByAction(from).filter((part) => !gone.has(canonicalJson(part))));
}

export function changeBetween(before: Details, after: Details): Change {
  return { added: subtract(after, before), removed: subtract(before, after) };
}

/**
 * Applies to `current` the change that led from `base` to `edited`. An action that one side gave up
 * stays gone, even if the other side changed its bounds.
 */
export function mergeAuthority(
  base: Details,
  edited: Details,
  current: Details,
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const { added, removed } = changeBetween(base, edited);
  const isIn = (details: Details, part: AuthorizationDetail) => meets(details, part, vocabulary);
  const gone = splitByAction(removed).filter((part) => !isIn(edited, part) || !isIn(current, part));
  const merged = splitByAction([...subtract(current, removed), ...added]);
  return joinActions(merged.filter((part) => !isIn(gone, part)));
}

/** Whether two entries are about the same action at the same resource, whatever their bounds. */
export function shareAction(left: AuthorizationDetail, right: AuthorizationDetail): boolean {
  return (
    left.type === right.type &&
    left.resource === right.resource &&
    left.actions.some((action) => right.actions.includes(action))
  );
}

/** Whether some request is allowed both by `entry` and by one of `details`. */
export function meets(
  details: Details,
  entry: AuthorizationDetail,
  vocabulary: Vocabulary,
): boolean {
  return details.some(
    (other) => shareAction(other, entry) && boundsOverlap(other, entry, vocabulary),
  );
}

/** The parts of `details` that no entry of `held` allows in full. */
export function beyond(
  details: Details,
  held: Details,
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const covers = (entry: AuthorizationDetail, part: AuthorizationDetail) =>
    shareAction(entry, part) &&
    withinLimits(part.constraints, entry.constraints, vocabulary.constraints) &&
    withinLimits(membersOf(part), membersOf(entry), vocabulary.membersOf(entry.type));
  return splitByAction(details).filter((part) => !held.some((entry) => covers(entry, part)));
}

/** Whether `bounds` has every one of `limits`, and none of them looser. */
export function withinLimits(bounds: JsonObject, limits: JsonObject, rules: BoundRules): boolean {
  return Object.entries(limits).every(([key, limit]) => {
    const value = ownMember(bounds, key);
    return value !== undefined && rules.narrowing(key).implies(value, limit);
  });
}

/** The resource at which two changes ask for one action under bounds that exclude each other. */
export function conflictBetween(
  left: Change,
  right: Change,
  vocabulary: Vocabulary,
): string | undefined {
  // An entry that both changes add is no conflict.
  const own = subtract(right.added, left.added);
  return subtract(left.added, right.added).find((one) =>
    own.some((other) => shareAction(one, other) && !boundsOverlap(one, other, vocabulary)),
  )?.resource;
}

function boundsOverlap(
  one: AuthorizationDetail,
  other: AuthorizationDetail,
  vocabulary: Vocabulary,
): boolean {
  return (
    overlaps(one.constraints, other.constraints, vocabulary.constraints) &&
    overlaps(membersOf(one), membersOf(other), vocabulary.membersOf(one.type))
  );
}
