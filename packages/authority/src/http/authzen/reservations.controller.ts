import type { Reservation } from '@missionbound/core';
import { Authenticated, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, HttpCode, Param, Post, UseGuards } from '@nestjs/common';
import { Settlements, type Settler } from '../../features/authzen/settlements.js';
import { SettlerGuard } from '../authentication/service-token.guards.js';

export const RESERVATIONS_PATH = '/reservations';

@Controller(RESERVATIONS_PATH)
@RouteDefaults({ errors: problemErrors })
@UseGuards(SettlerGuard)
export class ReservationsController {
  constructor(private readonly settlements: Settlements) {}

  @Post(':id/commit')
  @HttpCode(200)
  commit(@Authenticated() settler: Settler, @Param('id') id: string): Promise<Reservation> {
    return this.settlements.settle(settler, id, 'committed');
  }

  @Post(':id/release')
  @HttpCode(200)
  release(@Authenticated() settler: Settler, @Param('id') id: string): Promise<Reservation> {
    return this.settlements.settle(settler, id, 'released');
  }
}
