import { resolveResource } from '../authority/resource-identifier.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import { ownMember } from '../json/json.js';
import type { MissionState } from '../lifecycle/lifecycle.js';
import { describeMoney } from '../values/money.js';
import type { BreachCause, DecisionEvidence, DenialReason, Reservation } from '../wire/decision.js';
import type { AuditRecord } from './audit-chain.js';

/** A version of a Mission or, if it was never activated, a proposal for one. */
export interface LineageMember {
  id: string;
  generation: number;
  activated_at: string | null;
  disclosure: Pick<Disclosure, 'authorization_details' | 'permissions'>;
}

export interface DecisionWords {
  verdict: string;
  /**
   * The action's wording. Absent if the catalog has none, since the caller's own name for it is
   * untrusted.
   */
  action?: string;
  amount?: string;
  /** What has become of the reserved amount. Absent once it has been spent. */
  settlement?: string;
  /** @deprecated Use `settlement`. */
  standing?: string;
  why?: string;
}

const SETTLEMENTS: Record<Reservation['state'], string | undefined> = {
  reserved: 'Not yet confirmed',
  committed: undefined,
  released: 'Released',
};

const REASONS: Record<
  Exclude<DenialReason, 'mission_inactive' | 'outside_authority' | 'constraint'>,
  string
> = {
  actor_revoked: 'It, or whoever delegated to it, had been evicted',
  key_required: 'That API does not take tokens that are bound to no key',
  unknown_chain: 'Its token named a delegation that this Mission never made',
  mission_required: 'It named no Mission',
  outside_token: 'Its token did not cover it',
  invalid_amount: 'No valid amount was reported for it',
  idempotency_conflict: 'It passed for a repeat of a different request',
  policy: "The organization's policy forbids it",
  invalid_request: 'The request was not valid',
  approval_required: 'It needed the user to approve that very call',
  tool_changed: 'The tool was new or had changed, and the user had not accepted that',
  unavailable: 'The API could not serve it at the time',
};

const LIMITS: Record<string, string> = {
  max_budget: 'It did not fit the budget',
  max_calls: 'It had been done as often as allowed',
  max_duration: 'The working time had run out',
  assurance_level: "The user's sign-in was not strong enough",
  risk_tier: "The Mission's level of risk ruled it out",
  geo_bounds: 'It was outside the allowed regions',
  data_classification: 'It was outside the allowed classes of data',
};

const CAUSES: Record<BreachCause, string> = {
  other_currency: "It was not in the budget's currency",
  missing_fact: 'It lacked the detail needed to check a limit',
  unknown_label: 'An unknown label kept a limit from being checked',
  unknown_type: 'That kind of access is not known to the server',
  token_age: "Its token was older than the Mission's level of risk allows",
};

const STOPS: Partial<Record<MissionState, string>> = {
  pending_approval: 'The Mission had not been approved',
  rejected: 'The Mission had not been approved',
  suspended: 'The Mission was suspended',
  revoked: 'The Mission had been revoked',
  completed: 'The Mission had been completed',
};

/** A record of the decision point in plain words. `state` is that of its reservation at present. */
export function describeDecision(
  record: AuditRecord,
  lineage: readonly LineageMember[],
  state?: Reservation['state'],
): DecisionWords | undefined {
  const { decision } = record;
  if (!decision) return undefined;
  const money = record.reservation ?? decision.refused_spend;
  const settlement = state && SETTLEMENTS[state];
  const words = {
    action: decision.action_wording ?? describeAction(decision, lineage),
    amount: money && describeMoney(money),
    settlement,
    standing: settlement,
  };
  if (decision.outcome === 'deny') {
    return { ...words, verdict: 'Refused', why: whyRefused(record, decision, lineage) };
  }
  if (decision.call_approval_id)
    return { ...words, verdict: 'Allowed', why: 'The user had approved that very call' };
  return decision.repeated
    ? { ...words, verdict: 'Allowed again', why: 'It repeated an earlier request, and counts once' }
    : { ...words, verdict: 'Allowed' };
}

/** An action in the words that the user was last shown for it, at that resource or at any. */
export function describeAction(
  request: { action: string; resource?: string },
  lineage: readonly LineageMember[],
): string | undefined {
  return lineage.map((member) => wordingIn(member, request)).findLast(Boolean);
}

function wordingIn(
  { disclosure: { authorization_details, permissions } }: LineageMember,
  { action, resource }: { action: string; resource?: string },
): string | undefined {
  const index = authorization_details.findIndex(
    (entry) =>
      entry.actions.includes(action) &&
      (resource === undefined || resolveResource(entry.resource, [resource])),
  );
  return permissions[index]?.actions[authorization_details[index]?.actions.indexOf(action) ?? -1];
}

function whyRefused(
  record: AuditRecord,
  decision: DecisionEvidence,
  lineage: readonly LineageMember[],
): string | undefined {
  if (decision.call_denied) return 'The user had denied that very call';
  switch (decision.reason) {
    case 'mission_inactive':
      if (record.superseded_by) return 'That version had been replaced';
      // A Mission expires before its log records that, so the record may still show it active.
      return STOPS[record.new_state] ?? 'The Mission had expired';
    case 'outside_authority':
      return whyNotHeld(record, decision, lineage);
    case 'constraint':
      return whichLimit(decision);
    default:
      return decision.reason && REASONS[decision.reason];
  }
}

function whyNotHeld(
  { mission }: AuditRecord,
  decision: DecisionEvidence,
  lineage: readonly LineageMember[],
): string {
  const own = lineage.find(({ id }) => id === mission.id)?.generation ?? 0;
  const holders = lineage.filter((member) => member.activated_at && wordingIn(member, decision));
  if (holders.some(({ generation }) => generation < own)) return 'That access had been taken away';
  return holders.length > 0 ? 'It was not approved until later' : 'It was never approved';
}

function whichLimit({ constraint = '', cause, limit, refused_spend }: DecisionEvidence): string {
  // Older records have neither `limit` nor `refused_spend`, so an amount is missing only if `limit`
  // is there.
  if (constraint === 'max_budget' && limit && !refused_spend) return REASONS.invalid_amount;
  const sentence =
    (cause && CAUSES[cause]) ?? ownMember(LIMITS, constraint) ?? 'It was outside a limit';
  return limit ? `${sentence}: ${limit}` : sentence;
}
