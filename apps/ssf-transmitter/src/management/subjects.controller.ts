import { parseShape } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Authenticated, InjectConfig, JsonBody } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { z } from 'zod';
import { PATHS } from '../protocol/names.js';
import { subjectSchema } from '../protocol/subject.js';
import { ManagerGuard } from '../receivers/receiver.guards.js';
import { type Receiver } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import { StreamStore } from '../streams/stream-store.js';
import { setRule } from '../streams/subject-rules.js';
import { streamRequestSchema } from './requests.js';

const subjectRequestSchema = streamRequestSchema.extend({
  subject: subjectSchema,
  verified: z.boolean().optional(),
});

/** SSF §8.1.3. The answer never shows whether a subject exists, so it cannot be used to probe. */
@Controller()
@UseGuards(ManagerGuard)
export class SubjectsController {
  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly streams: StreamStore,
  ) {}

  @Post(PATHS.addSubject)
  @HttpCode(200)
  add(@Authenticated() receiver: Receiver, @JsonBody() body: unknown) {
    return this.setSubject(receiver, body, { included: true });
  }

  @Post(PATHS.removeSubject)
  @HttpCode(204)
  remove(@Authenticated() receiver: Receiver, @JsonBody() body: unknown) {
    return this.setSubject(receiver, body, { included: false });
  }

  private async setSubject(receiver: Receiver, body: unknown, { included }: { included: boolean }) {
    const { stream_id: streamId, subject } = parseShape(subjectRequestSchema, body, 'body');
    await this.streams.change(receiver, streamId, async (_stream, transaction) => {
      if (!included && subject.format === 'opaque' && subject.id === streamId) {
        throw new OAuthError('invalid_request', "A stream's own subject cannot be removed");
      }
      await setRule(transaction, { streamId, subject, included }, this.config.streams.max_subjects);
      return undefined;
    });
  }
}
