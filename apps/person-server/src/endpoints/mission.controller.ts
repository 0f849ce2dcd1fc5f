import { InjectConfig, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Agents } from '../agents/agents.js';
import { FOR_AGENTS } from '../agents/errors.js';
import { MissionStore } from '../missions/mission-store.js';
import { Missions } from '../missions/missions.js';
import { PendingRequests } from '../pending/pending-requests.js';
import type { PersonServerConfig } from '../settings/config.js';
import { PATHS } from '../settings/paths.js';
import { capabilitiesOf, capabilitiesSchema, send } from '../tasks/task.js';

const proposalSchema = z.object({
  description: z.string().min(1).max(2048),
  tools: z
    .array(z.object({ name: z.string().min(1).max(128) }))
    .max(64)
    .default([]),
  capabilities: capabilitiesSchema,
});

@Controller(PATHS.mission)
@RouteDefaults(FOR_AGENTS)
export class MissionController {
  constructor(
    private readonly agents: Agents,
    private readonly pending: PendingRequests,
    private readonly missions: Missions,
    private readonly store: MissionStore,
    @InjectConfig() private readonly config: PersonServerConfig,
  ) {}

  @Post()
  async propose(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const { caller, body } = await this.agents.read(request, proposalSchema);
    const tools = body.tools.map(({ name }) => name);
    const task = { kind: 'mission', description: body.description, tools } as const;
    send(reply, await this.pending.start(caller, task, capabilitiesOf(caller, body)));
  }

  /** The approved bytes again, for their own agent, whatever has become of the mission. */
  @Get(':s256')
  async blob(
    @Param('s256') s256: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const caller = await this.agents.authenticate(request);
    const mission = await this.store.require(caller, { approver: this.config.url, s256 });
    send(reply, this.missions.answerWith(mission));
  }
}
