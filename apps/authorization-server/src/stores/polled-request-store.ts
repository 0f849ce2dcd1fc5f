import { addDuration, type ClientContext, sha256 } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Leases } from './leases.js';
import { type Redeemable } from './single-use.js';

/**
 * A request that waits for its Mission's approval. The client polls for it with a deferred code or
 * an `auth_req_id`.
 */
export interface PolledRequest {
  grant_type: string;
  client_id: string;
  tenant: string;
  subject: string;
  mission_id: string;
  proposal_id?: string;
  round?: number;
  /** For a deferred code, the authorization request that gave it. */
  request_id?: string;
  openid: boolean;
  nonce?: string;
  /** Known from the start only if the user came through the browser. */
  auth_time?: number;
  acr?: string;
  amr?: string[];
  context?: ClientContext;
  code_challenge?: string;
  /** The only key that may poll for this request. */
  jkt?: string;
}

export interface FoundPolledRequest extends PolledRequest {
  polled_at: Date | null;
  usable_until: Date;
}

/** The row outlives its use, so that a late poll hears `expired_token`. */
const lifetimeOf = (usableUntil: Date) => [usableUntil, addDuration(usableUntil, 'P1D')];

@Injectable()
export class PolledRequestStore {
  constructor(
    private readonly database: Database,
    private readonly leases: Leases,
    private readonly clock: Clock,
  ) {}

  async add(code: string, { jkt, ...content }: PolledRequest, usableUntil: Date): Promise<void> {
    await this.database.query(
      `INSERT INTO continuations (hash, content, jkt, usable_until, expires_at)
       VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING`,
      [sha256(code), JSON.stringify(content), jkt, ...lifetimeOf(usableUntil)],
    );
  }

  async find(code: string): Promise<FoundPolledRequest | undefined> {
    type Row = { content: string; jkt: string | null; polled_at: Date | null; usable_until: Date };
    const [row] = await this.database.query<Row>(
      `SELECT content, jkt, polled_at, usable_until FROM continuations
       WHERE hash = $1 AND NOT closed AND expires_at > $2`,
      [sha256(code), this.clock.now()],
    );
    if (!row) return undefined;
    const { content, jkt, ...times } = row;
    return { ...JSON.parse(content), ...times, jkt: jkt ?? undefined };
  }

  /** The first poll binds the request to its key. Gives whether `jkt` is that key. */
  async notePoll(code: string, jkt: string | undefined, usableUntil: Date): Promise<boolean> {
    const rows = await this.database.query(
      `UPDATE continuations SET jkt = $2, polled_at = $3, usable_until = $4, expires_at = $5
       WHERE hash = $1 AND coalesce(jkt, $2) IS NOT DISTINCT FROM $2 RETURNING 1`,
      [sha256(code), jkt, this.clock.now(), ...lifetimeOf(usableUntil)],
    );
    return rows.length > 0;
  }

  /** Wraps the request as a `Redeemable`. Spending it closes the request. */
  redeemable(code: string): Redeemable {
    return {
      id: sha256(code),
      isSpent: async () => (await this.find(code)) === undefined,
      spend: (transaction) => this.close(transaction, code),
    };
  }

  /** Waits for a redemption that is under way, whose tokens the gate may have counted already. */
  async abandon(code: string): Promise<void> {
    await this.leases.during(sha256(code), () => this.close(this.database, code));
  }

  /** True for exactly one caller. */
  private async close(on: Queryable, code: string): Promise<boolean> {
    const rows = await on.query(
      'UPDATE continuations SET closed = true WHERE hash = $1 AND NOT closed RETURNING 1',
      [sha256(code)],
    );
    return rows.length > 0;
  }
}
