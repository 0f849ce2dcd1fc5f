import { type ActorRecord, type Evictions, type Json, parseShape } from '@missionbound/core';
import type { HttpRequest } from '@missionbound/oauth';
import { Incoming, JsonBody, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { z } from 'zod';
import { ActorStore } from '../../features/actors/actor-store.js';
import { Eviction } from '../../features/actors/eviction.js';
import { byClient } from '../../model/mission/cause.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ServiceTokens } from '../authentication/service-tokens.js';
import { MISSIONS_PATH } from './missions.controller.js';

export const evictionBodySchema = z.object({ reason: z.string().max(512).optional() }).optional();

@Controller(`${MISSIONS_PATH}/:id/actors`)
@RouteDefaults({ errors: problemErrors })
export class ActorsController {
  constructor(
    private readonly callers: ServiceTokens,
    private readonly reader: MissionReader,
    private readonly actors: ActorStore,
    private readonly eviction: Eviction,
  ) {}

  @Get()
  async list(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
  ): Promise<{ items: ActorRecord[] }> {
    const { filter } = await this.callers.reader(request);
    return { items: await this.actors.list(await this.reader.require(id, filter)) };
  }

  /** An agent may too, since it only takes authority away. */
  @Post(':jkt/revoke')
  @HttpCode(200)
  async revoke(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
    @Param('jkt') jkt: string,
    @JsonBody() body: Json | undefined,
  ): Promise<Evictions> {
    const { role, client_id, filter } = await this.callers.manager(request);
    const { reason } = parseShape(evictionBodySchema, body, 'body') ?? {};
    const initiated_by = role === 'operator' ? 'admin' : 'policy';
    return this.eviction.evict(id, filter, jkt, {
      actor: byClient(client_id).actor,
      reason,
      initiated_by,
    });
  }
}
