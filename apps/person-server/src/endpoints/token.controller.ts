import { parseShape } from '@missionbound/core';
import { Authenticated, JsonBody } from '@missionbound/platform';
import { Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type Caller } from '../agents/caller.js';
import { capabilitiesOf } from '../agents/capabilities.js';
import { PendingRequests } from '../pending/pending-requests.js';
import { PATHS } from '../settings/paths.js';
import { TokenRequests, tokenRequestSchema } from '../tokens/token-requests.js';
import { AgentController } from './agent-controller.js';
import { send } from './send.js';

@AgentController(PATHS.token)
export class TokenController {
  constructor(
    private readonly requests: TokenRequests,
    private readonly pending: PendingRequests,
  ) {}

  @Post()
  async token(
    @Authenticated() caller: Caller,
    @Res() reply: FastifyReply,
    @JsonBody() json: unknown = {},
  ): Promise<void> {
    const body = parseShape(tokenRequestSchema, json, 'body');
    const { task, stored } = await this.requests.accept(caller, body);
    const capabilities = capabilitiesOf(caller, body, stored.capabilities);
    send(reply, await this.pending.start(caller, task, capabilities));
  }
}
