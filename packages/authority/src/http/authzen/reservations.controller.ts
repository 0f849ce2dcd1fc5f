import type { Reservation, Usage } from '@missionbound/core';
import { type HttpRequest, OAuthError } from '@missionbound/oauth';
import { Incoming, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { Meter } from '../../features/authzen/meter.js';
import { isWithin } from '../../model/mission/mission.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { ServiceTokens } from '../authentication/service-tokens.js';
import { MISSIONS_PATH } from '../mission-api/missions.controller.js';

export const RESERVATIONS_PATH = '/reservations';

/** A reservation never lapses: until someone who knows its outcome settles it, it counts as spent. */
@Controller()
@RouteDefaults({ errors: problemErrors })
export class ReservationsController {
  constructor(
    private readonly callers: ServiceTokens,
    private readonly meter: Meter,
    private readonly reader: MissionReader,
    private readonly store: MissionStore,
    private readonly transactions: LineageTransactions,
    private readonly audit: AuditLog,
  ) {}

  @Get(`${MISSIONS_PATH}/:id/usage`)
  async usage(@Incoming() request: HttpRequest, @Param('id') id: string): Promise<Usage> {
    const { filter } = await this.callers.reader(request);
    return this.meter.usageOf(await this.reader.require(id, filter));
  }

  @Post(`${RESERVATIONS_PATH}/:id/commit`)
  @HttpCode(200)
  commit(@Incoming() request: HttpRequest, @Param('id') id: string): Promise<Reservation> {
    return this.settle(request, id, 'committed');
  }

  @Post(`${RESERVATIONS_PATH}/:id/release`)
  @HttpCode(200)
  release(@Incoming() request: HttpRequest, @Param('id') id: string): Promise<Reservation> {
    return this.settle(request, id, 'released');
  }

  /** Repeating it is safe. */
  private async settle(
    request: HttpRequest,
    id: string,
    state: 'committed' | 'released',
  ): Promise<Reservation> {
    const { client_id, holder, operates } = await this.callers.settler(request);
    const found = await this.meter.find(id);
    const mission = found && (await this.store.find(found.mission_id));
    const operated = mission && operates && isWithin(mission, operates);
    if (!found || !mission || (found.holder !== holder && !operated)) {
      throw new OAuthError('not_found', 'There is no such reservation', { status: 404 });
    }

    const { amount, currency } = found;
    await this.transactions.forLineage(found.lineage_id, async (transaction) => {
      // The Mission before its counters, in the order in which a decision locks them.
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
        prior_state: locked.state,
        actor: { client_id, sub: null, act: null },
      };
      await this.audit.append(
        transaction,
        [
          {
            ...event,
            event_type: `reservation.${state}`,
            reservation: { id, amount, currency },
          },
        ],
        transaction.now,
      );
    });
    return { id, state, amount, currency };
  }
}
