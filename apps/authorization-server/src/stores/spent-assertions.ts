import { sha256 } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';

/** Others' assertions that are good for one use. */
@Injectable()
export class SpentAssertions {
  constructor(private readonly database: Database) {}

  /** `use` runs in the transaction that spends it, so a refusal or an outage leaves it unspent. */
  once<T>(
    name: string,
    { iss, jti, exp }: { iss: string; jti: string; exp: number },
    use: (transaction: Queryable) => Promise<T>,
  ): Promise<T> {
    return this.database.transaction(async (transaction) => {
      const rows = await transaction.query(
        'INSERT INTO spent_assertions VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING 1',
        [sha256(JSON.stringify([name, iss, jti])), new Date(exp * 1000)],
      );
      if (rows.length === 0)
        throw new OAuthError('invalid_grant', `The ${name} has been used before`);
      return use(transaction);
    });
  }
}
