import { STAGES } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Mission } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { takeLock } from '../../store/locks/advisory-lock.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';

type Holder = Pick<Mission, 'issuer' | 'tenant' | 'subject'> & { stage?: number };

/** Keeps an agent from stacking Missions, or questions, on one user. Shadow Missions are exempt. */
@Injectable()
export class Caps {
  constructor(private readonly registry: Registry) {}

  async requireRoomToRun(transaction: LineageTransaction, user: Holder): Promise<void> {
    const limit = this.registry.settings.approvals.max_live_missions;
    if ((await this.count(transaction, user, ['active', 'suspended'])) < limit) return;
    throw full(`The user has reached the limit of ${limit} live Missions; one must end first`);
  }

  async requireRoomToWait(transaction: LineageTransaction, user: Holder): Promise<void> {
    const limit = this.registry.settings.approvals.max_pending;
    if ((await this.count(transaction, user, ['pending_approval'])) < limit) return;
    throw full(`The user has reached the limit of ${limit} requests that wait for a decision`);
  }

  /**
   * The user stays locked until the transaction ends, so that two calls cannot both take the last
   * place.
   */
  private async count(transaction: LineageTransaction, user: Holder, states: string[]) {
    const { issuer, tenant, subject, stage } = user;
    if (stage === STAGES.shadow) return 0;
    await takeLock(transaction, 'user', issuer, tenant, subject);
    const [row] = await transaction.query<{ count: number }>(
      `SELECT count(*)::integer FROM missions
       WHERE issuer = $1 AND tenant = $2 AND subject = $3 AND state = ANY ($4) AND due_at > $5
         AND stage > ${STAGES.shadow}`,
      [issuer, tenant, subject, states, transaction.now],
    );
    return row?.count ?? 0;
  }
}

const full = (reason: string) => new OAuthError('access_denied', reason, { status: 403 });
