import { sha256 } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { type SaveOnSpend, SingleUse } from './single-use.js';

/** Assertions from other issuers that are good for one use. */
@Injectable()
export class SpentAssertions {
  constructor(
    private readonly database: Database,
    private readonly singleUse: SingleUse,
  ) {}

  /** Spends the assertion if `use` succeeds, and refuses one that is spent. */
  async once<Result extends object>(
    name: string,
    { iss, jti, exp }: { iss: string; jti: string; exp: number },
    use: (saveOnSpend: SaveOnSpend) => Promise<Result>,
  ): Promise<Result> {
    const id = sha256(JSON.stringify([name, iss, jti]));
    const result = await this.singleUse.redeem(
      { id, isSpent: () => this.has(id), spend: (transaction) => this.add(transaction, id, exp) },
      use,
    );
    if (!result) throw new OAuthError('invalid_grant', `The ${name} has been used before`);
    return result;
  }

  private async has(id: string): Promise<boolean> {
    const rows = await this.database.query('SELECT 1 FROM spent_assertions WHERE id = $1', [id]);
    return rows.length > 0;
  }

  private async add(transaction: Queryable, id: string, exp: number): Promise<boolean> {
    const rows = await transaction.query(
      'INSERT INTO spent_assertions VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING 1',
      [id, new Date(exp * 1000)],
    );
    return rows.length > 0;
  }
}
