import type { ApprovalOutcome, ApprovalStep } from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import { type ApprovalProgress, closerOf } from '../../model/mission/approval.js';
import type { Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { conflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import type { Turn } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Notifications } from '../notifications/notifications.js';
import { Transitions } from '../transitions/transitions.js';
import { deadline } from './drafts.js';
import { ProposerStore } from './proposer-store.js';

/** Moves a pending Mission from step to step and to its end, and tells those who wait. */
@Injectable()
export class Workflow {
  constructor(
    private readonly store: MissionStore,
    private readonly lineages: LineageStore,
    private readonly proposers: ProposerStore,
    private readonly transitions: Transitions,
    private readonly notifications: Notifications,
    private readonly registry: Registry,
  ) {}

  /** A step that nobody sits in front of gets the whole of `pending_seconds`. */
  async waitFor(
    turn: Turn,
    before: DocumentedMission,
    step: ApprovalStep,
  ): Promise<DocumentedMission> {
    const mission = { ...before, approval: { ...before.approval, step } };
    if (step === 'administrator' || step === 'clarification') {
      mission.due_at = deadline(this.registry.pendingUntil(turn.now), mission.expiry);
    }
    await this.store.saveState(turn.transaction, mission);
    await this.store.saveApproval(turn.transaction, mission);
    await this.notifications.tellApprovers(turn, mission);
    return mission;
  }

  /** A successor starts in the transaction in which its predecessor ends. */
  async activate(
    turn: Turn,
    pending: DocumentedMission,
    cause: Cause,
    replaceable: readonly string[] = ['active'],
  ): Promise<DocumentedMission> {
    let started_at = null;
    if (pending.supersedes) {
      const predecessor = await this.requirePredecessor(turn, pending, replaceable);
      const { actor, initiated_by } = cause;
      const superseded = { ...predecessor, superseded_by: pending.id };
      await this.transitions.apply(turn, superseded, 'completed', { actor, initiated_by });
      await this.store.inheritUses(turn.transaction, pending);
      ({ started_at } = predecessor);
    }
    const active = await this.transitions.apply(turn, { ...pending, started_at }, 'active', cause);
    return this.conclude(turn, active, cause, { outcome: 'approved', result_id: active.id });
  }

  /** Ends a proposal without activating it. `reason` is in our words, and its agent reads it. */
  async close(
    turn: Turn,
    pending: DocumentedMission,
    outcome: Exclude<ApprovalOutcome, 'approved'>,
    cause: Cause,
    reason?: string,
  ): Promise<DocumentedMission> {
    const state = outcome === 'expired' ? 'expired' : 'rejected';
    const closed = await this.transitions.apply(turn, pending, state, { reason, ...cause });
    return this.conclude(turn, closed, cause, { outcome, reason });
  }

  /** Ends an access request that another expansion has answered. It needs no successor of its own. */
  async satisfy(turn: Turn, pending: DocumentedMission, by: string, cause: Cause): Promise<void> {
    const reason = `${by} already has what it asked for`;
    const closed = await this.transitions.apply(turn, pending, 'rejected', { ...cause, reason });
    await this.conclude(turn, closed, cause, { outcome: 'approved', result_id: by });
  }

  async requirePredecessor(
    turn: Turn,
    pending: DocumentedMission,
    states: readonly string[] = ['active'],
  ): Promise<DocumentedMission> {
    const latest = await this.lineages.latest(turn.transaction, pending.lineage_id);
    if (latest?.id !== pending.supersedes) {
      throw conflict('The Mission has changed since this was asked', pending);
    }
    const predecessor = asOf(latest, turn.now);
    if (states.includes(predecessor.state)) return predecessor;
    throw conflict(`The Mission is ${predecessor.state}, so it cannot be changed`, predecessor);
  }

  private async conclude(
    turn: Turn,
    before: DocumentedMission,
    cause: Cause,
    end: Partial<ApprovalProgress>,
  ) {
    const closed_at = turn.now.toISOString();
    const approval = { ...before.approval, step: undefined, clarification: undefined, closed_at };
    const mission = { ...before, approval: { ...approval, ...end, closed_by: closerOf(cause) } };
    await this.store.saveApproval(turn.transaction, mission);
    await this.proposers.removeAnswered(turn.transaction, mission);
    await this.notifications.retract(turn, mission);
    await this.notifications.tellProposers(turn, mission);
    return mission;
  }
}
