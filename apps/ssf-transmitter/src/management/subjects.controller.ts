import { parseShape } from '@missionbound/core';
import { type HttpRequest, OAuthError } from '@missionbound/oauth';
import { Incoming, InjectConfig, JsonBody } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { z } from 'zod';
import { PATHS } from '../protocol/names.js';
import { subjectSchema } from '../protocol/subject.js';
import { ReceiverAuthenticator } from '../receivers/receiver-authenticator.js';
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
export class SubjectsController {
  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly authenticate: ReceiverAuthenticator,
    private readonly streams: StreamStore,
  ) {}

  @Post(PATHS.addSubject)
  @HttpCode(200)
  add(@Incoming() request: HttpRequest, @JsonBody() body: unknown) {
    return this.decide(request, body, { included: true });
  }

  @Post(PATHS.removeSubject)
  @HttpCode(204)
  remove(@Incoming() request: HttpRequest, @JsonBody() body: unknown) {
    return this.decide(request, body, { included: false });
  }

  private async decide(request: HttpRequest, body: unknown, { included }: { included: boolean }) {
    const receiver = await this.authenticate.manager(request);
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
