import { Authenticated, Public } from '@missionbound/platform';
import { Controller, Get, Param, Post, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { McpEndpoints } from './endpoints.js';
import { type McpCall, McpCallGuard } from './mcp-call.guard.js';

/** Streamable HTTP. There is no session, so the platform answers other methods with 405. */
@Controller()
export class McpController {
  constructor(private readonly endpoints: McpEndpoints) {}

  @Get('/.well-known/oauth-protected-resource/:api/mcp')
  @Public('Clients read it to learn where to get a token.')
  async metadata(@Param('api') api: string) {
    return (await this.endpoints.of(api)).metadata;
  }

  @Post(':api/mcp')
  @UseGuards(McpCallGuard)
  async serve(
    @Authenticated() { endpoint, message, sender }: McpCall,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await reply.send(await endpoint.answer(message, sender));
  }
}
