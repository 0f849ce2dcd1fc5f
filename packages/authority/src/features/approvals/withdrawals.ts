import type { Call, Result } from '@missionbound/authority-client';
import { isTerminal } from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { BY_SYSTEM, byClient, type Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission, isDue } from '../../model/mission/mission.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';

export const WITHDRAWN = 'The agent withdrew its request';
export const STOPPED_WAITING = 'The agent stopped waiting for an answer';
const NEVER_COLLECTED = 'Its agent never collected it';

interface Ending {
  outcome: 'cancelled' | 'expired';
  cause: Cause;
  reason: string;
}

/**
 * Ends a proposal that no request waits for any more, so that approving it cannot make a Mission
 * that no agent holds.
 */
@Injectable()
export class Withdrawals {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly reader: MissionReader,
    private readonly proposers: ProposerStore,
    private readonly lineages: LineageStore,
    private readonly workflow: Workflow,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
  ) {}

  async keepWaiting(
    call: Call<'keepWaiting'>,
    { accountIssuer }: Caller,
  ): Promise<Result<'keepWaiting'>> {
    const { mission_id, tenant, proposal_id, collect_by } = call;
    await this.reader.require(mission_id, { issuer: accountIssuer, tenant });
    await this.proposers.extend(mission_id, proposal_id, new Date(collect_by));
    return null;
  }

  async withdraw(call: Call<'withdraw'>, { accountIssuer }: Caller): Promise<Result<'withdraw'>> {
    const { mission_id, tenant, proposal_id, reason } = call;
    await this.takeBack({ issuer: accountIssuer, tenant }, mission_id, [proposal_id], reason);
    return null;
  }

  /** Takes some of the requests that wait for a proposal back, on behalf of its client. */
  takeBack(filter: MissionFilter, missionId: string, proposalIds: string[], reason = WITHDRAWN) {
    return this.transactions.forMission(missionId, filter, async (transaction, mission) => {
      await this.leave(transaction, mission, proposalIds, byClient(mission.client_id), reason);
    });
  }

  /** Gives whether the proposal ended, which it does with the last request that waits for it. */
  async leave(
    transaction: LineageTransaction,
    mission: DocumentedMission,
    proposalIds: string[],
    cause: Cause,
    reason: string,
  ): Promise<boolean> {
    const left = await this.proposers.remove(mission.id, proposalIds, transaction);
    return (
      left > 0 && this.endIfDeserted(transaction, mission, { outcome: 'cancelled', cause, reason })
    );
  }

  /** Drops the requests whose agent can no longer collect an outcome. */
  async lapse(transaction: LineageTransaction, mission: DocumentedMission): Promise<void> {
    // A proposal that was sent back waits for a revision, which arrives as a new request.
    if (mission.approval.step === 'clarification') {
      return this.proposers.keepLapsed(transaction, mission.id, transaction.now);
    }
    if ((await this.proposers.removeLapsed(transaction, mission.id, transaction.now)) === 0) return;
    const ending = { outcome: 'expired', cause: BY_SYSTEM, reason: STOPPED_WAITING } as const;
    await this.endIfDeserted(transaction, mission, ending);
  }

  private async endIfDeserted(
    transaction: LineageTransaction,
    mission: DocumentedMission,
    ending: Ending,
  ) {
    const waiting = await this.proposers.channels(transaction, mission.id, transaction.now);
    if (waiting.length > 0 || isDue(mission, transaction.now)) return false;
    const { outcome, cause, reason } = ending;
    if (mission.state === 'pending_approval') {
      await this.workflow.close(transaction, mission, outcome, cause, reason);
    } else {
      await this.revokeIfUnused(transaction, mission, cause);
    }
    await this.queue.advance(transaction, mission.lineage_id);
    return true;
  }

  private async revokeIfUnused(
    transaction: LineageTransaction,
    { lineage_id }: DocumentedMission,
    cause: Cause,
  ) {
    if (await this.lineages.hasBeenUsed(transaction, lineage_id)) return;
    const latest = await this.lineages.latest(transaction, lineage_id);
    if (!latest || isTerminal(asOf(latest, transaction.now).state)) return;
    await this.transitions.apply(transaction, latest, 'revoked', {
      ...cause,
      reason: NEVER_COLLECTED,
    });
  }
}
