import type { AccessRequestAnswer } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { answerOf, problem } from '../../model/approvals/access-request.js';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { approvalOf } from '../../model/mission/approval.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { isWithin, type MissionFilter } from '../../model/mission/mission-filter.js';
import { Registry } from '../../registry/registry.js';
import { AccessRequestStore } from '../../store/access-requests/access-request-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Withdrawals } from '../approvals/withdrawals.js';

/** A requester shows a Mission API token, or proves the key that the gate refused. */
export type Requester =
  (MissionApiCaller & { jkt?: undefined }) | { filter?: undefined; jkt: string };

/** An access request after its submission, which the AuthZEN profile calls a task. */
@Injectable()
export class Tasks {
  constructor(
    private readonly store: AccessRequestStore,
    private readonly missions: MissionStore,
    private readonly withdrawals: Withdrawals,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  /** The task that waits for a proposed successor. */
  async ofProposal(missionId: string): Promise<AccessRequestAnswer> {
    return this.answer(await this.find(missionId));
  }

  async poll(id: string, requester: Requester): Promise<AccessRequestAnswer> {
    return this.answer(await this.named(id, requester));
  }

  /**
   * Takes back the requester's own tickets, or one of them. A task that others share stays pending
   * for them.
   */
  async cancel(
    id: string,
    requester: Requester,
    onlyTicket?: string,
  ): Promise<AccessRequestAnswer> {
    const proposal = await this.named(id, requester);
    requireCancellable(proposal, ['pending']);
    const own = await this.store.tickets(id, requester.jkt);
    const tickets = own.filter((ticket) => ticket === (onlyTicket ?? ticket));
    if (tickets.length === 0) throw problem('unknown_task', 'There is no such access request');
    await this.withdrawals.takeBack({ tenant: proposal.tenant }, proposal.id, tickets);
    const after = await this.find(proposal.id);
    // The request is checked again, since it may have been decided before the withdrawal.
    requireCancellable(after, ['pending', 'cancelled']);
    const { task, ...answer } = await this.answer(after);
    return { ...answer, task: { id, status: 'cancelled', status_endpoint: task.status_endpoint } };
  }

  private async named(id: string, { filter, jkt }: Requester): Promise<DocumentedMission> {
    const found = await this.store.byId(id, jkt);
    return this.find(filter || found?.knows_key ? found?.mission_id : undefined, filter);
  }

  private async find(missionId = '', filter?: MissionFilter): Promise<DocumentedMission> {
    const proposal = await this.missions.findDocumented(missionId);
    if (!proposal?.supersedes || (filter && !isWithin(proposal, filter))) {
      throw problem('unknown_task', 'There is no such access request');
    }
    return asOf(proposal, this.clock.now());
  }

  private async answer(proposal: DocumentedMission): Promise<AccessRequestAnswer> {
    const result = await this.missions.find(proposal.approval.result_id ?? '');
    return answerOf(this.registry.origin, proposal, result);
  }
}

function requireCancellable(proposal: DocumentedMission, statuses: string[]): void {
  const { status } = approvalOf(proposal);
  if (statuses.includes(status)) return;
  throw problem('invalid_task_state', `The request has already ended as ${status}`);
}
