import type { MissionRecord, Page } from '@missionbound/authority-client';
import {
  type Json,
  managementMoveSchema,
  missionStateSchema,
  parseShape,
  quote,
  type Usage,
} from '@missionbound/core';
import { notFound, type RequestParameters } from '@missionbound/oauth';
import {
  Authenticated,
  JsonBody,
  logParties,
  problemErrors,
  QueryString,
  RouteDefaults,
} from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post, UseGuards } from '@nestjs/common';
import { z } from 'zod';
import { Meter } from '../../features/authzen/meter.js';
import { Lifecycle } from '../../features/lifecycle/lifecycle.js';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { byClient } from '../../model/mission/cause.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ManagerGuard, ReaderGuard } from '../authentication/service-token.guards.js';
import { ServiceTokens } from '../authentication/service-tokens.js';

export const MISSIONS_PATH = '/missions';

export const moveBodySchema = z.object({
  reason: z.string().max(512).optional(),
  evidence: z.custom<Json>().optional(),
});

@Controller(MISSIONS_PATH)
@RouteDefaults({ errors: problemErrors })
export class MissionsController {
  constructor(
    private readonly tokens: ServiceTokens,
    private readonly reader: MissionReader,
    private readonly lifecycle: Lifecycle,
    private readonly meter: Meter,
  ) {}

  @Get()
  @UseGuards(ReaderGuard)
  async list(
    @Authenticated() { filter }: MissionApiCaller,
    @QueryString() query: RequestParameters,
  ): Promise<Page<MissionRecord>> {
    const state = parseShape(missionStateSchema.optional(), query.get('state'), 'state');
    const client_id = query.get('client_id') ?? filter.client_id;
    if (client_id !== (filter.client_id ?? client_id)) return { items: [], next_cursor: null };

    const filters = { subject: query.get('subject'), states: state && [state], client_id };
    return this.reader.list({ ...filter, ...filters, cursor: query.get('cursor') });
  }

  @Get(':id')
  @UseGuards(ReaderGuard)
  async read(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<MissionRecord> {
    return this.reader.record(id, filter);
  }

  @Get(':id/usage')
  @UseGuards(ReaderGuard)
  async usage(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<Usage> {
    return this.meter.usageOf(await this.reader.require(id, filter));
  }

  @Post(':id/:move')
  @HttpCode(200)
  @UseGuards(ManagerGuard)
  async move(
    @Authenticated() { role, client_id, filter }: MissionApiCaller,
    @Param('id') id: string,
    @Param('move') name: string,
    @JsonBody() body: Json | undefined,
  ): Promise<MissionRecord> {
    const move = managementMoveSchema.safeParse(name).data;
    if (!move) {
      const moves = managementMoveSchema.options.join(', ');
      throw notFound(`${quote(name)} is not one of ${moves}`);
    }
    const { reason, evidence } = parseShape(moveBodySchema.optional(), body, 'body') ?? {};
    const cause = { ...byClient(client_id, evidence), reason };

    if (role === 'agent' && move !== 'complete') {
      throw this.tokens.forbidden('An agent may only ask for complete');
    }
    const moved = await (role === 'operator'
      ? this.lifecycle.moveByOperator(id, filter, move, cause)
      : this.lifecycle.completeByAgent(id, filter, cause));
    logParties({ mission_id: moved });
    return this.reader.record(moved, filter);
  }
}
