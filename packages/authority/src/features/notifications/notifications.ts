import { randomId } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { answerOf, type Callback, reviewUrl } from '../../model/approvals/access-request.js';
import type { DocumentedMission } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { AccessRequestStore } from '../../store/agents/access-request-store.js';
import type { Turn } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';

/** Writes webhooks and callbacks in the transaction that they tell of. None holds intent text. */
@Injectable()
export class Notifications {
  constructor(
    private readonly requests: AccessRequestStore,
    private readonly missions: MissionStore,
    private readonly registry: Registry,
  ) {}

  async tellApprovers(turn: Turn, mission: DocumentedMission): Promise<void> {
    const { id, step, channel } = mission.approval;
    await this.retract(turn, mission);
    if (step !== 'administrator' && (step !== 'user' || channel === 'browser')) return;

    const { origin, settings } = this.registry;
    const { tenant, subject, client_id, supersedes, due_at } = mission;
    const body = {
      ...{ type: 'approval.waiting', approval_id: id, step, tenant, subject, client_id },
      mission: { id: mission.id, origin, supersedes },
      review_url: reviewUrl(mission),
      expires_at: due_at,
    };
    for (const webhook of settings.approvals.webhooks.filter((hook) => hook.tenant === tenant)) {
      await this.add(turn, webhook.url, body, due_at ?? turn.now, id);
    }
  }

  /** A webhook that has not got through is untrue once its request has left that step. */
  async retract({ transaction }: Turn, { approval }: DocumentedMission): Promise<void> {
    await transaction.query('DELETE FROM notifications WHERE waiting_approval = $1', [approval.id]);
  }

  async tellProposers(turn: Turn, mission: DocumentedMission, only?: Callback[]): Promise<void> {
    const { id, outcome, result_id = '' } = mission.approval;
    if (!mission.supersedes || !outcome) return;
    const callbacks = only ?? (await this.requests.callbacks(turn.transaction, id));
    if (callbacks.length === 0) return;

    const result = await this.missions.find(result_id, turn.transaction);
    const answer = answerOf(this.registry.origin, mission, result);
    for (const { endpoint, state, events } of callbacks) {
      if (events && !events.includes(outcome)) continue;
      await this.add(turn, endpoint, { ...answer, state }, this.registry.pendingUntil(turn.now));
    }
  }

  private async add(
    { transaction, now }: Turn,
    url: string,
    body: object,
    giveUpAt: Date,
    waitingApproval?: string,
  ) {
    await transaction.query(
      `INSERT INTO notifications (id, url, body, due_at, expires_at, waiting_approval)
       VALUES ($1, $2, $3, $4, $5, $6)`,
      [randomId('ntf'), url, JSON.stringify(body), now, giveUpAt, waitingApproval],
    );
  }
}
