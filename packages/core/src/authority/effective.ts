import { splitByAction, subtract, withinLimits } from './change.js';
import { type AuthorizationDetail, membersOf } from './detail.js';
import { BoundRules, type Vocabulary } from './vocabulary.js';

type Details = readonly AuthorizationDetail[];

/**
 * An action of one entry that is redundant, since each entry in `by` also allows it in full. A
 * request needs only one entry to permit it, so this entry's bounds do not limit the action.
 */
export type Covered = { entry: number; action: string; by: number[] };

const UNREGISTERED = new BoundRules('member', {});

/** Whether `wide` permits every request that `narrow` does, for an action that both have. */
function allowsAllOf(
  wide: AuthorizationDetail,
  narrow: AuthorizationDetail,
  vocabulary: Vocabulary,
): boolean {
  // A call to an API has no type, so an entry with no members of its own covers entries of any
  // type.
  const members = wide.type === narrow.type ? membersOf(narrow) : {};
  const rules = vocabulary.hasType(wide.type) ? vocabulary.membersOf(wide.type) : UNREGISTERED;
  return (
    withinLimits(narrow.constraints, wide.constraints, vocabulary.constraints) &&
    withinLimits(members, membersOf(wide), rules)
  );
}

/**
 * Groups the entries by action and resource, since only those in one group can cover each other.
 */
function rivalsIn(details: Details) {
  const parts = details.flatMap((detail, entry) =>
    detail.actions.map((action) => ({ detail, entry, action })),
  );
  return [...Map.groupBy(parts, ({ detail, action }) => `${action} ${detail.resource}`).values()];
}

export function coveredActions(details: Details, vocabulary: Vocabulary): Covered[] {
  return rivalsIn(details).flatMap((rivals) => {
    type Rival = (typeof rivals)[number];
    // Of two entries that allow the same, the first covers the second.
    const covers = (one: Rival, other: Rival) =>
      one !== other &&
      allowsAllOf(one.detail, other.detail, vocabulary) &&
      (one.entry < other.entry || !allowsAllOf(other.detail, one.detail, vocabulary));
    const widest = rivals.filter((one) => !rivals.some((other) => covers(other, one)));
    return rivals.flatMap((one) => {
      const by = widest.filter((other) => covers(other, one)).map(({ entry }) => entry);
      return by.length > 0 ? [{ entry: one.entry, action: one.action, by }] : [];
    });
  });
}

/** The actions of the entry at that position that no other entry covers. */
export function uncoveredActions(details: Details, entry: number, covered: readonly Covered[]) {
  return (details[entry]?.actions ?? []).filter(
    (action) => !covered.some((one) => one.entry === entry && one.action === action),
  );
}

/**
 * The same authority without its redundant actions, so that each remaining bound really limits it.
 */
export function effectiveAuthority(
  details: Details,
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const covered = coveredActions(details, vocabulary);
  return details
    .map((detail, entry) => ({ ...detail, actions: uncoveredActions(details, entry, covered) }))
    .filter(({ actions }) => actions.length > 0);
}

/** For each action, the entries that are not wider than another. */
export function narrowestOf(details: Details, vocabulary: Vocabulary): AuthorizationDetail[] {
  const wider = rivalsIn(splitByAction(details)).flatMap((rivals) =>
    rivals.filter(({ detail }) =>
      rivals.some(
        (other) =>
          allowsAllOf(detail, other.detail, vocabulary) &&
          !allowsAllOf(other.detail, detail, vocabulary),
      ),
    ),
  );
  return subtract(
    details,
    wider.map(({ detail }) => detail),
  );
}
