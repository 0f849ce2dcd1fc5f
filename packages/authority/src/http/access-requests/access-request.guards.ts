import { isJsonObject, parseShape } from '@missionbound/core';
import { AuthenticationGuard, httpRequestOf, jsonOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Requester } from '../../features/access-requests/tasks.js';
import { type Ticket, Tickets } from '../../features/tickets/tickets.js';
import {
  type AccessRequest,
  accessRequestSchema,
  problem,
} from '../../model/approvals/access-request.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { Requesters, unauthenticated } from './requesters.js';

/** Admits any requester. `Tasks` then shows it only its own requests. */
@Injectable()
export class RequesterGuard extends AuthenticationGuard<Requester> {
  constructor(private readonly requesters: Requesters) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<Requester> {
    return this.requesters.authenticate(httpRequestOf(request));
  }
}

/** Admits an agent, and no operator or auditor. */
@Injectable()
export class CancellationGuard extends AuthenticationGuard<Requester> {
  constructor(private readonly requesters: Requesters) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<Requester> {
    return this.requesters.authenticateAgent(httpRequestOf(request), 'cancel its request');
  }
}

/** An access request whose ticket is ours, and whose sender may use that ticket. */
export interface TicketedRequest {
  ticket: Ticket;
  submitted: AccessRequest;
  /** The Missions that the sender may ask to expand. */
  filter: MissionFilter;
}

/** Admits an agent that sends a ticket, with a Mission API token or with the key that the ticket names. */
@Injectable()
export class TicketGuard extends AuthenticationGuard<TicketedRequest> {
  constructor(
    private readonly requesters: Requesters,
    private readonly tickets: Tickets,
  ) {
    super();
  }

  async authenticate(request: FastifyRequest): Promise<TicketedRequest> {
    const agent = await this.requesters.authenticateAgent(
      httpRequestOf(request),
      'ask to expand it',
    );
    const body = jsonOf(request);
    if (isJsonObject(body) && !(isJsonObject(body.denial) && body.denial.binding_token)) {
      throw problem('invalid_denial_binding', 'Send the ticket as denial.binding_token');
    }
    const submitted = parseShape(accessRequestSchema, body, 'body');
    const ticket = await this.tickets.open(submitted.denial.binding_token);
    if (!agent.filter && agent.jkt !== ticket.cnf.jkt) {
      throw unauthenticated('The DPoP proof is not of the key to which the ticket was given');
    }
    return { ticket, submitted, filter: agent.filter ?? { tenant: ticket.tenant } };
  }
}
