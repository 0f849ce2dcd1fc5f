import {
  type Catalog,
  type Decision,
  type Evaluation,
  jsonDigest,
  type Money,
  moneySchema,
  ownMember,
  toolOf,
} from '@missionbound/core';
import type { AuditEvent } from '../mission/audit-event.js';
import type { Mission } from '../mission/mission.js';
import type { Denial } from './verdict.js';

/** An evaluation whose caller may ask about that Mission at that resource. */
export interface AuthzenQuestion {
  mission_id: string;
  lineage_id: string;
  /** The users and clients whose standings bear on it. */
  parties: (string | null)[];
  resource: string;
  evaluation: Evaluation;
  caller: { client_id: string; holder: string };
  /** Set if the resource pins its tools, and this one has not been approved. */
  withheld?: Denial;
}

/** What a spending action would cost, if it names a valid amount. */
export function spendOf(
  { resource, evaluation }: AuthzenQuestion,
  catalog: Catalog,
): Money | undefined {
  const { name, properties: { amount, currency } = {} } = evaluation.action;
  return catalog.isSpending(resource, name)
    ? moneySchema.safeParse({ amount, currency }).data
    : undefined;
}

export function parameterDigest({ action, resource, context }: Evaluation): string {
  return (
    context?.parameter_digest ?? jsonDigest([action.properties ?? {}, resource.properties ?? {}])
  );
}

/** The audit event for a decision. */
export function decisionRecord(
  question: AuthzenQuestion,
  mission: Mission,
  { decision, context = {} }: Decision,
  rules: { catalog: Catalog; policy_version: string },
): AuditEvent {
  const { evaluation, resource, caller } = question;
  const { reservation } = context;
  const token = evaluation.context?.token;
  const action = evaluation.action.name;
  const refused = decision ? undefined : spendOf(question, rules.catalog);
  return {
    mission,
    event_type: decision ? 'decision.permitted' : 'decision.denied',
    actor: { client_id: mission.client_id, sub: mission.subject, act: token?.act ?? null },
    prior_state: mission.state,
    decision: {
      id: context.evaluation_id ?? '',
      outcome: decision ? 'permit' : 'deny',
      reason: context.reason,
      constraint: context.mission_constraint,
      limit: context.mission_limit,
      cause: context.mission_cause,
      resource,
      action,
      action_wording: ownMember(rules.catalog.resource(resource)?.actions ?? {}, action),
      refused_spend: refused && { amount: String(refused.amount), currency: refused.currency },
      repeated: reservation?.repeated || undefined,
      call_approval_id: context.call_approval_id ?? context.call_approval?.id,
      call_denied: context.call_approval?.status === 'denied' || undefined,
      tool: rules.catalog.pinsTools(resource) ? toolOf(evaluation) : undefined,
      enforcement_point: caller.client_id,
      token_jti: token?.jti,
      policy_version: rules.policy_version,
      parameter_digest: parameterDigest(evaluation),
    },
    reservation: reservation && {
      id: reservation.id,
      amount: reservation.amount,
      currency: reservation.currency,
    },
  };
}
