import { type ActorRecord, type Evictions, type Json, parseShape } from '@missionbound/core';
import { Authenticated, JsonBody, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post, UseGuards } from '@nestjs/common';
import { z } from 'zod';
import { ActorStore } from '../../features/actors/actor-store.js';
import { Eviction } from '../../features/actors/eviction.js';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { byClient } from '../../model/mission/cause.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ManagerGuard, ReaderGuard } from '../authentication/service-token.guards.js';
import { MISSIONS_PATH } from './missions.controller.js';

export const evictionBodySchema = z.object({ reason: z.string().max(512).optional() }).optional();

@Controller(`${MISSIONS_PATH}/:id/actors`)
@RouteDefaults({ errors: problemErrors })
export class ActorsController {
  constructor(
    private readonly reader: MissionReader,
    private readonly actors: ActorStore,
    private readonly eviction: Eviction,
  ) {}

  @Get()
  @UseGuards(ReaderGuard)
  async list(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<{ items: ActorRecord[] }> {
    return { items: await this.actors.list(await this.reader.require(id, filter)) };
  }

  /** An agent may evict too, since an eviction only takes authority away. */
  @Post(':jkt/revoke')
  @HttpCode(200)
  @UseGuards(ManagerGuard)
  async revoke(
    @Authenticated() { role, client_id, filter }: MissionApiCaller,
    @Param('id') id: string,
    @Param('jkt') jkt: string,
    @JsonBody() body: Json | undefined,
  ): Promise<Evictions> {
    const { reason } = parseShape(evictionBodySchema, body, 'body') ?? {};
    const initiated_by = role === 'operator' ? 'admin' : 'policy';
    return this.eviction.evictKey(id, filter, jkt, {
      actor: byClient(client_id).actor,
      reason,
      initiated_by,
    });
  }
}
