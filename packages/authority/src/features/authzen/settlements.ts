import type { Reservation } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { byClient } from '../../model/mission/cause.js';
import { isWithin, type MissionFilter } from '../../model/mission/mission-filter.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Meter } from './meter.js';

/** Whoever made a reservation may settle it, and so may an operator who reaches its Mission. */
export interface Settler {
  client_id: string;
  /** The client's name among the clients of all issuers. */
  holder: string;
  /** Set for an operator: the Missions that it reaches. */
  operates?: MissionFilter;
}

/** A reservation never lapses: until someone who knows its outcome settles it, it counts as spent. */
@Injectable()
export class Settlements {
  constructor(
    private readonly meter: Meter,
    private readonly store: MissionStore,
    private readonly transactions: LineageTransactions,
    private readonly audit: AuditLog,
  ) {}

  /** Settling a reservation again in the same way changes nothing. */
  async settle(
    { client_id, holder, operates }: Settler,
    id: string,
    state: 'committed' | 'released',
  ): Promise<Reservation> {
    const found = await this.meter.find(id);
    const mission = found && (await this.store.find(found.mission_id));
    const operated = mission && operates && isWithin(mission, operates);
    if (!found || !mission || (found.holder !== holder && !operated)) {
      throw new OAuthError('not_found', 'There is no such reservation', { status: 404 });
    }

    const { amount, currency } = found;
    await this.transactions.forLineage(found.lineage_id, async (transaction) => {
      // The Mission is locked before its counters, as a decision locks them, so that the two cannot
      // deadlock.
      const locked = await this.store.lock(transaction, mission.id);
      const current = await this.meter.find(id, transaction);
      if (current?.state === state) return;
      if (current?.state !== 'reserved') {
        throw new OAuthError('conflict', `The reservation has been ${current?.state}`, {
          status: 409,
        });
      }
      await this.meter.settle(transaction, current, state);
      const event = {
        mission: locked,
        event_type: `reservation.${state}`,
        prior_state: locked.state,
        actor: byClient(client_id).actor,
        reservation: { id, amount, currency },
      };
      await this.audit.append(transaction, [event], transaction.now);
    });
    return { id, state, amount, currency };
  }
}
