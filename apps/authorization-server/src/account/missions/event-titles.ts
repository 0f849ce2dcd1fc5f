import type { MissionRecord } from '@missionbound/authority';
import { type AuditRecord, ownMember } from '@missionbound/core';
import { AAUTH_EVENTS } from '../aauth/words.js';

const TITLES: Record<string, string> = {
  'mission.rebased': 'Brought up to date with a newer version',
  'mission.suspended': 'Suspended',
  'mission.revoked': 'Revoked',
  'mission.completed': 'Completed',
  'mission.superseded': 'Replaced with a newer version',
  'mission.expired': 'Expired',
  'mission.actor-revoked': 'Actor evicted',
  'expansion.collapsed': 'Asked for again',
  'validation.renewed': 'Checked again with the resource',
  'key.added': 'The agent began to use another key',
  'key.rotated': 'The agent replaced its key',
  'identifier.resolved': 'An auditor looked the Mission up by an alias',
  'reservation.committed': 'Spending confirmed',
  'reservation.released': 'Spending released',
  'evidence.read': 'Confidential evidence read',
  ...AAUTH_EVENTS,
};

/** What can happen to a proposal. For a successor, each follows the word "Change". */
const OF_PROPOSAL: Record<string, string> = {
  'mission.proposed': 'Proposed',
  'mission.revised': 'Revised',
  'mission.activated': 'Approved',
  'mission.expired': 'Left unanswered until it expired',
  'approval.given': 'Approved for review',
  'clarification.requested': 'Sent back',
};

const CLOSINGS: Record<string, string> = {
  approved: 'No longer needed',
  denied: 'Denied',
  cancelled: 'Cancelled',
};

/** Whether this record is the one with which its Mission replaced another. */
export function isSuccession({ event_type, prior_state, mission }: AuditRecord): boolean {
  return (
    event_type === 'mission.activated' && prior_state !== 'suspended' && mission.supersedes !== null
  );
}

/** What happened, in words that cannot mistake a proposal's fate for that of the running Mission. */
export function titleOf(record: AuditRecord, mission: MissionRecord): string {
  const { event_type, prior_state } = record;
  if (prior_state === 'suspended') {
    if (event_type === 'mission.activated') return 'Resumed';
    if (event_type === 'mission.suspended') return 'Kept suspended';
  }
  const { change } = mission.disclosure;
  if (isSuccession(record) && change?.added.length === 0 && change.removed.length > 0) {
    return 'Access taken away';
  }
  const step = proposalStep(record, mission);
  if (step) return mission.supersedes ? `Change ${step.toLowerCase()}` : step;
  return ownMember(TITLES, event_type) ?? 'Something else happened';
}

function proposalStep({ event_type, prior_state }: AuditRecord, { approval }: MissionRecord) {
  if (prior_state !== null && prior_state !== 'pending_approval') return undefined;
  return event_type === 'mission.rejected'
    ? (ownMember(CLOSINGS, approval.status) ?? 'Closed without approval')
    : ownMember(OF_PROPOSAL, event_type);
}
