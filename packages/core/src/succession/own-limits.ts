import { shareAction } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import type { BoundRules } from '../authority/vocabulary.js';
import { folderOfFile } from '../bounds/folders.js';
import { factFor, isBoundKey } from '../bounds/keys.js';
import { justAdmitting, NARROWINGS } from '../bounds/narrowing.js';
import type { Catalog } from '../catalog/catalog.js';
import { grantsOf, objectsNamed } from '../catalog/objects.js';
import { constraintsIn } from '../derivation/apply-constraints.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import { type Json, type JsonObject, ownMember, sameJson } from '../json/json.js';

type Limit = [key: string, value: Json];

/**
 * The limits at a resource that may come from the Mission's user. One that equals the catalog's is
 * left out unless the call has a fact for it, since it may make sense for its own action alone.
 */
export function ownLimitsAt(
  resource: string,
  approved: Disclosure,
  facts: JsonObject,
  catalog: Catalog,
): Limit[] {
  const grants = grantsOf(objectsNamed(approved.intent.objects, catalog));
  const isGranted = (entry: AuthorizationDetail, [key, value]: Limit) =>
    grants.some(
      (grant) =>
        shareAction(grant, entry) && sameJson(ownMember(grant.constraints, key) ?? null, value),
    );
  const onEntries = approved.authorization_details
    .filter((entry) => entry.resource === resource)
    .flatMap((entry) =>
      Object.entries(entry.constraints).filter(
        (limit) => Object.hasOwn(facts, factFor(limit[0])) || !isGranted(entry, limit),
      ),
    );
  return [...constraintsIn(approved.intent), ...onEntries].filter(([key]) => !isBoundKey(key));
}

/**
 * One value for each key of `limits`: the first that admits the call, or else the call's own. A
 * built-in bound is never moved, and no key is dropped.
 */
export function limitsCovering(facts: JsonObject, limits: Limit[], rules: BoundRules): JsonObject {
  const covering = ([key, value]: Limit): Limit => {
    const fact = ownMember(facts, factFor(key));
    if (fact === undefined || isBoundKey(key)) return [key, value];
    const narrowing = rules.narrowing(key);
    const known = limits.find(([other, limit]) => other === key && narrowing.admits(fact, limit));
    if (known) return known;
    const held = limits.flatMap(([other, limit]) => (other === key ? limit : []));
    const wanted = narrowing === NARROWINGS.folder ? foldersFor(fact, held) : fact;
    return [key, justAdmitting(wanted, narrowing) ?? value];
  };
  return Object.fromEntries(limits.toReversed().map(covering));
}

/**
 * A file's folder stands for it, so that its neighbours need no approval each. A folder that holds
 * one of the `held` ones does not, since it would undo a limit that the user has set.
 */
function foldersFor(fact: Json, held: Json[]): Json {
  const places = [fact].flat().map((path) => {
    const folder = typeof path === 'string' ? folderOfFile(path) : undefined;
    return folder && !held.some((own) => NARROWINGS.folder.implies(own, folder)) ? folder : path;
  });
  const [only, ...others] = new Set(places);
  return only !== undefined && others.length === 0 ? only : [...new Set(places)];
}
