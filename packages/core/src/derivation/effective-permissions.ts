import { type Covered, coveredActions, uncoveredActions } from '../authority/effective.js';
import { Vocabulary } from '../authority/vocabulary.js';
import { type BoundChange, boundChanges } from '../bounds/changes.js';
import { sameJson } from '../json/json.js';
import type { Disclosure, Permission } from './disclosure.js';

/** A permission, with the entry that it stands for and that entry's name for each action. */
export type EffectivePermission = Permission & { entry: number; scopes: string[] };

const BUILT_IN_ONLY = new Vocabulary({ constraints: {}, types: {} });

/** A `consent-1` disclosure does not list them, so it gets those that show without its catalog. */
export function coveredIn({ covered, authorization_details }: Disclosure): Covered[] {
  return covered ?? coveredActions(authorization_details, BUILT_IN_ONLY);
}

/** What to show of a Mission's authority: never a limit that another of its entries defeats. */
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
  bounds: BoundChange[];
}

/** What to show of a successor's difference, whichever template its disclosure was made for. */
export function effectiveChange(disclosure: Disclosure): EffectiveChange | undefined {
  const { change, intent } = disclosure;
  if (!change) return undefined;
  const effective = effectivePermissions(disclosure);
  const inEffect = (permissions: Permission[]) =>
    permissions.flatMap((permission) => {
      const { resource, limits } = permission;
      const alike = effective.filter(
        (one) => one.resource === resource && sameJson(one.limits, limits),
      );
      const actions = permission.actions.filter((label) =>
        alike.some((one) => one.actions.includes(label)),
      );
      return actions.length > 0 ? [{ ...permission, actions }] : [];
    });
  return {
    added: inEffect(change.added),
    removed: change.removed,
    kept: inEffect(change.kept),
    bounds: change.bounds ?? boundChanges({ intent: change.prior_intent }, { intent }),
  };
}
