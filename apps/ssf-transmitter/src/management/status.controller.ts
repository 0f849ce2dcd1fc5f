import { parseShape } from '@missionbound/core';
import type { HttpRequest, RequestParameters } from '@missionbound/oauth';
import { Incoming, JsonBody, QueryString } from '@missionbound/platform';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { z } from 'zod';
import { PATHS } from '../protocol/names.js';
import { emptyQueue } from '../queue/queue.js';
import { ReceiverAuthenticator } from '../receivers/receiver-authenticator.js';
import { STREAM_STATUSES, type Stream } from '../streams/stream.js';
import { StreamStore } from '../streams/stream-store.js';
import { shortTextSchema, streamRequestSchema } from './requests.js';

const statusUpdateSchema = streamRequestSchema.extend({
  status: z.enum(STREAM_STATUSES),
  reason: shortTextSchema.nullish(),
});

/** SSF §8.1.2. A paused stream holds its events, and a disabled one holds none. */
@Controller(PATHS.status)
export class StatusController {
  constructor(
    private readonly authenticate: ReceiverAuthenticator,
    private readonly streams: StreamStore,
  ) {}

  @Get()
  async read(@Incoming() request: HttpRequest, @QueryString() query: RequestParameters) {
    const receiver = await this.authenticate.reader(request);
    return statusOf(await this.streams.get(receiver, query.require('stream_id')));
  }

  @Post()
  @HttpCode(200)
  async update(@Incoming() request: HttpRequest, @JsonBody() body: unknown) {
    const receiver = await this.authenticate.manager(request);
    const { stream_id, status, reason } = parseShape(statusUpdateSchema, body, 'body');
    const stream = await this.streams.change(receiver, stream_id, async ({ id }, transaction) => {
      if (status === 'disabled') await emptyQueue(transaction, id);
      return { status, status_reason: reason ?? null };
    });
    return statusOf(stream);
  }
}

function statusOf({ id, status, status_reason }: Stream) {
  return { stream_id: id, status, reason: status_reason ?? undefined };
}
