import { type Covered, coveredActions, uncoveredActions } from '../authority/effective.js';
import { Vocabulary } from '../authority/vocabulary.js';
import { callLimitSchema } from '../bounds/keys.js';
import type { MissionIntent } from '../intent/schema.js';
import { type JsonObject, ownMember, sameJson } from '../json/json.js';
import { type BoundChange, boundChanges } from './bound-changes.js';
import type { Disclosure, Permission } from './disclosure.js';

/** A permission, with the entry that it stands for and that entry's name for each action. */
export type EffectivePermission = Permission & { entry: number; scopes: string[] };

const BUILT_IN_ONLY = new Vocabulary({ constraints: {}, types: {} });

/**
 * The covered actions. A `consent-1` disclosure lacks the list, so it is worked out from the
 * built-in bounds.
 */
export function coveredIn({ covered, authorization_details }: Disclosure): Covered[] {
  return covered ?? coveredActions(authorization_details, BUILT_IN_ONLY);
}

/**
 * The permissions to display. A limit is left out if another entry allows the action without it.
 */
export function effectivePermissions(disclosure: Disclosure): EffectivePermission[] {
  const { permissions, authorization_details: details } = disclosure;
  const covered = coveredIn(disclosure);
  return permissions.flatMap((permission, entry) => {
    const scopes = uncoveredActions(details, entry, covered);
    const actions = permission.actions.filter((_label, position) =>
      scopes.includes(details[entry]?.actions[position] ?? ''),
    );
    return actions.length > 0 ? [{ ...permission, actions, entry, scopes }] : [];
  });
}

export interface EffectiveChange {
  added: Permission[];
  removed: Permission[];
  kept: Permission[];
  /**
   * Permissions that were held before, and have changed only by what `bounds` shows. They count as
   * neither added nor removed.
   */
  relimited: Permission[];
  bounds: BoundChange[];
}

/** What to show of a successor's difference, whichever template its disclosure was made for. */
export function effectiveChange(disclosure: Disclosure): EffectiveChange | undefined {
  const { change, intent } = disclosure;
  if (!change) return undefined;
  const effective = effectivePermissions(disclosure);
  const inEffect = (permissions: Permission[]) =>
    withActions(permissions, ({ resource, limits }, label) =>
      effective.some(
        (one) =>
          one.resource === resource && sameJson(one.limits, limits) && one.actions.includes(label),
      ),
    );
  const added = inEffect(change.added);
  const followsBounds = (before: Permission, after: Permission, label: string) => {
    const held = effective.find(
      ({ resource, actions }) => resource === after.resource && actions.includes(label),
    );
    const action = held?.scopes[held.actions.indexOf(label)];
    return (
      before.resource === after.resource &&
      [before, after].every(({ actions }) => actions.includes(label)) &&
      differOnlyBy(before, after, movedLimits(change.prior_intent, intent, action))
    );
  };
  const isRelimited = (after: Permission, label: string) =>
    change.removed.some((before) => followsBounds(before, after, label));
  return {
    added: withActions(added, (after, label) => !isRelimited(after, label)),
    removed: withActions(
      change.removed,
      (before, label) => !added.some((after) => followsBounds(before, after, label)),
    ),
    relimited: withActions(added, isRelimited),
    kept: inEffect(change.kept),
    bounds: change.bounds ?? boundChanges({ intent: change.prior_intent }, { intent }),
  };
}

function withActions(
  permissions: Permission[],
  keeps: (permission: Permission, label: string) => boolean,
): Permission[] {
  return permissions.flatMap((permission) => {
    const actions = permission.actions.filter((label) => keeps(permission, label));
    return actions.length > 0 ? [{ ...permission, actions }] : [];
  });
}

type MovedLimit = { was?: string; now?: string };

/** The Mission-wide bounds that changed, in the wording of an entry for `action`. */
function movedLimits(prior: MissionIntent, next: MissionIntent, action?: string): MovedLimit[] {
  const { constraints } = BUILT_IN_ONLY;
  const wordsIn = (context: JsonObject = {}, key: string) => {
    const value = ownMember(context, key);
    const isElsewhere =
      key === 'max_calls' && callLimitSchema.safeParse(value).data?.scope !== action;
    return value === undefined || isElsewhere ? undefined : constraints.describe(key, value);
  };
  return Object.keys({ ...prior.context, ...next.context })
    .filter((key) => constraints.has(key))
    .map((key) => ({ was: wordsIn(prior.context, key), now: wordsIn(next.context, key) }))
    .filter(({ was, now }) => was !== now);
}

/**
 * Whether two permissions differ only by moved limits. A move counts only if both carry the limit,
 * since an entry's own cap may apply in its place.
 */
function differOnlyBy(before: Permission, after: Permission, moves: MovedLimit[]): boolean {
  const carries = ({ limits }: Permission, limit?: string) => !limit || limits.includes(limit);
  const made = moves.filter(({ was, now }) => carries(before, was) && carries(after, now));
  const rest = ({ limits }: Permission, side: keyof MovedLimit) =>
    limits.filter((limit) => !made.some((move) => move[side] === limit));
  return made.length > 0 && sameJson(rest(before, 'was'), rest(after, 'now'));
}
