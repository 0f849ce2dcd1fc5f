import type { Call } from '@missionbound/authority-client';
import type { ApprovalStep } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import type { DocumentedMission } from '../mission/mission.js';
import { conflict } from '../mission/refusals.js';

type Answer = Call<'decide'>;

const WAITS_FOR: Record<ApprovalStep, string> = {
  queue: 'an earlier request to be decided',
  user: 'its user',
  clarification: "the agent's revision",
  administrator: 'an administrator',
};

export function requireDecider(mission: DocumentedMission, answer: Answer): void {
  const { subject, administrator } = answer;
  if (administrator && mission.subject === subject) {
    const reason = 'Another administrator must review a Mission of your own';
    throw new OAuthError('access_denied', reason, { status: 403 });
  }
  const addressee = mission.subject ?? mission.context?.actor?.sub ?? subject;
  if (!administrator && addressee !== subject) {
    throw conflict('Someone else has decided on this Mission, or is asked to', mission);
  }
}

export function requireShown(mission: DocumentedMission, answer: Answer): void {
  if (answer.consent_rendering_hash === mission.consent_rendering_hash) return;
  throw conflict('What was shown is not what this Mission asks for', mission);
}

export function isRepeat(mission: DocumentedMission, { move, administrator }: Answer): boolean {
  const { state, approval, superseded_by } = mission;
  if (move === 'reject') return approval.outcome === 'denied';
  if (state !== 'pending_approval')
    return move === 'approve' && (state === 'active' || superseded_by !== null);
  return (
    !administrator && approval.step === (move === 'approve' ? 'administrator' : 'clarification')
  );
}

/** Refuses an answer that the proposal is not waiting for. A user may reject it at any step. */
export function requireStep(mission: DocumentedMission, { move, administrator }: Answer): void {
  const { step, outcome = 'expired' } = mission.approval;
  if (mission.state !== 'pending_approval' || !step) {
    const reason = `Cannot ${move} a Mission that is ${mission.state}`;
    throw conflict(reason, mission, { request_status: outcome });
  }
  if (administrator ? step === 'administrator' : step === 'user' || move === 'reject') return;
  throw conflict(`This request waits for ${WAITS_FOR[step]}`, mission);
}
