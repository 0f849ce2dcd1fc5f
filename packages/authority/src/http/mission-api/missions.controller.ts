import type { MissionRecord, Page } from '@missionbound/authority-client';
import {
  type Json,
  managementMoveSchema,
  missionStateSchema,
  parseShape,
  quote,
  ruleFor,
} from '@missionbound/core';
import { type HttpRequest, OAuthError, type RequestParameters } from '@missionbound/oauth';
import {
  Incoming,
  JsonBody,
  problemErrors,
  QueryString,
  RouteDefaults,
} from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { z } from 'zod';
import { Lifecycle } from '../../features/lifecycle/lifecycle.js';
import { byClient } from '../../model/mission/cause.js';
import type { Mission } from '../../model/mission/mission.js';
import { conflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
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
    private readonly callers: ServiceTokens,
    private readonly reader: MissionReader,
    private readonly lifecycle: Lifecycle,
    private readonly registry: Registry,
  ) {}

  @Get()
  async list(
    @Incoming() request: HttpRequest,
    @QueryString() query: RequestParameters,
  ): Promise<Page<MissionRecord>> {
    const { filter } = await this.callers.reader(request);
    const state = parseShape(missionStateSchema.optional(), query.get('state'), 'state');
    const client_id = query.get('client_id') ?? filter.client_id;
    if (client_id !== (filter.client_id ?? client_id)) return { items: [], next_cursor: null };

    const filters = { subject: query.get('subject'), states: state && [state], client_id };
    return this.reader.list({ ...filter, ...filters, cursor: query.get('cursor') });
  }

  @Get(':id')
  async read(@Incoming() request: HttpRequest, @Param('id') id: string): Promise<MissionRecord> {
    const { filter } = await this.callers.reader(request);
    return this.reader.record(id, filter);
  }

  @Post(':id/:move')
  @HttpCode(200)
  async move(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
    @Param('move') name: string,
    @JsonBody() body: Json | undefined,
  ): Promise<MissionRecord> {
    const { role, client_id, filter } = await this.callers.manager(request);
    const move = managementMoveSchema.safeParse(name).data;
    if (!move) {
      const moves = managementMoveSchema.options.join(', ');
      throw new OAuthError('not_found', `${quote(name)} is not one of ${moves}`, { status: 404 });
    }
    const { reason, evidence } = parseShape(moveBodySchema.optional(), body, 'body') ?? {};
    const cause = { ...byClient(client_id, evidence), reason };

    if (role === 'agent' && move !== 'complete') {
      throw this.callers.forbidden('An agent may only ask for complete');
    }
    const moved = await (role === 'operator'
      ? this.lifecycle.move(id, filter, move, { ...cause, initiated_by: 'admin' })
      : this.lifecycle.move(id, filter, move, { ...cause, initiated_by: 'policy' }, (mission) =>
          this.permitCompletion(mission),
        ));
    return this.reader.record(moved, filter);
  }

  /** An agent must not close a Mission that someone has suspended to look into. */
  private permitCompletion(mission: Mission): void {
    const refuse = (reason: string) => new OAuthError('access_denied', reason, { status: 403 });
    if (mission.state === 'suspended') throw refuse('An agent cannot complete a suspended Mission');
    // Answering 200 would tell the agent that a task has ended which is still running.
    if (mission.superseded_by)
      throw conflict('This Mission has a successor; complete that', mission);
    const { approvals, agent_completion } = this.registry.settings;
    if ((ruleFor(approvals.rules, mission)?.agent_completion ?? agent_completion) === 'refuse') {
      throw refuse('Policy leaves completing a Mission to its user or an operator');
    }
  }
}
