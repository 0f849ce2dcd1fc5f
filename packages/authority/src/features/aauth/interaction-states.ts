import type { Interaction } from '@missionbound/authority-client';
import { isTerminal, removalsIn } from '@missionbound/core';
import { Clock, notFound } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { approvalOf } from '../../model/mission/approval.js';
import type { Cause } from '../../model/mission/cause.js';
import { holdsInFull } from '../../model/mission/held-objects.js';
import { asOf, authorityOf, type DocumentedMission, endOf } from '../../model/mission/mission.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { Registry } from '../../registry/registry.js';
import { AgentBindings } from '../../store/aauth/agent-bindings.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { Withdrawals } from '../approvals/withdrawals.js';
import { InteractionStore, type StoredInteraction } from './interaction-store.js';
import { MissionLog } from './mission-log.js';

/**
 * An interaction's present state. Its log entries go to `mission`: the proposal or, for a prompt,
 * the lineage's latest Mission.
 */
export interface InteractionState {
  stored: StoredInteraction;
  view: Interaction;
  mission: DocumentedMission;
  latest?: DocumentedMission;
}

const noSuchInteraction = () => notFound('There is no such request');

/** Reads and changes an interaction's state, for both the agent's side and the person's side. */
@Injectable()
export class InteractionStates {
  constructor(
    private readonly store: InteractionStore,
    private readonly missions: MissionStore,
    private readonly lineages: LineageStore,
    private readonly bindings: AgentBindings,
    private readonly transactions: LineageTransactions,
    private readonly withdrawals: Withdrawals,
    private readonly log: MissionLog,
    private readonly registry: Registry,
    private readonly database: AuthorityDatabase,
    private readonly clock: Clock,
  ) {}

  async read(filter: MissionFilter, id: string, on?: Queryable): Promise<InteractionState> {
    const stored = await this.store.find(filter, id, on);
    if (!stored) throw noSuchInteraction();
    return this.stateOf(stored, on);
  }

  /** Runs `work` in the lineage's transaction, and gives the interaction as `work` leaves it. */
  async change(
    filter: MissionFilter,
    id: string,
    work: (transaction: LineageTransaction, current: InteractionState) => Promise<void>,
  ): Promise<Interaction> {
    const found = await this.store.find(filter, id);
    if (!found) throw noSuchInteraction();
    return this.transactions.forMission(found.mission_id, filter, async (transaction) => {
      await work(transaction, await this.read(filter, id, transaction));
      return (await this.read(filter, id, transaction)).view;
    });
  }

  /** Ends an interaction undecided. Its proposal ends too if no other request waits for that. */
  async withdraw(
    transaction: LineageTransaction,
    { stored, view, mission }: InteractionState,
    end: { outcome: 'cancelled' | 'locked'; reason: string },
    cause: Cause,
  ): Promise<void> {
    if (view.status === 'pending') await this.store.save(transaction, { ...stored, ...end });
    const ended =
      !stored.prompt &&
      (await this.withdrawals.leave(transaction, mission, [stored.id], cause, end.reason));
    if (view.status === 'pending' && !ended)
      await this.log.add(transaction, mission, 'withdrawn', cause);
  }

  async stateOf(
    stored: StoredInteraction,
    on: Queryable = this.database,
  ): Promise<InteractionState> {
    const { id, mission_id, prompt, opened, clarifies, chat, answer, sign_in, reason } = stored;
    const now = this.clock.now();
    const found = await this.missions.findDocumented(mission_id, on);
    if (!found) throw noSuchInteraction();
    const last = await this.lineages.latest(on, found.lineage_id);
    const [named, latest] = [asOf(found, now), last && asOf(last, now)];

    const view: Interaction = {
      id,
      mission_id,
      prompt,
      opened,
      clarifies,
      chat,
      answer,
      sign_in,
      agent: named.client_id,
      bound: (await this.bindings.personOf(named, on)) !== undefined,
      mission_state: latest?.state,
      expires_at: stored.due_at.toISOString(),
      ...(prompt ? promptStatus(stored, latest, now) : this.proposalStatus(stored, named, latest)),
      ...(stored.outcome && { status: stored.outcome, reason }),
    };
    return { stored, view, latest, mission: (prompt && latest) || named };
  }

  /**
   * The approved objects are read from the live successor, since a person may have narrowed the
   * Mission.
   */
  private proposalStatus(
    { opened }: StoredInteraction,
    mission: DocumentedMission,
    live = mission,
  ) {
    const { status, step, expires_at, reason, auth_time, acr } = approvalOf(mission);
    const { subject, activated_at, disclosure } = mission;
    const catalog = this.registry.catalogOf(mission.tenant);
    const held = (name: string) => holdsInFull(authorityOf(live), name, catalog);
    return {
      step,
      reason,
      ...(expires_at && { expires_at }),
      status: status === 'expired' && opened && !auth_time ? ('abandoned' as const) : status,
      sign_in: auth_time === undefined ? undefined : { auth_time, acr },
      ...(activated_at &&
        subject !== null && {
          approved: {
            mission_id: live.id,
            subject,
            at: activated_at.toISOString(),
            expiry: endOf(live),
            objects: disclosure.intent.objects.filter(held),
            notices: removalsIn(disclosure),
          },
        }),
    };
  }
}

function promptStatus(
  { due_at, opened }: StoredInteraction,
  latest: DocumentedMission | undefined,
  now: Date,
): Pick<Interaction, 'status' | 'step' | 'reason'> {
  if (!latest || isTerminal(latest.state))
    return { status: 'cancelled', reason: 'Its Mission has ended' };
  if (due_at <= now) return { status: opened ? 'abandoned' : 'expired' };
  return { status: 'pending', step: 'user' };
}
