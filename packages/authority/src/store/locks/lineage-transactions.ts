import { Clock, Unavailable } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { NotificationSender } from '../../features/notifications/sender.js';
import { Relay } from '../../features/transitions/relay.js';
import type { DocumentedMission, MissionFilter } from '../../model/mission/mission.js';
import { MissionReader, missionNotFound } from '../missions/mission-reader.js';
import { MissionStore } from '../missions/mission-store.js';

/** A transaction that has a lineage to itself. */
export interface LineageTransaction extends Queryable {
  /** The time at which it got the lock. All that it writes is dated then. */
  now: Date;
}

export async function takeLock(transaction: Queryable, ...name: (string | null)[]): Promise<void> {
  await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [
    JSON.stringify(name),
  ]);
}

/**
 * Every change to a Mission or to its successors happens in a turn, one at a time across replicas.
 * The gate takes no turn: it locks only the Mission's row, so work goes on beside an expansion.
 */
@Injectable()
export class LineageTransactions {
  private readonly lastInLine = new Map<string, Promise<unknown>>();

  constructor(
    private readonly database: Database,
    private readonly store: MissionStore,
    private readonly reader: MissionReader,
    private readonly relay: Relay,
    private readonly notifications: NotificationSender,
    private readonly clock: Clock,
  ) {}

  /** Gives `work` the Mission as it is stored once the turn has come. */
  async forMission<T>(
    missionId: string,
    filter: MissionFilter,
    work: (transaction: LineageTransaction, mission: DocumentedMission) => Promise<T>,
  ): Promise<T> {
    const { lineage_id } = await this.reader.require(missionId, filter);
    return this.forLineage(lineage_id, async (transaction) => {
      const mission = await this.store.findDocumented(missionId, transaction);
      if (!mission) throw missionNotFound();
      return work(transaction, mission);
    });
  }

  /** Callers line up here first, so that a crowd at one lineage holds one connection, not all. */
  async forLineage<T>(
    lineageId: string,
    work: (transaction: LineageTransaction) => Promise<T>,
  ): Promise<T> {
    const run = () =>
      this.database.transaction(async (transaction) => {
        await takeLock(transaction, 'lineage', lineageId);
        return work({ ...transaction, now: this.clock.now() });
      });
    // An outage answers the whole line at once, rather than each after the other's time-out.
    const afterFailure = (error: unknown) =>
      error instanceof Unavailable ? Promise.reject(error) : run();
    const own = this.lastInLine.get(lineageId)?.then(run, afterFailure) ?? run();
    this.lastInLine.set(lineageId, own);
    try {
      return await own;
    } finally {
      if (this.lastInLine.get(lineageId) === own) this.lastInLine.delete(lineageId);
      this.relay.wake();
      this.notifications.wake();
    }
  }
}
