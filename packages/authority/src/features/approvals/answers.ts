import { type Call, protocolOf } from '@missionbound/authority-client';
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
import {
  isRepeat,
  requireDecider,
  requireShown,
  requireStep,
} from '../../model/approvals/answer-checks.js';
import { picked } from '../../model/approvals/picks.js';
import { requireAuthentication } from '../../model/gate/step-up.js';
import { demandsOf } from '../../model/mission/approval.js';
import { byPerson, type Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { conflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { Bindings } from '../../store/agents/agent-bindings.js';
import { type Turn, Turns } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { Caps } from '../workflow/caps.js';
import { Drafts } from '../workflow/drafts.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';
import { Renewals } from './renewals.js';
import { STOPPED_WAITING } from './withdrawals.js';

type Decision = Call<'decide'>;

/** What people answer to a proposal. Repeating an answer is safe, and changes nothing. */
@Injectable()
export class Decisions {
  constructor(
    private readonly turns: Turns,
    private readonly store: MissionStore,
    private readonly workflow: Workflow,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
    private readonly caps: Caps,
    private readonly proposers: ProposerStore,
    private readonly renewals: Renewals,
    private readonly bindings: Bindings,
    private readonly drafts: Drafts,
    private readonly registry: Registry,
  ) {}

  async decide(issuer: string, decision: Decision): Promise<DocumentedMission> {
    const { mission_id, tenant } = decision;
    if (decision.move === 'approve') {
      const mayDecide = (mission: DocumentedMission) => requireDecider(mission, decision);
      await this.renewals.renew(mission_id, { issuer, tenant }, mayDecide);
    }
    return this.turns.at(mission_id, { issuer, tenant }, async (turn, stored) => {
      const mission = asOf(stored, turn.now);
      requireDecider(mission, decision);
      requireShown(mission, decision);
      if (isRepeat(mission, decision)) return mission;
      requireStep(mission, decision);

      const { actor, initiated_by } = byPerson(decision);
      const cause = { actor: { ...actor, client_id: mission.client_id }, initiated_by };
      const own = { ...mission, subject: mission.subject ?? decision.subject };
      const decided = await this[decision.move](turn, own, decision, cause);
      await this.queue.advance(turn, mission.lineage_id);
      return decided;
    });
  }

  private async approve(turn: Turn, before: DocumentedMission, decision: Decision, cause: Cause) {
    const { auth_time, acr } = decision;
    if (await this.proposers.haveAllLapsed(turn.transaction, before.id, turn.now)) {
      throw conflict(STOPPED_WAITING, before);
    }
    requireAuthentication(demandsOf(before.approval), { auth_time, acr }, turn.now);
    // It lapsed since it was looked at. The next try renews it.
    const [stale] = staleValidations(before.derivation.validations, turn.now);
    if (stale) throw new Unavailable(stale.issuer, new Error(`${stale.validation_id} has expired`));
    if (before.supersedes) await this.workflow.requirePredecessor(turn, before);
    else await this.caps.requireRoomToRun(turn, before);
    if (decision.administrator) return this.workflow.activate(turn, before, cause);
    if (protocolOf(before.client_id) === 'aauth')
      await this.bindings.bind(turn.transaction, before, decision.subject);

    const mission = { ...before, approval: { ...before.approval, auth_time, acr } };
    if (!mission.approval.needs_administrator) return this.workflow.activate(turn, mission, cause);
    await this.transitions.note(turn, mission, 'approval.given', cause);
    return this.workflow.waitFor(turn, mission, 'administrator');
  }

  private reject(turn: Turn, mission: DocumentedMission, _decision: Decision, cause: Cause) {
    const approval = { ...mission.approval, objected: true };
    return this.workflow.close(turn, { ...mission, approval }, 'denied', cause);
  }

  private async clarify(turn: Turn, before: DocumentedMission, decision: Decision, cause: Cause) {
    if (decision.administrator || before.approval.channel === 'access_request') {
      throw conflict('This request can only be approved or denied', before);
    }
    const struck = picked(before.disclosure, decision.struck ?? []);
    const smaller = this.without(before, struck);
    const clarification = {
      clarification_handle: `${before.id}.${randomId('clr')}`,
      rejected_authorization_details: struck,
      user_note: decision.note,
    };
    const mission = {
      ...before,
      derivation: {
        ...before.derivation,
        struck: joinActions([...(before.derivation.struck ?? []), ...struck]),
      },
      approval: { ...before.approval, objected: true, clarification },
    };
    if (protocolOf(before.client_id) === 'aauth') return this.narrow(turn, mission, smaller, cause);
    await this.store.saveContent(turn.transaction, mission);
    const evidence = { struck, ...(decision.note !== undefined && { note: decision.note }) };
    await this.transitions.note(turn, mission, 'clarification.requested', { ...cause, evidence });
    return this.workflow.waitFor(turn, mission, 'clarification');
  }

  /** An AAuth agent cannot revise a proposal, and takes whichever of its tools are approved. */
  private async narrow(
    turn: Turn,
    before: DocumentedMission,
    disclosure: Disclosure,
    cause: Cause,
  ) {
    const content = { disclosure, inputs: before.derivation, decideBy: before.due_at ?? turn.now };
    const own = { ...before, approval: { ...before.approval, clarification: undefined } };
    const revised = await this.drafts.rewrite(turn, own, content, 'mission.revised', cause);
    return this.workflow.waitFor(turn, revised, 'user');
  }

  /** With nothing left, no revision could answer the request. */
  private without({ disclosure }: DocumentedMission, struck: AuthorizationDetail[]): Disclosure {
    try {
      return withhold(disclosure, struck, this.registry.catalog);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new OAuthError('invalid_request', 'Nothing would be left; deny the request instead');
    }
  }
}
