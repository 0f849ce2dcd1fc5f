import type { Call } from '@missionbound/authority-client';
import {
  type ApprovalStep,
  budgetOf,
  describeAwaited,
  describeMoney,
  readLowerBudget,
  reviewOf,
} from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { approvalOf } from '../mission/approval.js';
import { actsForTenant } from '../mission/cause.js';
import type { DocumentedMission } from '../mission/mission.js';
import { missionConflict } from '../mission/refusals.js';

type Answer = Call<'decide'>;

const WAITS_FOR: Record<Exclude<ApprovalStep, 'administrator'>, string> = {
  queue: 'an earlier request to be decided',
  user: 'its user',
  clarification: "the agent's revision",
};

export const forbidden = (reason: string) =>
  new OAuthError('access_denied', reason, { status: 403 });

export function requireDecider(mission: DocumentedMission, answer: Answer): void {
  const { subject, administrator, budget } = answer;
  if (actsForTenant(answer)) {
    const other = administrator ? 'Another administrator' : 'Someone else';
    if (mission.subject === subject) throw forbidden(`${other} must review a Mission of your own`);
    if (budget !== undefined) throw forbidden("Only a Mission's user can lower its budget");
  } else if ((mission.subject ?? mission.context?.actor?.sub ?? subject) !== subject) {
    throw missionConflict('Someone else has decided on this Mission, or is asked to', mission);
  }
}

/** An answer that lowered the budget changed the disclosure, so its repeat has the earlier hash. */
export function requireShown(mission: DocumentedMission, answer: Answer): void {
  const { consent_rendering_hash: current, approval, disclosure } = mission;
  const shown = answer.consent_rendering_hash;
  const lowered = approval.lowered?.from === shown && approval.lowered.to === current;
  if (shown === current || (lowered && answer.budget === budgetOf(disclosure)?.amount)) return;
  throw missionConflict('What was shown is not what this Mission asks for', mission);
}

export function isRepeat(mission: DocumentedMission, answer: Answer): boolean {
  const { state, approval, superseded_by } = mission;
  const { move, subject } = answer;
  if (move === 'reject') return approval.outcome === 'denied';
  if (state !== 'pending_approval')
    return move === 'approve' && (state === 'active' || superseded_by !== null);
  if (!actsForTenant(answer))
    return approval.step === (move === 'approve' ? 'administrator' : 'clarification');
  return move === 'approve' && !!approval.review?.given?.some((one) => one.subject === subject);
}

/** A second approval with a lower budget is no repeat, and must not seem to have lowered it. */
export function requireSameBudget(mission: DocumentedMission, answer: Answer): void {
  const { move, budget, currency } = answer;
  if (move !== 'approve' || budget === undefined) return;
  if (!readLowerBudget(mission.disclosure, budget, currency)) return;
  const approved = budgetOf(mission.disclosure);
  const terms = approved ? `a budget of ${describeMoney(approved)}` : 'no budget';
  const reason = `You have already approved this with ${terms}, so your answer changed nothing`;
  throw missionConflict(reason, mission);
}

/** Refuses an answer that the proposal is not waiting for. A user may reject it at any step. */
export function requireStep(mission: DocumentedMission, answer: Answer): void {
  const { move } = answer;
  const { step, outcome = 'expired' } = mission.approval;
  if (mission.state !== 'pending_approval' || !step) {
    const reason = `Cannot ${move} a Mission that is ${mission.state}`;
    throw missionConflict(reason, mission, { request_status: outcome });
  }
  const isTurn = step === (actsForTenant(answer) ? 'administrator' : 'user');
  if (isTurn || (move === 'reject' && !actsForTenant(answer))) return;
  const awaited =
    step === 'administrator' ? describeAwaited(reviewOf(approvalOf(mission))) : WAITS_FOR[step];
  throw missionConflict(`This request waits for ${awaited}`, mission);
}
