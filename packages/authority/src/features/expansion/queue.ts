import {
  beyond,
  isAutomatic,
  isTerminal,
  Refusal,
  rebase,
  ruleFor,
  staleValidations,
} from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import { BY_POLICY, BY_SYSTEM } from '../../model/mission/cause.js';
import { asOf, authorityOf, type DocumentedMission, isDue } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import type { Turn } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Drafts } from '../workflow/drafts.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';

/**
 * A lineage's proposed successors are decided one at a time, oldest first. The one at the front
 * holds the expansion lock, and is always written against the Mission that is running.
 */
@Injectable()
export class ExpansionQueue {
  constructor(
    private readonly store: MissionStore,
    private readonly lineages: LineageStore,
    private readonly drafts: Drafts,
    private readonly proposers: ProposerStore,
    private readonly workflow: Workflow,
    private readonly registry: Registry,
  ) {}

  /** Call it after any change to the lineage. It goes on until the front waits for someone. */
  async advance(turn: Turn, lineageId: string): Promise<void> {
    for (;;) {
      const [front] = await this.lineages.pending(turn.transaction, lineageId, 1);
      const latest = front && (await this.lineages.latest(turn.transaction, lineageId));
      if (!latest || (await this.step(turn, front, asOf(latest, turn.now))) === 'waits') return;
    }
  }

  private async step(turn: Turn, front: DocumentedMission, current: DocumentedMission) {
    if (isDue(front, turn.now)) return this.workflow.close(turn, front, 'expired', BY_SYSTEM);
    if (isTerminal(current.state)) {
      const reason = `The Mission that it would expand is ${current.state}`;
      return this.workflow.close(turn, front, 'cancelled', BY_SYSTEM, reason);
    }
    if (front.supersedes !== current.id) return this.rebase(turn, front, current);
    if (front.approval.step !== 'queue' || current.state !== 'active') return 'waits';
    if (await this.needsNobody(turn, front, current)) {
      return this.workflow.activate(turn, front, BY_POLICY);
    }
    await this.workflow.waitFor(turn, front, 'user');
    return 'waits';
  }

  private async rebase(turn: Turn, front: DocumentedMission, current: DocumentedMission) {
    const { catalog } = this.registry;
    const missing = beyond(
      front.derivation.change?.added ?? [],
      authorityOf(current),
      catalog.vocabulary,
    );
    if (missing.length === 0 && (await this.isAccessRequest(turn, front))) {
      return this.workflow.satisfy(turn, front, current.id, BY_SYSTEM);
    }
    const base = await this.store.findDocumented(front.supersedes ?? '', turn.transaction);
    if (!base) throw new Error(`${front.id} has no predecessor`);
    try {
      const content = {
        disclosure: rebase(front.disclosure, base.disclosure, current, catalog, turn.now),
        inputs: front.derivation,
        predecessor: current,
        decideBy: front.due_at ?? turn.now,
      };
      return await this.drafts.rewrite(turn, front, content, 'mission.rebased', BY_SYSTEM);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const reason = `It no longer fits the Mission: ${error.message}`;
      return this.workflow.close(
        turn,
        front,
        'failed',
        { ...BY_SYSTEM, reason: 'It no longer fits the Mission' },
        reason,
      );
    }
  }

  /**
   * Only an access request qualifies, since its intent is the one that the user approved. Policy
   * must not give back what a person refused, so after any objection a person decides. So too
   * if a validation went stale in the queue, since it cannot be renewed within a turn.
   */
  private async needsNobody(turn: Turn, front: DocumentedMission, current: DocumentedMission) {
    const { settings, catalog } = this.registry;
    const rule = ruleFor(settings.approvals.rules, front);
    return (
      (await this.isAccessRequest(turn, front)) &&
      staleValidations(front.derivation.validations, turn.now).length === 0 &&
      isAutomatic(rule, authorityOf(current), authorityOf(front), catalog.vocabulary) &&
      !(await this.lineages.hasObjection(turn.transaction, front.lineage_id))
    );
  }

  /** Not if a fresh intent shares it, since that starts a grant, which needs its user's sign-in. */
  private async isAccessRequest({ transaction, now }: Turn, { id, approval }: DocumentedMission) {
    const channels = [approval.channel, ...(await this.proposers.channels(transaction, id, now))];
    return channels.every((channel) => channel === 'access_request');
  }
}
