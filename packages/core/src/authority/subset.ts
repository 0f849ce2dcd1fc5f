import { quote, Refusal } from '../input/refusal.js';
import { type JsonObject, ownMember } from '../json/json.js';
import { type AuthorizationDetail, membersOf } from './detail.js';
import type { RequestedDetail } from './requested-detail.js';
import { resolveResource } from './resource-identifier.js';
import type { BoundRules, Vocabulary } from './vocabulary.js';

/** The entries of `details` that have the type and resource that `requested` names. */
export function counterpartsOf(
  requested: RequestedDetail,
  details: readonly AuthorizationDetail[],
): AuthorizationDetail[] {
  const resource = resolveResource(
    requested.resource,
    details.map((detail) => detail.resource),
  );
  return details.filter((detail) => detail.type === requested.type && detail.resource === resource);
}

/**
 * The subset rule. Grants `requested` from each approved entry that covers it, and refuses if none
 * does. A bound that the request leaves out is inherited, so none is ever dropped.
 */
export function grantSubset(
  requested: RequestedDetail,
  approved: readonly AuthorizationDetail[],
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const memberRules = vocabulary.membersOf(requested.type);
  const granted: AuthorizationDetail[] = [];
  let reason: string | undefined;

  for (const entry of counterpartsOf(requested, approved)) {
    const actions = requested.actions ?? entry.actions;
    const unapproved = actions.find((action) => !entry.actions.includes(action));
    if (unapproved !== undefined) {
      // This reason never replaces that of an entry that has the actions, which is the closer
      // match.
      reason ??= `the action ${quote(unapproved)} was not approved`;
      continue;
    }
    const narrower = vocabulary.constraints.read(requested.constraints, entry.constraints);
    const excess =
      excessOf(narrower, entry.constraints, vocabulary.constraints) ??
      excessOf(requested.members, membersOf(entry), memberRules);
    if (excess) {
      reason = excess;
      continue;
    }
    const constraints = { ...entry.constraints, ...narrower };
    granted.push({ ...entry, ...requested.members, actions, constraints });
  }

  if (granted.length > 0) return granted;
  reason ??= `no ${requested.type} entry was approved for it`;
  throw new Refusal(
    'invalid_authorization_details',
    `authorization_details ask too much of ${quote(requested.resource)}: ${reason}`,
  );
}

function excessOf(requested: JsonObject, approved: JsonObject, rules: BoundRules) {
  for (const [key, value] of Object.entries(requested)) {
    const bound = `the ${rules.noun} ${quote(key)}`;
    const limit = ownMember(approved, key);
    const narrowing = rules.narrowing(key);
    if (limit === undefined) return `${bound} was not approved`;
    if (!narrowing.accepts(value)) return `${bound} must be ${narrowing.expects}`;
    if (!narrowing.implies(value, limit)) {
      return `${bound} goes beyond the approved ${quote(narrowing.describe(limit))}`;
    }
  }
  return undefined;
}
