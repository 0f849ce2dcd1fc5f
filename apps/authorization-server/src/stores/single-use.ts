import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Leases } from './leases.js';

/** Something that is good for one use: a code, a polled request or an assertion. */
export interface Redeemable {
  /** Its id in `Leases`. Things of which only one may be used share an id. */
  id: string;
  isSpent(): Promise<boolean>;
  /** A conditional write, which gives true to exactly one caller. */
  spend(transaction: Queryable): Promise<boolean>;
}

type Write = (transaction: Queryable) => Promise<void>;

/**
 * Defers a write to the transaction that spends the `Redeemable`, so that both commit or neither
 * does.
 */
export type SaveOnSpend = (write: Write) => void;

/** Trades a `Redeemable` for tokens, with no transaction open while the gate is asked. */
@Injectable()
export class SingleUse {
  constructor(
    private readonly database: Database,
    private readonly leases: Leases,
  ) {}

  /**
   * Gives what `use` made, or nothing if `redeemable` is spent. It is spent last, so a refusal, an
   * outage or a crash leaves it usable. Callers that race take turns, so a loser does not reach the
   * gate, where it would count against the Mission's limits.
   */
  redeem<Result extends object>(
    redeemable: Redeemable,
    use: (saveOnSpend: SaveOnSpend) => Promise<Result>,
  ): Promise<Result | undefined> {
    return this.leases.during(redeemable.id, async () => {
      if (await redeemable.isSpent()) return undefined;
      const writes: Write[] = [];
      const result = await use((write) => writes.push(write)).catch(async (error: unknown) => {
        // An older replica does not take turns. If it won, this is a replay whatever the gate said.
        if (await redeemable.isSpent()) return undefined;
        throw error;
      });
      if (!result) return undefined;
      return this.database.transaction(async (transaction) => {
        if (!(await redeemable.spend(transaction))) return undefined;
        for (const write of writes) await write(transaction);
        return result;
      });
    });
  }
}
