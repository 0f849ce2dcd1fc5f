import {
  type AuthenticationDemand,
  type Change,
  type Disclosure,
  sameJson,
  toPlainUtc,
} from '@missionbound/core';
import type { DocumentedMission } from '../mission/mission.js';

export function asksFor({ derivation }: DocumentedMission, change: Change): boolean {
  return sameJson(derivation.change ?? null, change);
}

/** Each agent computes an expiry from its own clock, so two that mean the same can differ a little. */
const SAME_EXPIRY_MS = 60_000;

/** Whether approving a pending proposal gives all that another asks for, and nothing else. */
export function isTwin(pending: DocumentedMission, change: Change, proposed: Disclosure): boolean {
  const apart = Date.parse(pending.expiry) - Date.parse(toPlainUtc(proposed.intent.mission_expiry));
  return (
    asksFor(pending, change) &&
    Math.abs(apart) < SAME_EXPIRY_MS &&
    sameJson(termsOf(pending.disclosure), termsOf(proposed))
  );
}

/** A client that asks for a certain sign-in cannot use an approval that was given without it. */
export function demandsAsMuch({ approval }: DocumentedMission, asked?: AuthenticationDemand) {
  return asked === undefined || sameJson(approval.asked ?? null, asked);
}

/**
 * A proposal's content apart from its authority and its expiry. `objects` is left out, since it
 * only names that authority.
 */
function termsOf({ intent, client_context, stage }: Disclosure) {
  const { objects: _objects, mission_expiry: _expiry, context = {}, ...task } = intent;
  return { task, context, client_context: client_context ?? null, stage: stage ?? null };
}
