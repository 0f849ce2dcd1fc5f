import { Clock } from '@missionbound/oauth';
import { Scheduler } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { BY_SYSTEM } from '../../model/mission/cause.js';
import { isDue } from '../../model/mission/mission.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Withdrawals } from '../approvals/withdrawals.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';

const BATCH = 100;

/**
 * Records and announces expiries. An expiry does not depend on this sweep, since readers and the
 * gate check the time themselves.
 */
@Injectable()
export class Expiry {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly store: MissionStore,
    private readonly transitions: Transitions,
    private readonly proposers: ProposerStore,
    private readonly withdrawals: Withdrawals,
    private readonly workflow: Workflow,
    private readonly queue: ExpansionQueue,
    private readonly clock: Clock,
    scheduler: Scheduler,
  ) {
    scheduler.every('expire Missions', 1000, () => this.sweep());
  }

  private async sweep(): Promise<boolean> {
    const now = this.clock.now();
    const due = [
      ...(await this.store.due(now, BATCH)),
      ...(await this.proposers.lapsed(now, BATCH)),
    ];
    const failures: unknown[] = [];
    // A Mission that cannot be expired now must not keep the others waiting.
    for (const { id, tenant } of due) {
      await this.expire(id, tenant).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
    return due.length >= BATCH;
  }

  private expire(id: string, tenant: string): Promise<void> {
    return this.transactions.forMission(id, { tenant }, async (transaction, mission) => {
      if (!isDue(mission, transaction.now)) return this.withdrawals.lapse(transaction, mission);
      if (mission.state === 'pending_approval') {
        await this.workflow.close(transaction, mission, 'expired', BY_SYSTEM);
      } else {
        await this.transitions.apply(transaction, mission, 'expired', BY_SYSTEM);
      }
      await this.queue.advance(transaction, mission.lineage_id);
    });
  }
}
