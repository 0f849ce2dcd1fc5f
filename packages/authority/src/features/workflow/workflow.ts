import type { ApprovalOutcome, ApprovalStep } from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import { closerOf } from '../../model/mission/approval.js';
import type { ApprovalProgress } from '../../model/mission/approval-progress.js';
import type { Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission, deadline } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Notifications } from '../notifications/notifications.js';
import { Pins } from '../tool-pins/pins.js';
import { Transitions } from '../transitions/transitions.js';
import { Entitlements } from './entitlements.js';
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
    private readonly entitlements: Entitlements,
    private readonly pins: Pins,
    private readonly registry: Registry,
  ) {}

  /**
   * Waiting for reviewers or for a revision starts `pending_seconds` afresh, since neither is at
   * the consent page. All the reviewers share that one wait.
   */
  async waitFor(
    transaction: LineageTransaction,
    before: DocumentedMission,
    step: ApprovalStep,
  ): Promise<DocumentedMission> {
    const mission = { ...before, approval: { ...before.approval, step } };
    if (step !== before.approval.step && (step === 'administrator' || step === 'clarification')) {
      mission.due_at = deadline(this.registry.pendingUntil(transaction.now), mission.expiry);
    }
    await this.store.saveState(transaction, mission);
    await this.store.saveApproval(transaction, mission);
    await this.notifications.tellApprovers(transaction, mission);
    return mission;
  }

  /** A successor starts in the transaction in which its predecessor ends. */
  async activate(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    cause: Cause,
    replaceable: readonly string[] = ['active'],
  ): Promise<DocumentedMission> {
    // A contraction adds nothing, so nothing that its user has lost may stand in its way.
    if (pending.approval.channel !== 'console')
      await this.entitlements.requireWhole(transaction, pending);
    await this.store.saveObjects(transaction, pending);
    await this.pins.keep(transaction, pending);
    let started_at = null;
    if (pending.supersedes) {
      const predecessor = await this.requirePredecessor(transaction, pending, replaceable);
      const { actor, initiated_by } = cause;
      const superseded = { ...predecessor, superseded_by: pending.id };
      await this.transitions.apply(transaction, superseded, 'completed', { actor, initiated_by });
      await this.store.inheritUses(transaction, pending);
      ({ started_at } = predecessor);
    }
    const active = await this.transitions.apply(
      transaction,
      { ...pending, started_at },
      'active',
      cause,
    );
    return this.conclude(transaction, active, cause, { outcome: 'approved', result_id: active.id });
  }

  /** Ends a proposal without activating it. The proposal's agent can read `reason`. */
  async close(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    outcome: Exclude<ApprovalOutcome, 'approved'>,
    cause: Cause,
    reason?: string,
  ): Promise<DocumentedMission> {
    const state = outcome === 'expired' ? 'expired' : 'rejected';
    const closed = await this.transitions.apply(transaction, pending, state, { reason, ...cause });
    return this.conclude(transaction, closed, cause, { outcome, reason });
  }

  /** Ends an access request that another expansion has answered. It needs no successor of its own. */
  async satisfy(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    by: string,
    cause: Cause,
  ): Promise<void> {
    const reason = `${by} already has what it asked for`;
    const closed = await this.transitions.apply(transaction, pending, 'rejected', {
      ...cause,
      reason,
    });
    await this.conclude(transaction, closed, cause, { outcome: 'approved', result_id: by });
  }

  async requirePredecessor(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    states: readonly string[] = ['active'],
  ): Promise<DocumentedMission> {
    const latest = await this.lineages.latest(transaction, pending.lineage_id);
    if (latest?.id !== pending.supersedes) {
      throw missionConflict('The Mission has changed since this was asked', pending);
    }
    const predecessor = asOf(latest, transaction.now);
    if (states.includes(predecessor.state)) return predecessor;
    throw missionConflict(
      `The Mission is ${predecessor.state}, so it cannot be changed`,
      predecessor,
    );
  }

  private async conclude(
    transaction: LineageTransaction,
    before: DocumentedMission,
    cause: Cause,
    end: Partial<ApprovalProgress>,
  ) {
    const closed_at = transaction.now.toISOString();
    const approval = { ...before.approval, step: undefined, clarification: undefined, closed_at };
    const mission = { ...before, approval: { ...approval, ...end, closed_by: closerOf(cause) } };
    await this.store.saveApproval(transaction, mission);
    await this.proposers.removeAnswered(transaction, mission);
    await this.notifications.retract(transaction, mission);
    await this.notifications.tellProposers(transaction, mission);
    return mission;
  }
}
