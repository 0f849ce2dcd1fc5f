import type { AccessRequestAnswer } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, problemErrors, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccessRequests } from '../../features/access-requests/access-requests.js';
import { type Requester, Tasks } from '../../features/access-requests/tasks.js';
import { ACCESS_REQUESTS_PATH } from '../../model/approvals/access-request.js';
import {
  CancellationGuard,
  RequesterGuard,
  type TicketedRequest,
  TicketGuard,
} from './access-request.guards.js';

/** The AuthZEN Access Request profile. It needs no Mission-bound token, so it outlives the Mission. */
@Controller(ACCESS_REQUESTS_PATH)
@RouteDefaults({ errors: problemErrors })
export class AccessRequestsController {
  constructor(
    private readonly requests: AccessRequests,
    private readonly tasks: Tasks,
  ) {}

  @Post()
  @UseGuards(TicketGuard)
  async submit(
    @Authenticated() { ticket, submitted, filter }: TicketedRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const answer = await this.tasks.ofProposal(
      await this.requests.submit(ticket, submitted, filter),
    );
    const { links } = answer.task;
    // The link names the ticket, since one key may submit two tickets for the same authority and
    // cancel only one.
    if (links) links.cancel += `?${new URLSearchParams({ ticket: ticket.jti })}`;
    reply.status(answer.task.status === 'pending' ? 202 : 201);
    reply.header('location', answer.task.status_endpoint).send(answer);
  }

  @Get(':id')
  @UseGuards(RequesterGuard)
  poll(
    @Authenticated() requester: Requester,
    @Param('id') id: string,
  ): Promise<AccessRequestAnswer> {
    return this.tasks.poll(id, requester);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @UseGuards(CancellationGuard)
  cancel(
    @Authenticated() requester: Requester,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<AccessRequestAnswer> {
    return this.tasks.cancel(id, requester, query.get('ticket'));
  }
}
