import type { Call } from '@missionbound/authority-client';
import type { Reservation } from '@missionbound/core';
import { conflict, notFound, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { byClient, byPerson, type Cause } from '../../model/mission/cause.js';
import {
  filterForPerson,
  isWithin,
  type MissionFilter,
} from '../../model/mission/mission-filter.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Meter, type StoredReservation } from './meter.js';

/** Whoever made a reservation may settle it, and so may an operator who reaches its Mission. */
export interface Settler {
  client_id: string;
  /** The client's name among the clients of all issuers. */
  holder: string;
  /** Set for an operator: the Missions that it reaches. */
  operates?: MissionFilter;
}

const noSuchReservation = () => notFound('There is no such reservation');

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
    if (!found || (found.holder !== holder && !operated)) throw noSuchReservation();
    return this.record(found, state, { actor: byClient(client_id).actor });
  }

  /** A Mission's own user may not settle, since a release would let them spend the amount twice. */
  async settleReservation(
    call: Call<'settleReservation'>,
    { accountIssuer }: Caller,
  ): Promise<Reservation> {
    if (!call.administrator) {
      throw new OAuthError('access_denied', 'Only an administrator can settle a reservation', {
        status: 403,
      });
    }
    const found = await this.meter.find(call.reservation_id);
    const mission = await this.store.find(call.mission_id);
    const reached = mission && isWithin(mission, filterForPerson(accountIssuer, call));
    if (!reached || found?.lineage_id !== mission.lineage_id) throw noSuchReservation();
    return this.record(found, call.state, byPerson(call));
  }

  private async record(
    found: StoredReservation,
    state: 'committed' | 'released',
    cause: Pick<Cause, 'actor' | 'initiated_by'>,
  ): Promise<Reservation> {
    const { id, amount, currency } = found;
    await this.transactions.forLineage(found.lineage_id, async (transaction) => {
      // The Mission is locked before its counters, as a decision locks them, so that the two cannot
      // deadlock.
      const locked = await this.store.lock(transaction, found.mission_id);
      const current = await this.meter.find(id, transaction);
      if (current?.state === state) return;
      if (current?.state !== 'reserved') {
        throw conflict(`The reservation has been ${current?.state}`);
      }
      await this.meter.settle(transaction, current, state);
      const event = {
        mission: locked,
        event_type: `reservation.${state}`,
        prior_state: locked.state,
        ...cause,
        reservation: { id, amount, currency },
      };
      await this.audit.append(transaction, [event], transaction.now);
    });
    return { id, state, amount, currency };
  }
}
