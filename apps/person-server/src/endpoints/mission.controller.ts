import { parseShape } from '@missionbound/core';
import { Authenticated, InjectConfig, JsonBody } from '@missionbound/platform';
import { Get, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Caller } from '../agents/caller.js';
import { capabilitiesOf, capabilitiesSchema } from '../agents/capabilities.js';
import { MissionStore } from '../missions/mission-store.js';
import { Missions } from '../missions/missions.js';
import { PendingRequests } from '../pending/pending-requests.js';
import type { PersonServerConfig } from '../settings/config.js';
import { PATHS } from '../settings/paths.js';
import { AgentController } from './agent-controller.js';
import { send } from './send.js';

const proposalSchema = z.object({
  description: z.string().min(1).max(2048),
  tools: z
    .array(z.object({ name: z.string().min(1).max(128) }))
    .max(64)
    .default([]),
  capabilities: capabilitiesSchema,
});

@AgentController(PATHS.mission)
export class MissionController {
  constructor(
    private readonly pending: PendingRequests,
    private readonly missions: Missions,
    private readonly store: MissionStore,
    @InjectConfig() private readonly config: PersonServerConfig,
  ) {}

  @Post()
  async propose(
    @Authenticated() caller: Caller,
    @Res() reply: FastifyReply,
    @JsonBody() json: unknown = {},
  ): Promise<void> {
    const body = parseShape(proposalSchema, json, 'body');
    const tools = body.tools.map(({ name }) => name);
    const task = { kind: 'mission', description: body.description, tools } as const;
    send(reply, await this.pending.start(caller, task, capabilitiesOf(caller, body)));
  }

  /** Gives an agent the approved bytes of its own mission again, even if the mission has ended. */
  @Get(':s256')
  async blob(
    @Param('s256') s256: string,
    @Authenticated() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const mission = await this.store.require(caller, { approver: this.config.url, s256 });
    send(reply, this.missions.answerWith(mission));
  }
}
