import { Clock, notFound, OAuthError } from '@missionbound/oauth';
import { Database, InjectConfig, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { PersonServerConfig } from '../settings/config.js';
import type { Progress } from '../tasks/task.js';

/** How long after its deadline a request can still be collected, or answers 410. */
const KEPT_MS = 24 * 3600_000;

export interface Pending {
  id: string;
  version: number;
  progress: Progress;
  /** A digest of the last 202, so that a waiting poll returns as soon as there is news. */
  told?: string;
}

/** Each change names the version that it read, so of two replicas that race, one wins. */
@Injectable()
export class PendingStore {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: PersonServerConfig,
  ) {}

  async requireRoom(agent: string): Promise<void> {
    const { max_pending, poll_interval_seconds } = this.config;
    const [row] = await this.database.query<{ count: number }>(
      `SELECT count(*)::integer FROM pending_requests
       WHERE agent = $1 AND sealed IS NOT NULL AND due_at > $2`,
      [agent, this.clock.now()],
    );
    if ((row?.count ?? 0) < max_pending) return;
    throw new OAuthError('slow_down', `This agent has ${max_pending} requests pending already`, {
      status: 429,
      headers: { 'retry-after': String(poll_interval_seconds) },
    });
  }

  async add(agent: string, { id, progress, told }: Pending, due: Date): Promise<void> {
    await this.database.query(
      `INSERT INTO pending_requests (id, agent, version, sealed, told, due_at, expires_at)
       VALUES ($1, $2, 0, $3, $4, $5, $6)`,
      [id, agent, await this.seal(progress), told, due, keptUntil(due)],
    );
  }

  /** Another agent's request is refused as if it did not exist. */
  async require(agent: string, id: string): Promise<Pending> {
    const [row] = await this.database.query<{
      version: number;
      sealed: string | null;
      told: string;
    }>('SELECT version, sealed, told FROM pending_requests WHERE id = $1 AND agent = $2', [
      id,
      agent,
    ]);
    if (!row) throw notFound('There is no such pending request');
    const { version, sealed, told } = row;
    if (!sealed) throw new OAuthError('gone', 'This request has had its answer', { status: 410 });
    return { id, version, told, progress: JSON.parse(await this.vault.open(sealed)) };
  }

  async isOpen(id: string): Promise<boolean> {
    const sql = 'SELECT FROM pending_requests WHERE id = $1 AND sealed IS NOT NULL';
    return (await this.database.query(sql, [id])).length > 0;
  }

  /**
   * Stores new progress, or closes the request if there is none. False if another change came
   * first.
   */
  async replace({ id, version }: Pending, progress: Progress | undefined): Promise<boolean> {
    const rows = await this.database.query(
      `UPDATE pending_requests SET sealed = $3, version = version + 1
       WHERE id = $1 AND version = $2 RETURNING 1`,
      [id, version, progress && (await this.seal(progress))],
    );
    return rows.length > 0;
  }

  /** Closes those of an agent's requests that `matches` picks, which drops their content. */
  async closeWhere(agent: string, matches: (progress: Progress) => boolean): Promise<void> {
    for (let after: string | undefined = ''; after !== undefined; ) {
      const rows: { id: string; sealed: string }[] = await this.database.query(
        `SELECT id, sealed FROM pending_requests
         WHERE agent = $1 AND sealed IS NOT NULL AND id > $2 ORDER BY id LIMIT 100`,
        [agent, after],
      );
      for (const { id, sealed } of rows) {
        if (!matches(JSON.parse(await this.vault.open(sealed)))) continue;
        const sql =
          'UPDATE pending_requests SET sealed = NULL, version = version + 1 WHERE id = $1';
        await this.database.query(sql, [id]);
      }
      after = rows.at(-1)?.id;
    }
  }

  async noteTold(id: string, told: string, due: Date): Promise<void> {
    await this.database.query(
      'UPDATE pending_requests SET told = $2, due_at = $3, expires_at = $4 WHERE id = $1',
      [id, told, due, keptUntil(due)],
    );
  }

  private seal(progress: Progress): Promise<string> {
    return this.vault.seal(JSON.stringify(progress));
  }
}

const keptUntil = (due: Date) => new Date(due.getTime() + KEPT_MS);
