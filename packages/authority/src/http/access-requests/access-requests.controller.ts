import { type AccessRequestAnswer, isJsonObject, type Json, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import {
  Authenticated,
  JsonBody,
  problemErrors,
  QueryString,
  RouteDefaults,
} from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccessRequests } from '../../features/access-requests/access-requests.js';
import { type Requester, Tasks } from '../../features/access-requests/tasks.js';
import { Tickets } from '../../features/tickets/tickets.js';
import {
  ACCESS_REQUESTS_PATH,
  accessRequestSchema,
  problem,
} from '../../model/approvals/access-request.js';
import { ServiceTokens } from '../authentication/service-tokens.js';
import { RequesterGuard, unauthenticated } from './requester.guard.js';

/** The AuthZEN Access Request profile. It needs no Mission-bound token, so it outlives the Mission. */
@Controller(ACCESS_REQUESTS_PATH)
@RouteDefaults({ errors: problemErrors })
@UseGuards(RequesterGuard)
export class AccessRequestsController {
  constructor(
    private readonly tokens: ServiceTokens,
    private readonly tickets: Tickets,
    private readonly requests: AccessRequests,
    private readonly tasks: Tasks,
  ) {}

  @Post()
  async submit(
    @Authenticated() requester: Requester,
    @JsonBody() body: Json | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.requireAgent(requester, 'ask to expand it');
    if (isJsonObject(body) && !(isJsonObject(body.denial) && body.denial.binding_token)) {
      throw problem('invalid_denial_binding', 'Send the ticket as denial.binding_token');
    }
    const submitted = parseShape(accessRequestSchema, body, 'body');
    const ticket = await this.tickets.open(submitted.denial.binding_token);
    if (!requester.filter && requester.jkt !== ticket.cnf.jkt) {
      throw unauthenticated('The DPoP proof is not of the key to which the ticket was given');
    }

    const filter = requester.filter ?? { tenant: ticket.tenant };
    const answer = await this.tasks.ofProposal(
      await this.requests.submit(ticket, submitted, filter),
    );
    const { links } = answer.task;
    // The link names the ticket, since one key may ask for the same twice and take back only one
    // request.
    if (links) links.cancel += `?${new URLSearchParams({ ticket: ticket.jti })}`;
    reply.status(answer.task.status === 'pending' ? 202 : 201);
    reply.header('location', answer.task.status_endpoint).send(answer);
  }

  @Get(':id')
  poll(
    @Authenticated() requester: Requester,
    @Param('id') id: string,
  ): Promise<AccessRequestAnswer> {
    return this.tasks.poll(id, requester);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  async cancel(
    @Authenticated() requester: Requester,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<AccessRequestAnswer> {
    this.requireAgent(requester, 'cancel its request');
    return this.tasks.cancel(id, requester, query.get('ticket'));
  }

  private requireAgent(requester: Requester, toDo: string): void {
    if (!requester.filter || requester.role === 'agent') return;
    throw this.tokens.forbidden(`Only a Mission's agent may ${toDo}`);
  }
}
