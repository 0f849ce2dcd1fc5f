import { holdTo } from '@missionbound/aauth';
import {
  type AauthOperations,
  MESSAGE_LENGTH,
  MissionAuthority,
} from '@missionbound/authority-client';
import { parseShape } from '@missionbound/core';
import { conflict, OAuthError } from '@missionbound/oauth';
import { Authenticated, JsonBody } from '@missionbound/platform';
import { Delete, Get, Inject, Param, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Caller, partyOf } from '../agents/caller.js';
import { openQuestion } from '../pending/notice.js';
import { PendingRequests } from '../pending/pending-requests.js';
import { type Pending, PendingStore } from '../pending/pending-store.js';
import { PATHS } from '../settings/paths.js';
import { type TokenRequest, TokenRequests, tokenRequestSchema } from '../tokens/token-requests.js';
import { AgentController } from './agent-controller.js';
import { send } from './send.js';

const replySchema = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('clarification_response'),
    clarification_response: z.string().min(1).max(MESSAGE_LENGTH),
  }),
  tokenRequestSchema.extend({ action: z.literal('updated_request') }),
]);

/** RFC 7240 §4.3. */
const waitOf = ({ headers }: FastifyRequest) =>
  Number(/(?:^|,)\s*wait\s*=\s*"?(\d+)/i.exec(String(headers.prefer))?.[1] ?? 0);

const movedOn = () => conflict('The request has moved on; poll it');

/** A pending URL answers only the agent that it was given to. */
@AgentController(`${PATHS.pending}/:id`)
export class PendingController {
  constructor(
    private readonly requests: PendingRequests,
    private readonly store: PendingStore,
    private readonly tokenRequests: TokenRequests,
    @Inject(MissionAuthority)
    private readonly authority: Pick<AauthOperations, 'followInteraction'>,
  ) {}

  @Get()
  async poll(
    @Param('id') id: string,
    @Authenticated() caller: Caller,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    // A HEAD request counts as gone, since it would consume the final answer without delivering it.
    const gone = () => request.method === 'HEAD' || request.socket.destroyed;
    send(reply, await this.requests.poll(caller, id, waitOf(request), gone));
  }

  /**
   * Takes a clarification or an updated request. The agent gets a 202, and goes back to polling.
   */
  @Post()
  async reply(
    @Param('id') id: string,
    @Authenticated() caller: Caller,
    @Res() reply: FastifyReply,
    @JsonBody() json: unknown = {},
  ) {
    const body = parseShape(replySchema, json, 'body');
    const pending = await this.store.require(caller.agent, id);
    holdTo(pending.progress.task.revision, caller);
    if (body.action === 'updated_request') await this.update(caller, pending, body);
    else await this.answer(caller, pending, body.clarification_response);
    send(reply, this.requests.accepted(id, 0));
  }

  @Delete()
  async cancel(
    @Param('id') id: string,
    @Authenticated() caller: Caller,
    @Res() reply: FastifyReply,
  ) {
    const pending = await this.store.require(caller.agent, id);
    // The interaction is withdrawn before the request is closed, so that a cancellation that fails
    // half-way can be retried.
    await this.withdraw(caller, pending, 'cancelled');
    // A concurrent long poll may have closed the request first, which is no error.
    const closed = await this.store.replace(pending, undefined);
    if (!closed && (await this.store.isOpen(id))) throw movedOn();
    send(reply, { status: 204 });
  }

  private async answer(caller: Caller, { progress }: Pending, text: string): Promise<void> {
    const call = { ...partyOf(caller), id: progress.interaction ?? '' };
    const interaction = progress.interaction && (await this.authority.followInteraction(call));
    // The person may have decided already, without waiting for the agent's clarification.
    if (interaction && interaction.status !== 'pending') return;
    if (!interaction || !openQuestion(interaction))
      throw new OAuthError('invalid_request', 'No question waits for an answer');
    const answer = { round: interaction.chat.length - 1, text };
    await this.authority.followInteraction({ ...call, answer });
  }

  private async update(caller: Caller, pending: Pending, body: TokenRequest): Promise<void> {
    const { task: before, capabilities, asked, interaction, replaces } = pending.progress;
    if (before.kind !== 'token')
      throw new OAuthError('invalid_request', 'Only a token request can be updated');
    const { task } = await this.tokenRequests.accept(caller, body, before);
    const progress = { task, capabilities, asked, replaces: interaction ?? replaces };
    if (!(await this.store.replace(pending, progress))) throw movedOn();
    await this.withdraw(caller, pending, 'replaced');
  }

  private async withdraw(caller: Caller, pending: Pending, withdraw: 'cancelled' | 'replaced') {
    const id = pending.progress.interaction;
    if (id) await this.authority.followInteraction({ ...partyOf(caller), id, withdraw });
  }
}
