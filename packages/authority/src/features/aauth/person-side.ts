import {
  type Call,
  CLARIFICATION_ROUNDS,
  canonicalCode,
  type Interaction,
  selectorOf,
} from '@missionbound/authority-client';
import { Clock, OAuthError, secretsMatch } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { requireAuthentication } from '../../model/gate/step-up.js';
import { BY_SYSTEM, byPerson } from '../../model/mission/cause.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { AgentBindings, anothersAgent } from '../../store/aauth/agent-bindings.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { requireUnblocked } from '../../store/standings/standing-lock.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { Caps } from '../workflow/caps.js';
import { ProposalCuts } from '../workflow/proposal-cuts.js';
import { type InteractionState, InteractionStates } from './interaction-states.js';
import { InteractionStore } from './interaction-store.js';
import { MissionLog } from './mission-log.js';

type Answer = Call<'answerInteraction'>;

const WRONG_CODES = 5;

const invalidCode = () =>
  new OAuthError('invalid_code', 'This code is wrong, or has already been used.', { status: 410 });

/**
 * The operations by which a signed-in person finds and answers an AAuth agent's requests. Proposals
 * are decided like any other.
 */
@Injectable()
export class PersonSide {
  constructor(
    private readonly states: InteractionStates,
    private readonly store: InteractionStore,
    private readonly bindings: AgentBindings,
    private readonly log: MissionLog,
    private readonly missions: MissionStore,
    private readonly caps: Caps,
    private readonly cuts: ProposalCuts,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
    private readonly clock: Clock,
  ) {}

  /** Uses a code up. It decides nothing, and only addresses a new agent's proposal to the person. */
  async enterCode(
    call: Call<'enterCode'>,
    { accountIssuer: issuer }: Caller,
  ): Promise<Interaction> {
    const { tenant, subject } = call;
    const filter = { issuer, tenant };
    const code = canonicalCode(call.code);
    if (!code) throw invalidCode();
    const candidates = await this.store.withSelector(filter, selectorOf(code));
    const match = candidates.find((candidate) => secretsMatch(code, candidate.code));
    if (!match) {
      for (const { id } of candidates) await this.countWrongCode(filter, id);
      throw invalidCode();
    }
    return this.states.change(filter, match.id, async (transaction, { stored, view, mission }) => {
      if (stored.opened || view.status === 'locked') throw invalidCode();
      if (view.status === 'expired')
        throw new OAuthError('expired', 'This code has expired.', { status: 408 });
      const person = mission.subject ?? (await this.bindings.personOf(mission, transaction));
      if ((person ?? subject) !== subject) throw anothersAgent();
      await requireUnblocked(transaction, mission, subject);

      if (mission.subject === null) {
        if (view.status !== 'pending') throw invalidCode();
        await this.caps.requireRoomToWait(transaction, { ...mission, subject });
        await this.missions.saveState(transaction, { ...mission, subject });
        await this.cuts.apply(transaction, { ...mission, subject });
      }
      await this.store.save(transaction, { ...stored, opened: true });
    });
  }

  async interactions(
    call: Call<'interactions'>,
    { accountIssuer: issuer }: Caller,
  ): Promise<Interaction[]> {
    const { tenant, subject, id, mission_id } = call;
    const filter = { issuer, tenant, subject };
    if (id) return [(await this.states.read(filter, id)).view];
    const found = await (mission_id
      ? this.store.ofProposal(filter, mission_id)
      : this.store.openPrompts(filter, this.clock.now()));
    const views: Interaction[] = [];
    for (const stored of found) views.push((await this.states.stateOf(stored)).view);
    return views;
  }

  answerInteraction(call: Answer, { accountIssuer: issuer }: Caller): Promise<Interaction> {
    const { tenant, subject, id, move } = call;
    return this.states.change({ issuer, tenant, subject }, id, async (transaction, current) => {
      const { status } = current.view;
      if (move !== 'ask' && status === (move === 'accept' ? 'approved' : 'denied')) return;
      if (status !== 'pending')
        throw missionConflict('This request is no longer open', current.mission);
      await requireUnblocked(transaction, current.mission);
      await (move === 'ask'
        ? this.ask(transaction, current, call)
        : this.decide(transaction, current, call));
    });
  }

  private async ask(
    transaction: LineageTransaction,
    { stored, mission }: InteractionState,
    call: Answer,
  ): Promise<void> {
    const { chat, clarifies } = stored;
    const question = requireText(call, 'Write a question first');
    const last = chat.at(-1);
    if (!clarifies) throw missionConflict('This agent takes no questions', mission);
    if (last && last.answer === undefined) {
      if (last.question === question) return;
      throw missionConflict('The agent has yet to answer your last question', mission);
    }
    if (chat.length >= CLARIFICATION_ROUNDS)
      throw missionConflict(`No more than ${CLARIFICATION_ROUNDS} questions can be asked`, mission);
    await this.store.save(transaction, { ...stored, chat: [...chat, { question }] });
    await this.log.add(transaction, mission, 'clarification.asked', byPerson(call), { question });
  }

  private async decide(
    transaction: LineageTransaction,
    { stored, mission }: InteractionState,
    call: Answer,
  ): Promise<void> {
    const { prompt } = stored;
    if (!prompt) throw missionConflict('A proposal is decided on its approval page', mission);
    const cause = byPerson(call);
    if (call.move === 'decline') {
      await this.store.save(transaction, { ...stored, outcome: 'denied' });
      return this.log.add(transaction, mission, `${prompt.kind}.declined`, cause, namesOf(prompt));
    }

    const { sign_in } = call;
    if (prompt.kind !== 'completion') await this.log.running(transaction, mission);
    if (stored.object) await this.log.requireOpen(transaction, mission, stored.object);
    if (prompt.kind === 'sign_in') requireAuthentication([prompt.demand], sign_in, transaction.now);
    const answer =
      prompt.kind === 'question' ? requireText(call, 'Write an answer first') : undefined;
    await this.store.save(transaction, { ...stored, outcome: 'approved', answer, sign_in });
    const words = { ...namesOf(prompt), answer };
    await this.log.add(transaction, mission, `${prompt.kind}.accepted`, cause, words);
    if (prompt.kind !== 'completion') return;
    await this.transitions.apply(transaction, mission, 'completed', cause);
    await this.queue.advance(transaction, mission.lineage_id);
  }

  private async countWrongCode(filter: MissionFilter, id: string): Promise<void> {
    await this.states.change(filter, id, async (transaction, current) => {
      if (current.stored.opened || current.view.status !== 'pending') return;
      const stored = { ...current.stored, wrong_codes: current.stored.wrong_codes + 1 };
      if (stored.wrong_codes < WRONG_CODES) return this.store.save(transaction, stored);
      const end = { outcome: 'locked', reason: 'Its code was entered wrongly too often' } as const;
      await this.states.withdraw(transaction, current, end, BY_SYSTEM);
    });
  }
}

function requireText({ text }: Answer, otherwise: string): string {
  if (text === undefined) throw new OAuthError('invalid_request', otherwise);
  return text;
}

/** Several permissions may wait at once, so the log entry names the action that was answered. */
function namesOf(prompt: NonNullable<Interaction['prompt']>) {
  return { action: prompt.kind === 'permission' ? prompt.action : undefined };
}
