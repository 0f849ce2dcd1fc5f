import { Clock, Unavailable } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { DocumentedMission } from '../../model/mission/mission.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { missionNotFound } from '../../model/mission/refusals.js';
import { MissionReader } from '../missions/mission-reader.js';
import { MissionStore } from '../missions/mission-store.js';
import { AuthorityDatabase } from '../schema/authority-database.js';
import { takeLock } from './advisory-lock.js';

/** A transaction that has a lineage to itself. */
export interface LineageTransaction extends Queryable {
  /** The time at which it got the lock. All that it writes is dated then. */
  now: Date;
}

/**
 * Every change to a Mission or to its successors happens in a turn, one at a time across replicas.
 * The gate takes no turn: it locks only the Mission's row, so work goes on beside an expansion.
 */
@Injectable()
export class LineageTransactions {
  private readonly lastInLine = new Map<string, Promise<unknown>>();
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly database: AuthorityDatabase,
    private readonly store: MissionStore,
    private readonly reader: MissionReader,

    private readonly clock: Clock,
  ) {}

  /** Calls `listener` after every transaction, so that a job can send what it has written at once. */
  afterEach(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Runs `work` in the transaction of a Mission's lineage, with the Mission as it is stored by then. */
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
      for (const listener of this.listeners) listener();
    }
  }
}
