import { MISSION_STATUS_JWT_TYPE, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Post, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { StatusSigner } from '../../features/status/status-signer.js';
import type { ServingClient } from '../../model/mission/api-callers.js';
import { StatusGuard } from '../authentication/service-token.guards.js';

export const STATUS_PATH = '/mission/status';

@Controller()
@RouteDefaults({ errors: problemErrors })
@UseGuards(StatusGuard)
export class StatusController {
  constructor(private readonly signer: StatusSigner) {}

  @Post(STATUS_PATH)
  async status(
    @Authenticated() caller: ServingClient,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const jwt = await this.signer.sign(caller, {
      missionId: form.require('mission_id'),
      audience: form.require('audience'),
      subject: form.get('subject'),
      chainDigest: form.get('act_chain_digest'),
      nonce: parseShape(z.string().max(256), form.require('nonce'), 'nonce'),
    });
    reply.status(200).type(`application/${MISSION_STATUS_JWT_TYPE}`).send(jwt);
  }
}
