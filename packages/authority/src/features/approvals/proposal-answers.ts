import { type Call, protocolOf, type Result } from '@missionbound/authority-client';
import {
  type AuthorizationDetail,
  type Disclosure,
  joinActions,
  Refusal,
  staleValidations,
  withhold,
} from '@missionbound/core';
import { OAuthError, randomId, Unavailable } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import {
  isRepeat,
  requireDecider,
  requireSameBudget,
  requireShown,
  requireStep,
} from '../../model/approvals/answer-checks.js';
import { picked } from '../../model/approvals/picks.js';
import { requireAuthentication } from '../../model/gate/step-up.js';
import { approvalOf } from '../../model/mission/approval.js';
import { demandsOf } from '../../model/mission/approval-progress.js';
import { actsForTenant, byPerson, type Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { AgentBindings } from '../../store/aauth/agent-bindings.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { requireUnblocked } from '../../store/standings/standing-lock.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { Caps } from '../workflow/caps.js';
import { Drafts } from '../workflow/drafts.js';
import { ProposalCuts, wasCutAway } from '../workflow/proposal-cuts.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';
import { Budgets } from './budgets.js';
import { Renewals } from './renewals.js';
import { Reviews } from './reviews.js';
import { STOPPED_WAITING } from './withdrawals.js';

type Answer = Call<'decide'>;

/**
 * Records a user's or a reviewer's answer to a proposal. Repeating an answer is safe, and
 * changes nothing.
 */
@Injectable()
export class ProposalAnswers {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly store: MissionStore,
    private readonly workflow: Workflow,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
    private readonly caps: Caps,
    private readonly proposers: ProposerStore,
    private readonly renewals: Renewals,
    private readonly budgets: Budgets,
    private readonly reviews: Reviews,
    private readonly cuts: ProposalCuts,
    private readonly bindings: AgentBindings,
    private readonly drafts: Drafts,
    private readonly registry: Registry,
  ) {}

  async decide(answer: Answer, { accountIssuer: issuer }: Caller): Promise<Result<'decide'>> {
    const { mission_id, tenant } = answer;
    if (answer.move === 'approve') {
      const mayDecide = (mission: DocumentedMission) => requireDecider(mission, answer);
      await this.renewals.renew(mission_id, { issuer, tenant }, mayDecide);
    }
    return this.transactions.forMission(
      mission_id,
      { issuer, tenant },
      async (transaction, stored) => {
        const asked = asOf(stored, transaction.now);
        requireDecider(asked, answer);
        await this.reviews.admit(transaction, asked, answer);
        const mission = await this.cuts.forAnswer(transaction, asked, answer);
        if (wasCutAway(mission)) {
          await this.queue.advance(transaction, mission.lineage_id);
          return approvalOf(mission);
        }
        requireShown(mission, answer);
        if (isRepeat(mission, answer)) {
          requireSameBudget(mission, answer);
          return approvalOf(mission);
        }
        requireStep(mission, answer);
        await requireUnblocked(transaction, mission, answer.subject);

        const { actor, initiated_by } = byPerson(answer);
        const cause = { actor: { ...actor, client_id: mission.client_id }, initiated_by };
        const own = { ...mission, subject: mission.subject ?? answer.subject };
        const decided = await this[answer.move](transaction, own, answer, cause);
        await this.queue.advance(transaction, mission.lineage_id);
        return approvalOf(decided);
      },
    );
  }

  private async approve(
    transaction: LineageTransaction,
    before: DocumentedMission,
    answer: Answer,
    cause: Cause,
  ) {
    const { auth_time, acr } = answer;
    if (await this.proposers.haveAllLapsed(transaction, before.id, transaction.now)) {
      throw missionConflict(STOPPED_WAITING, before);
    }
    requireAuthentication(demandsOf(before.approval), { auth_time, acr }, transaction.now);
    // A validation can lapse between its renewal and this transaction. The caller's next try renews
    // it.
    const [stale] = staleValidations(before.derivation.validations, transaction.now);
    if (stale) throw new Unavailable(stale.issuer, new Error(`${stale.validation_id} has expired`));
    if (before.supersedes) await this.workflow.requirePredecessor(transaction, before);
    else await this.caps.requireRoomToRun(transaction, before);
    const settled = await this.budgets.lower(transaction, before, answer, cause);
    this.budgets.requireAllowed(settled);
    if (actsForTenant(answer)) return this.reviews.approve(transaction, settled, answer, cause);
    if (protocolOf(before.client_id) === 'aauth')
      await this.bindings.bind(transaction, before, answer.subject);

    const mission = { ...settled, approval: { ...settled.approval, auth_time, acr } };
    return this.reviews.approve(transaction, mission, answer, cause);
  }

  private reject(
    transaction: LineageTransaction,
    mission: DocumentedMission,
    _answer: Answer,
    cause: Cause,
  ) {
    const approval = { ...mission.approval, objected: true };
    return this.workflow.close(transaction, { ...mission, approval }, 'denied', cause);
  }

  private async clarify(
    transaction: LineageTransaction,
    before: DocumentedMission,
    answer: Answer,
    cause: Cause,
  ) {
    if (actsForTenant(answer) || before.approval.channel === 'access_request') {
      throw missionConflict('This request can only be approved or denied', before);
    }
    const struck = picked(before.disclosure, answer.struck ?? []);
    const smaller = this.without(before, struck);
    const clarification = {
      clarification_handle: `${before.id}.${randomId('clr')}`,
      rejected_authorization_details: struck,
      user_note: answer.note,
    };
    const mission = {
      ...before,
      derivation: {
        ...before.derivation,
        struck: joinActions([...(before.derivation.struck ?? []), ...struck]),
      },
      approval: { ...before.approval, objected: true, clarification },
    };
    if (protocolOf(before.client_id) === 'aauth')
      return this.narrow(transaction, mission, smaller, cause);
    await this.store.saveContent(transaction, mission);
    const evidence = { struck, ...(answer.note !== undefined && { note: answer.note }) };
    await this.transitions.note(transaction, mission, 'clarification.requested', {
      ...cause,
      evidence,
    });
    return this.workflow.waitFor(transaction, mission, 'clarification');
  }

  /** An AAuth agent cannot revise a proposal, and takes whichever of its tools are approved. */
  private async narrow(
    transaction: LineageTransaction,
    before: DocumentedMission,
    disclosure: Disclosure,
    cause: Cause,
  ) {
    const content = {
      disclosure,
      inputs: before.derivation,
      decideBy: before.due_at ?? transaction.now,
    };
    const own = { ...before, approval: { ...before.approval, clarification: undefined } };
    const revised = await this.drafts.rewrite(transaction, own, content, 'mission.revised', cause);
    return this.workflow.waitFor(transaction, revised, 'user');
  }

  /** Refuses to strike out everything, since no revision could then answer the request. */
  private without({ disclosure }: DocumentedMission, struck: AuthorizationDetail[]): Disclosure {
    try {
      return withhold(disclosure, struck, this.registry.catalogOf(disclosure.tenant));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new OAuthError('invalid_request', 'Nothing would be left; deny the request instead');
    }
  }
}
