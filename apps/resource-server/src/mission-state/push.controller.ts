import { OAuthError } from '@missionbound/oauth';
import { Controller, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { PUSH_PATH } from '../settings/config.js';
import { MissionSources } from './mission-sources.js';

/** RFC 8935. The transmitter's signature on each SET is what authenticates it. */
@Controller()
export class PushController {
  constructor(private readonly missionState: MissionSources) {}

  @Post(PUSH_PATH)
  async receive(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const { events } = this.missionState;
    if (!events) throw new OAuthError('not_found', 'This server takes no events', { status: 404 });
    const { status, headers, body } = await events.receive({
      contentType: request.headers['content-type'],
      body: String(request.body ?? ''),
    });
    await reply.status(status).headers(headers).send(body);
  }
}
