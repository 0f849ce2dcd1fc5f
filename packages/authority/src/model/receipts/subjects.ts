import type { AuditRecord, DecisionEvidence, ReceiptSubject } from '@missionbound/core';
import { endOf, type Mission } from '../mission/mission.js';

/** An approved Mission, with the audit record that a receipt restates. */
interface Recorded {
  mission: Mission;
  record: AuditRecord;
  /** The evidence that came with its proposal. */
  evidence_id: string | null;
  /** The evidence that holds a call's arguments, if a person was asked about it. */
  call_evidence_id?: string;
}

/** A Mission and its user, as one audience knows them. */
export interface AudienceView {
  audience: string;
  mission_id: string;
  subject: string | null;
}

/**
 * What a receipt says. Members are picked one by one, so that no text which a record has, or later
 * gains, can reach a receipt. An audience's receipt has no id that another audience's could share.
 */
export function subjectOf(recorded: Recorded, view?: AudienceView): ReceiptSubject {
  const { mission, record, evidence_id } = recorded;
  const { origin, proposal_hash, authority_hash, consent_rendering_hash } = record.mission;
  const id = view?.mission_id ?? mission.id;
  const sub = view ? view.subject : mission.subject;
  return {
    mission: { id, origin, proposal_hash, authority_hash, consent_rendering_hash },
    tenant: mission.tenant,
    actor: { client_id: mission.client_id, sub, act: record.actor.act },
    ...(view
      ? { audience: view.audience }
      : { evidence_id, record: { sequence: record.sequence, hash: record.hash } }),
    ...(record.decision
      ? { decision: decisionOf(record.decision, view ? undefined : recorded.call_evidence_id) }
      : { approval: approvalOf(recorded, view) }),
  };
}

function approvalOf({ mission, record }: Recorded, view?: AudienceView) {
  const initiated_by = record.initiated_by ?? 'system';
  if (view) return { initiated_by };
  return {
    initiated_by,
    approver: record.actor.sub ?? undefined,
    expiry: endOf(mission),
    supersedes: record.mission.supersedes ?? undefined,
  };
}

function decisionOf(decision: DecisionEvidence, evidence_id?: string) {
  const { id, outcome, reason, resource, action, repeated } = decision;
  const { parameter_digest, policy_version, enforcement_point, tool } = decision;
  return {
    evaluation_id: id,
    outcome,
    reason,
    resource,
    action,
    tool,
    parameter_digest,
    policy_version,
    enforcement_point,
    repeated,
    // A denial's record names the approval that it waits for, which nobody has given.
    call_approval_id: outcome === 'permit' ? decision.call_approval_id : undefined,
    evidence_id,
  };
}
