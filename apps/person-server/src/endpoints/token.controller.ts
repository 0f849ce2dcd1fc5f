import { RouteDefaults } from '@missionbound/platform';
import { Controller, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Agents } from '../agents/agents.js';
import { FOR_AGENTS } from '../agents/errors.js';
import { PendingRequests } from '../pending/pending-requests.js';
import { PATHS } from '../settings/paths.js';
import { capabilitiesOf, send } from '../tasks/task.js';
import { TokenRequests, tokenRequestSchema } from '../tokens/token-requests.js';

@Controller(PATHS.token)
@RouteDefaults(FOR_AGENTS)
export class TokenController {
  constructor(
    private readonly agents: Agents,
    private readonly requests: TokenRequests,
    private readonly pending: PendingRequests,
  ) {}

  @Post()
  async token(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const { caller, body } = await this.agents.read(request, tokenRequestSchema);
    const { task, stored } = await this.requests.accept(caller, body);
    const capabilities = capabilitiesOf(caller, body, stored.capabilities);
    send(reply, await this.pending.start(caller, task, capabilities));
  }
}
