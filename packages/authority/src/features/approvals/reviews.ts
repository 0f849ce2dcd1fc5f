import type { Call } from '@missionbound/authority-client';
import { describeAwaited, reviewersAmong } from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import { forbidden } from '../../model/approvals/answer-checks.js';
import { awaitedAfter, neededNow, reviewAfter } from '../../model/approvals/reviews.js';
import { actsForTenant, type Cause } from '../../model/mission/cause.js';
import type { DocumentedMission } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';
import { StandingStore } from '../../store/standings/standing-store.js';
import { Transitions } from '../transitions/transitions.js';
import { ApprovalRules } from '../workflow/approval-rules.js';
import { Workflow } from '../workflow/workflow.js';

type Answer = Call<'decide'>;

/** Counts the approvals of a proposal, and activates it once it has all that its rules need. */
@Injectable()
export class Reviews {
  constructor(
    private readonly rules: ApprovalRules,
    private readonly standings: StandingStore,
    private readonly transitions: Transitions,
    private readonly workflow: Workflow,
  ) {}

  /** Refuses a reviewer whom the proposal does not need. */
  async admit(transaction: LineageTransaction, mission: DocumentedMission, answer: Answer) {
    if (!actsForTenant(answer)) return;
    const { as, needed } = await this.judge(transaction, mission, answer);
    // An administrator is told what state a request is in, even if it needs no review.
    if (as.length > 0 || (needed.length === 0 && answer.administrator)) return;
    throw forbidden('You are not among those who must review this request');
  }

  async approve(
    transaction: LineageTransaction,
    before: DocumentedMission,
    answer: Answer,
    cause: Cause,
  ): Promise<DocumentedMission> {
    const { needed, as } = await this.judge(transaction, before, answer);
    const earlier = before.approval.review?.given ?? [];
    const given = actsForTenant(answer) ? [...earlier, { subject: answer.subject, as }] : [];
    if (actsForTenant(answer)) {
      const awaited = awaitedAfter(needed, earlier);
      if (!as.some((reviewer) => awaited.includes(reviewer))) {
        const review = { needed, awaited, approved_by: earlier.map(({ subject }) => subject) };
        throw missionConflict(`This request waits for ${describeAwaited(review)}`, before);
      }
    }

    const mission = { ...before, approval: { ...before.approval, ...reviewAfter(needed, given) } };
    if (awaitedAfter(needed, given).length === 0) {
      return this.workflow.activate(transaction, mission, cause);
    }
    await this.transitions.note(transaction, mission, 'approval.given', cause);
    return this.workflow.waitFor(transaction, mission, 'administrator');
  }

  /** The reviewers that the proposal needs at this moment, and which of them the answerer is. */
  private async judge(transaction: LineageTransaction, mission: DocumentedMission, answer: Answer) {
    const standings = await this.standings.read([mission.subject, answer.subject], transaction);
    const user = standings.ofUser(mission, mission.subject);
    const { groups } = standings.ofUser(mission, answer.subject);
    const needed = neededNow(mission, this.rules.of(mission.tenant), user.groups);
    const own = reviewersAmong({ administrator: answer.administrator, groups });
    return { needed, as: needed.filter((reviewer) => own.includes(reviewer)) };
  }
}
