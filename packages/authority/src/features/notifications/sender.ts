import { NOTIFICATION_JWT_TYPE, sha256 } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { KeyRing, Logger, Outbound, Scheduler } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Registry } from '../../registry/registry.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';

const BATCH = 20;
/**
 * The lease is longer than a call may take, so that no other replica sends the notification
 * meanwhile.
 */
const LEASE_SECONDS = 15;
const MAX_BACKOFF_SECONDS = 300;
const TOKEN_SECONDS = 300;

interface Notification {
  id: string;
  url: string;
  body: string;
  failures: number;
}

/** Delivers each notification at least once, until it is no longer of use. */
@Injectable()
export class NotificationSender {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly keys: KeyRing,
    private readonly outbound: Outbound,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly registry: Registry,
    transactions: LineageTransactions,
    scheduler: Scheduler,
  ) {
    if (this.registered().length === 0) return;
    const job = scheduler.every('send notifications', 1000, () => this.sendDue());
    transactions.afterEach(() => job.wake());
  }

  /** The addresses in the settings. A notification for any other address is not sent. */
  private registered(): string[] {
    const { webhooks, callbacks } = this.registry.settings.approvals;
    return [...webhooks, ...callbacks].map(({ url }) => url);
  }

  private async sendDue(): Promise<boolean> {
    const due = await this.database.query<Notification>(
      `UPDATE notifications SET due_at = $2 WHERE id IN (
         SELECT id FROM notifications WHERE due_at <= $1 AND expires_at > $1 AND url = ANY ($3)
         ORDER BY failures, due_at LIMIT $4 FOR UPDATE SKIP LOCKED
       ) RETURNING id, url, body, failures`,
      [this.clock.now(), this.clock.after(LEASE_SECONDS), this.registered(), BATCH],
    );
    await Promise.all(due.map((notification) => this.deliver(notification)));
    return due.length === BATCH;
  }

  private async deliver({ id, url, body, failures }: Notification): Promise<void> {
    const iat = this.clock.seconds();
    const claims = { aud: url, jti: id, iat, exp: iat + TOKEN_SECONDS, body_sha256: sha256(body) };
    const headers = {
      authorization: `Bearer ${await this.keys.sign(NOTIFICATION_JWT_TYPE, claims)}`,
      'content-type': 'application/json',
    };
    const response = await this.outbound
      .fetch(url, { method: 'POST', headers, body })
      .catch(() => undefined);
    if (response?.ok) {
      await this.database.query('DELETE FROM notifications WHERE id = $1', [id]);
      return;
    }
    // Only the origin is logged, since a webhook's path is often its secret.
    const receiver = new URL(url).origin;
    if (failures === 0)
      this.logger.warn('a notification failed', { receiver, status: response?.status });
    await this.database.query(
      'UPDATE notifications SET failures = failures + 1, due_at = $2 WHERE id = $1',
      [id, this.clock.after(Math.min(2 ** failures, MAX_BACKOFF_SECONDS))],
    );
  }
}
