import { type AccessRequestAnswer, isJsonObject, type Json, parseShape } from '@missionbound/core';
import {
  authorizationOf,
  Clock,
  certificateThumbprintOf,
  DpopVerifier,
  type HttpRequest,
  keyOf,
  OAuthError,
  peekJwt,
  type RequestParameters,
} from '@missionbound/oauth';
import {
  Incoming,
  JsonBody,
  problemErrors,
  QueryString,
  RouteDefaults,
} from '@missionbound/platform';
import { Controller, Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccessRequests } from '../../features/access-requests/access-requests.js';
import { Withdrawals } from '../../features/approvals/withdrawals.js';
import { TICKET, Tickets } from '../../features/tickets/tickets.js';
import {
  ACCESS_REQUESTS_PATH,
  accessRequestSchema,
  answerOf,
  problem,
} from '../../model/approvals/access-request.js';
import { approvalOf } from '../../model/mission/approval.js';
import {
  asOf,
  type DocumentedMission,
  isWithin,
  type MissionFilter,
} from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { AccessRequestStore } from '../../store/agents/access-request-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { ServiceTokens } from '../authentication/service-tokens.js';

/** A caller shows a Mission API token, or proves the key that the gate refused. */
type Caller =
  { filter: MissionFilter; role: string; jkt?: undefined } | { filter?: undefined; jkt: string };

const unauthenticated = (reason: string) =>
  new OAuthError('invalid_token', reason, {
    status: 401,
    headers: { 'www-authenticate': 'DPoP error="invalid_token"' },
  });

/** The AuthZEN Access Request profile. It needs no Mission-bound token, so it outlives the Mission. */
@Controller(ACCESS_REQUESTS_PATH)
@RouteDefaults({ errors: problemErrors })
export class AccessRequestsController {
  constructor(
    private readonly callers: ServiceTokens,
    private readonly dpop: DpopVerifier,
    private readonly tickets: Tickets,
    private readonly requests: AccessRequests,
    private readonly withdrawals: Withdrawals,
    private readonly store: AccessRequestStore,
    private readonly missions: MissionStore,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  @Post()
  async submit(
    @Incoming() request: HttpRequest,
    @JsonBody() body: Json | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const caller = await this.authenticate(request);
    this.requireAgent(caller, 'ask to expand it');
    if (isJsonObject(body) && !(isJsonObject(body.denial) && body.denial.binding_token)) {
      throw problem('invalid_denial_binding', 'Send the ticket as denial.binding_token');
    }
    const submitted = parseShape(accessRequestSchema, body, 'body');
    const ticket = await this.tickets.open(submitted.denial.binding_token);
    if (!caller.filter && caller.jkt !== ticket.cnf.jkt) {
      throw unauthenticated('The DPoP proof is not of the key to which the ticket was given');
    }

    const filter = caller.filter ?? { tenant: ticket.tenant };
    const answer = await this.answer(
      await this.find(await this.requests.submit(ticket, submitted, filter)),
    );
    const { links } = answer.task;
    // One key may ask the same twice, and take only one of the two back.
    if (links) links.cancel += `?${new URLSearchParams({ ticket: ticket.jti })}`;
    reply.status(answer.task.status === 'pending' ? 202 : 201);
    reply.header('location', answer.task.status_endpoint).send(answer);
  }

  @Get(':id')
  async poll(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
  ): Promise<AccessRequestAnswer> {
    return this.answer(await this.named(id, await this.authenticate(request)));
  }

  /** Takes back the caller's own part. A request that others share stays pending for them. */
  @Post(':id/cancel')
  @HttpCode(200)
  async cancel(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<AccessRequestAnswer> {
    const caller = await this.authenticate(request);
    this.requireAgent(caller, 'cancel its request');
    const proposal = await this.named(id, caller);
    requireCancellable(proposal, ['pending']);
    const own = await this.store.tickets(id, caller.jkt);
    const tickets = own.filter((ticket) => ticket === (query.get('ticket') ?? ticket));
    if (tickets.length === 0) throw problem('unknown_task', 'There is no such access request');
    await this.withdrawals.withdraw({ tenant: proposal.tenant }, proposal.id, tickets);
    const after = await this.find(proposal.id);
    // A decision may have come first.
    requireCancellable(after, ['pending', 'cancelled']);
    const { task, ...answer } = await this.answer(after);
    return { ...answer, task: { id, status: 'cancelled', status_endpoint: task.status_endpoint } };
  }

  private async named(id: string, { filter, jkt }: Caller): Promise<DocumentedMission> {
    const found = await this.store.byId(id, jkt);
    return this.find(filter || found?.knows_key ? found?.mission_id : undefined, filter);
  }

  private async find(missionId = '', filter?: MissionFilter): Promise<DocumentedMission> {
    const proposal = await this.missions.findDocumented(missionId);
    if (!proposal?.supersedes || (filter && !isWithin(proposal, filter))) {
      throw problem('unknown_task', 'There is no such access request');
    }
    return asOf(proposal, this.clock.now());
  }

  private async answer(proposal: DocumentedMission): Promise<AccessRequestAnswer> {
    const result = await this.missions.find(proposal.approval.result_id ?? '');
    return answerOf(this.registry.origin, proposal, result);
  }

  private requireAgent(caller: Caller, toDo: string): void {
    if (!caller.filter || caller.role === 'agent') return;
    throw this.callers.forbidden(`Only a Mission's agent may ${toDo}`);
  }

  private async authenticate(request: HttpRequest): Promise<Caller> {
    const credentials = authorizationOf(request)?.credentials;
    if (credentials !== undefined && peekJwt(credentials)?.typ !== TICKET.typ) {
      return this.callers.reader(request);
    }
    const proof = await this.dpop.verifyAtResource(request).catch((error: unknown) => {
      const badProof = error instanceof OAuthError && error.code === 'invalid_dpop_proof';
      throw badProof ? unauthenticated(error.message) : error;
    });
    if (proof) return proof;
    const certificate = certificateThumbprintOf(request);
    if (certificate) return { jkt: keyOf({ 'x5t#S256': certificate }) };
    throw unauthenticated('Send a DPoP proof of the key that was refused, or its certificate');
  }
}

function requireCancellable(proposal: DocumentedMission, statuses: string[]): void {
  const { status } = approvalOf(proposal);
  if (statuses.includes(status)) return;
  throw problem('invalid_task_state', `The request has already ended as ${status}`);
}
