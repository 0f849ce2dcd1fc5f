import { beyond, joinActions, meets, mergeAuthority } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import type { Catalog } from '../catalog/catalog.js';
import { grantsOf, objectsNamed } from '../catalog/objects.js';
import { isFlat } from '../catalog/stage.js';
import { bindToIntent } from '../derivation/apply-constraints.js';
import { type Disclosure } from '../disclosure/disclosure.js';
import { Refusal } from '../input/refusal.js';
import { parseTimestamp } from '../time/timestamp.js';
import { mergeIntent } from './merge-intent.js';
import { discloseRemaining, partiesOf } from './narrowed-proposal.js';
import { type Predecessor, succeed } from './successor.js';

/**
 * Rewrites a proposal that was made against `base`, so that it asks for the same change to
 * `current`.
 */
export function rebase(
  proposed: Disclosure,
  base: Disclosure,
  current: Predecessor,
  catalog: Catalog,
  now: Date,
): Disclosure {
  // Two purposes cannot be merged: each side was checked only against the objects, lifetime and
  // approvers of its own.
  if (proposed.intent.purpose !== current.disclosure.intent.purpose) {
    const reason = `The running Mission has another purpose; propose it again against ${current.id}`;
    throw new Refusal('invalid_request', reason);
  }
  const intent = mergeIntent(base.intent, proposed.intent, current.disclosure.intent);
  const merged = mergeAuthority(
    base.authorization_details,
    proposed.authorization_details,
    current.disclosure.authorization_details,
    catalog.vocabulary,
  );
  // Each side's conditions must also bind what the other side added.
  const details = isFlat(proposed.stage)
    ? merged
    : joinActions(bindToIntent(merged, intent, catalog));
  if (details.length === 0 || (parseTimestamp(intent.mission_expiry) ?? now) <= now) {
    throw new Refusal('invalid_request', 'Nothing is left of it now that the Mission has changed');
  }
  const { agent_note, notices } = proposed;
  const named = [proposed, current.disclosure].flatMap((side) => side.intent.objects);
  intent.objects.push(...sourcesOf(details, intent.objects, named, catalog));
  const next = discloseRemaining(
    { ...partiesOf(proposed), intent, details, notices, agent_note },
    catalog,
  );
  return succeed(next, current, catalog);
}

/**
 * One side of a rebase may have dropped an object from which the other added something. A Mission
 * may use only what its objects grant, so that object must be named again.
 */
function sourcesOf(
  details: AuthorizationDetail[],
  named: string[],
  others: string[],
  catalog: Catalog,
) {
  const grants = (names: string[]) => grantsOf(objectsNamed(names, catalog));
  const unexplained = beyond(details, grants(named), catalog.vocabulary);
  return [...new Set(others)].filter(
    (name) =>
      !named.includes(name) &&
      grants([name]).some((grant) => meets(unexplained, grant, catalog.vocabulary)),
  );
}
