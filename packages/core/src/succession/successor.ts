import { joinActions, subtract, withinLimits } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import { effectiveAuthority } from '../authority/effective.js';
import type { Catalog } from '../catalog/catalog.js';
import { isFlat } from '../catalog/stage.js';
import { applyBudgets } from '../derivation/apply-budgets.js';
import { constraintsIn } from '../derivation/apply-constraints.js';
import { disclose } from '../derivation/disclose.js';
import { discloseBudgets } from '../derivation/disclose-budgets.js';
import { boundChanges } from '../disclosure/bound-changes.js';
import { type Disclosure, describePermission } from '../disclosure/disclosure.js';
import { endFrom } from '../disclosure/end.js';
import { Refusal } from '../input/refusal.js';
import { boundsOf } from '../intent/bounds.js';
import type { MissionIntent } from '../intent/schema.js';
import type { Addition } from './addition.js';
import { discloseRemaining, partiesOf } from './narrowed-proposal.js';

/** An approved Mission, as a successor builds on it. */
export interface Predecessor {
  id: string;
  disclosure: Disclosure;
  /** When its lineage was first approved. */
  started_at?: Date | null;
}

/** Adds to a disclosure how it differs from the Mission that it would replace. */
export function succeed(next: Disclosure, prior: Predecessor, catalog: Catalog): Disclosure {
  if (isFlat(next.stage) && (next.stage ?? 0) < (prior.disclosure.stage ?? Infinity)) {
    throw new Refusal(
      'invalid_request',
      'A successor cannot go back to an earlier migration stage',
    );
  }
  const [currency, before] = [next, prior.disclosure].map(
    ({ intent }) => boundsOf(intent, catalog).max_budget?.currency,
  );
  // In another currency, the lineage's spending so far would count for nothing.
  if (before !== undefined && currency !== before) {
    throw new Refusal('invalid_request', `A successor's max_budget must stay in ${before}`);
  }
  const client_context = contextAfter(prior.disclosure, next);
  const successor = { ...next, ...(client_context && { client_context }) };
  if (next.trifecta && !prior.disclosure.trifecta)
    successor.trifecta = { ...next.trifecta, completed: true };
  return { ...successor, change: changeFrom(prior, successor, catalog) };
}

/**
 * Compares only the effective authority, since adding or removing a covered entry changes nothing.
 */
function changeFrom(prior: Predecessor, next: Disclosure, catalog: Catalog): Disclosure['change'] {
  const { id, disclosure, started_at } = prior;
  const before = effectiveAuthority(disclosure.authorization_details, catalog.vocabulary);
  const after = effectiveAuthority(next.authorization_details, catalog.vocabulary);
  const added = subtract(after, disclosure.authorization_details);
  const describe = (details: AuthorizationDetail[]) =>
    details.map((detail) => describePermission(detail, catalog));
  return {
    supersedes: id,
    prior_intent: disclosure.intent,
    added: describe(added),
    removed: describe(subtract(before, after)),
    kept: describe(subtract(after, added)),
    bounds: boundChanges(disclosure, next, catalog),
    ...(started_at && {
      end: {
        was: endFrom(disclosure, started_at).at.toISOString(),
        now: endFrom(next, started_at).at.toISOString(),
      },
    }),
  };
}

/**
 * The successor's purpose context. It inherits each bound that the new context does not mention.
 */
function contextAfter({ client_context: before }: Disclosure, { client_context: own }: Disclosure) {
  if (!own || !before?.constraints) return own ?? before;
  return { ...own, constraints: { ...before.constraints, ...own.constraints } };
}

/** A successor with the predecessor's task and more authority. */
export function extend(prior: Predecessor, addition: Addition, catalog: Catalog): Disclosure {
  const { authorization_details } = prior.disclosure;
  const intent = makeRoom(prior.disclosure.intent, addition, catalog);
  const named = (name: string) =>
    intent.objects.some((own) => catalog.object(own) === catalog.object(name));
  const objects = [...intent.objects, ...addition.objects.filter((name) => !named(name))];
  const added = applyBudgets(addition.entries, catalog);
  const details = joinActions([...authorization_details, ...added]);
  const budgeted = discloseBudgets({ ...intent, objects }, details, catalog, added);
  const parts = { ...partiesOf(prior.disclosure), ...budgeted, details };
  return succeed(disclose(parts, catalog), prior, catalog);
}

/**
 * A limit in `context` binds every entry, so one that the addition passes has to leave it. Each
 * entry still carries its own value of that limit.
 */
function makeRoom(intent: MissionIntent, { entries }: Addition, catalog: Catalog): MissionIntent {
  const passed = constraintsIn(intent).filter(([key, limit]) =>
    entries.some(
      ({ constraints }) =>
        !withinLimits(constraints, { [key]: limit }, catalog.vocabulary.constraints),
    ),
  );
  if (passed.length === 0) return intent;
  const kept = Object.entries(intent.context ?? {}).filter(
    ([key]) => !passed.some(([gone]) => gone === key),
  );
  return { ...intent, context: Object.fromEntries(kept) };
}

/** A successor with the predecessor's task and less authority. */
export function contract(
  prior: Predecessor,
  struck: readonly AuthorizationDetail[],
  catalog: Catalog,
): Disclosure {
  const details = subtract(prior.disclosure.authorization_details, struck);
  if (details.length === 0) {
    throw new Refusal('invalid_request', 'Nothing would be left; revoke the Mission instead');
  }
  const parts = { ...partiesOf(prior.disclosure), intent: prior.disclosure.intent, details };
  return succeed(discloseRemaining(parts, catalog), prior, catalog);
}
