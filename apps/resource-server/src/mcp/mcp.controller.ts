import { quote } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { httpRequestOf, Public } from '@missionbound/platform';
import { Controller, Get, Param, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { API_NAMES } from '../settings/config.js';
import { McpEndpoints } from './endpoints.js';

/** Streamable HTTP. The guard authenticates, and the platform answers other methods with 405. */
@Controller()
export class McpController {
  constructor(private readonly endpoints: McpEndpoints) {}

  @Get('/.well-known/oauth-protected-resource/:api/mcp')
  @Public('Clients read it to learn where to get a token.')
  async metadata(@Param('api') api: string) {
    return (await this.guardOf(api)).metadata;
  }

  @Post(':api/mcp')
  async serve(
    @Param('api') api: string,
    @Req() request: FastifyRequest<{ Body: Buffer<ArrayBuffer> | undefined }>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const guard = await this.guardOf(api);
    const incoming = httpRequestOf(request);
    const headers = new Headers();
    for (const [name, value] of Object.entries(request.headers)) headers.set(name, String(value));
    const message = new Request(incoming.url, { method: 'POST', headers, body: request.body });
    await reply.send(await guard.fetch(message, { incoming }));
  }

  private guardOf(name: string) {
    const api = API_NAMES.find((known) => known === name);
    if (api) return this.endpoints.of(api);
    throw new OAuthError('not_found', `This server has no API ${quote(name)}`, { status: 404 });
  }
}
