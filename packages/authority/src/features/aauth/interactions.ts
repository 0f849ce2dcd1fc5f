import type { Interaction } from '@missionbound/authority-client';
import { isTerminal } from '@missionbound/core';
import { Clock, OAuthError } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { approvalOf } from '../../model/mission/approval.js';
import type { Cause } from '../../model/mission/cause.js';
import { holdsInFull } from '../../model/mission/held-objects.js';
import { asOf, type DocumentedMission, endOf, type Reach } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { Bindings } from '../../store/agents/agent-bindings.js';
import { type Turn, Turns } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Withdrawals } from '../approvals/withdrawals.js';
import { InteractionStore, type StoredInteraction } from './interaction-store.js';
import { MissionLog } from './mission-log.js';

/** An interaction as it stands. `mission` is where its log goes: the proposal, or the latest to run. */
export interface Standing {
  stored: StoredInteraction;
  view: Interaction;
  mission: DocumentedMission;
  latest?: DocumentedMission;
}

export const noSuchInteraction = () =>
  new OAuthError('not_found', 'There is no such request', { status: 404 });

/** What the agent's side and the person's side of an interaction share. */
@Injectable()
export class Interactions {
  constructor(
    private readonly store: InteractionStore,
    private readonly missions: MissionStore,
    private readonly lineages: LineageStore,
    private readonly bindings: Bindings,
    private readonly turns: Turns,
    private readonly withdrawals: Withdrawals,
    private readonly log: MissionLog,
    private readonly registry: Registry,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async read(reach: Reach, id: string, on?: Queryable): Promise<Standing> {
    const stored = await this.store.find(reach, id, on);
    if (!stored) throw noSuchInteraction();
    return this.standingOf(stored, on);
  }

  /** Runs `work` in its lineage's turn, and gives the interaction as that leaves it. */
  async change(
    reach: Reach,
    id: string,
    work: (turn: Turn, standing: Standing) => Promise<void>,
  ): Promise<Interaction> {
    const found = await this.store.find(reach, id);
    if (!found) throw noSuchInteraction();
    return this.turns.at(found.mission_id, reach, async (turn) => {
      await work(turn, await this.read(reach, id, turn.transaction));
      return (await this.read(reach, id, turn.transaction)).view;
    });
  }

  /** Ends it undecided. A proposal goes with the last request that waits for it. */
  async withdraw(
    turn: Turn,
    { stored, view, mission }: Standing,
    end: { outcome: 'cancelled' | 'locked'; reason: string },
    cause: Cause,
  ): Promise<void> {
    if (view.status === 'pending') await this.store.save(turn.transaction, { ...stored, ...end });
    const ended =
      !stored.prompt &&
      (await this.withdrawals.leave(turn, mission, [stored.id], cause, end.reason));
    if (view.status === 'pending' && !ended) await this.log.add(turn, mission, 'withdrawn', cause);
  }

  async standingOf(stored: StoredInteraction, on: Queryable = this.database): Promise<Standing> {
    const { id, mission_id, prompt, opened, clarifies, chat, answer, sign_in, reason } = stored;
    const now = this.clock.now();
    const found = await this.missions.findDocumented(mission_id, on);
    if (!found) throw noSuchInteraction();
    const last = await this.lineages.latest(on, found.lineage_id);
    const [named, latest] = [asOf(found, now), last && asOf(last, now)];

    const view: Interaction = {
      ...{ id, mission_id, prompt, opened, clarifies, chat, answer, sign_in },
      agent: named.client_id,
      bound: (await this.bindings.personOf(named, on)) !== undefined,
      mission_state: latest?.state,
      expires_at: stored.due_at.toISOString(),
      ...(prompt ? promptStatus(stored, latest, now) : this.proposalStatus(stored, named, latest)),
      ...(stored.outcome && { status: stored.outcome, reason }),
    };
    return { stored, view, latest, mission: (prompt && latest) || named };
  }

  /** What is approved is what the live successor holds, which a person may have narrowed since. */
  private proposalStatus(
    { opened }: StoredInteraction,
    mission: DocumentedMission,
    live = mission,
  ) {
    const { status, step, expires_at, reason, auth_time, acr } = approvalOf(mission);
    const { subject, activated_at, disclosure } = mission;
    const held = (name: string) => holdsInFull(live, name, this.registry.catalog);
    return {
      ...{ step, reason, ...(expires_at && { expires_at }) },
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
