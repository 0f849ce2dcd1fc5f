import { setTimeout as sleep } from 'node:timers/promises';
import { Unavailable } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Batcher } from '@missionbound/platform';
import type { Mission } from '../../model/mission/mission.js';
import type { MissionStore } from '../missions/mission-store.js';
import type { AuthorityDatabase } from '../schema/authority-database.js';

const BUSY = Symbol('another transaction holds the Mission');
const LEFT_OUT = { status: 'fulfilled', value: BUSY } as const;
const BUSY_LIMIT_MS = 3000;
/**
 * A batch finds every row by its key. A plan that was made while the log was short would otherwise
 * go on reading all of it. The cost that this puts on a scan must not start the compiler.
 */
const BY_INDEX = 'SET LOCAL enable_seqscan = off; SET LOCAL jit = off;';

/** Another transaction held the Mission for as long as the call would wait. Nothing was done. */
export class MissionBusy extends Unavailable {
  constructor() {
    super("The Mission's record");
  }
}

/**
 * Gives an outcome for each call, in order. `missions` holds the existing Missions that the calls
 * name.
 */
type Work<Call, Result, Known> = (
  transaction: Queryable,
  calls: Call[],
  missions: Mission[],
  known: Known,
) => Promise<PromiseSettledResult<Result>[]>;

/** Runs calls in batches, each in one transaction that holds the row locks of their Missions. */
export class LockedBatches<Call extends { mission_id: string }, Result, Known> {
  private readonly batcher = new Batcher((calls: Call[]) => this.run(calls));

  constructor(
    private readonly database: AuthorityDatabase,
    private readonly store: MissionStore,
    private readonly work: Work<Call, Result, Known>,
    /**
     * This query is sent right behind the locks. It sees all that was committed before them, and
     * costs no further round trip.
     */
    private readonly readAhead: (transaction: Queryable, calls: Call[]) => Promise<Known>,
  ) {}

  /** Resolves only after the batch has been committed. */
  async submit(call: Call, lockWaitMs = BUSY_LIMIT_MS): Promise<Result> {
    const started = performance.now();
    for (;;) {
      const outcome = await this.batcher.submit(call);
      if (outcome !== BUSY) return outcome;
      // The call waits outside the batch, so that a replica stuck on one Mission holds up no other
      // Mission.
      const waited = performance.now() - started;
      if (waited > lockWaitMs) throw new MissionBusy();
      await sleep(Math.min(1 + waited / 20, 20));
    }
  }

  private run(calls: Call[]): Promise<PromiseSettledResult<Result | typeof BUSY>[]> {
    const ids = calls.map((call) => call.mission_id);
    const lock = (transaction: Queryable) =>
      Promise.all([this.store.tryLock(transaction, ids), this.readAhead(transaction, calls)]);
    const work = async (transaction: Queryable, found: Awaited<ReturnType<typeof lock>>) => {
      const [{ missions, busy }, known] = found;
      const free = calls.filter((call) => !busy.includes(call.mission_id));
      const outcomes = free.length > 0 ? await this.work(transaction, free, missions, known) : [];
      return calls.map((call) => outcomes[free.indexOf(call)] ?? LEFT_OUT);
    };
    return this.database.readThenWork(lock, work, BY_INDEX);
  }
}
