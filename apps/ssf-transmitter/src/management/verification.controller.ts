import { parseShape } from '@missionbound/core';
import { Clock, OAuthError, randomId } from '@missionbound/oauth';
import { Authenticated, InjectConfig, JsonBody } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { VERIFICATION } from '../events/event-types.js';
import { PATHS } from '../protocol/names.js';
import { opaque } from '../protocol/subject.js';
import { enqueue } from '../queue/queue.js';
import { ManagerGuard } from '../receivers/receiver.guards.js';
import { type Receiver } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import type { Stream } from '../streams/stream.js';
import { StreamStore } from '../streams/stream-store.js';
import { shortTextSchema, streamRequestSchema } from './requests.js';

const verificationSchema = streamRequestSchema.extend({ state: shortTextSchema.optional() });

/**
 * SSF §8.1.4. A verification event tests only the path from here to the receiver. A heartbeat tests
 * the whole path from the origin.
 */
@Controller(PATHS.verification)
@UseGuards(ManagerGuard)
export class VerificationController {
  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly streams: StreamStore,
    private readonly clock: Clock,
  ) {}

  @Post()
  @HttpCode(204)
  async verify(@Authenticated() receiver: Receiver, @JsonBody() body: unknown) {
    const { stream_id: streamId, state } = parseShape(verificationSchema, body, 'body');
    const event = { type: VERIFICATION, subject: opaque(streamId), payload: { state } };
    const set = { streamId, audience: receiver.client_id, txn: randomId('verification'), event };

    await this.streams.change(receiver, streamId, async (stream, transaction) => {
      const now = this.clock.now();
      this.requireInterval(stream, now);
      if (stream.status !== 'disabled') await enqueue(transaction, [set], now);
      return { verified_at: now };
    });
  }

  private requireInterval({ verified_at }: Stream, now: Date): void {
    if (!verified_at) return;
    const interval = this.config.streams.min_verification_interval_seconds;
    const remaining = interval - (now.getTime() - verified_at.getTime()) / 1000;
    if (remaining <= 0) return;
    throw new OAuthError('slow_down', `A stream can be verified once in ${interval} seconds`, {
      status: 429,
      headers: { 'retry-after': String(Math.ceil(remaining)) },
    });
  }
}
