import {
  type Json,
  parseShape,
  type ValidationAnswer,
  validationRequestSchema,
} from '@missionbound/core';
import { type HttpRequest, OAuthError } from '@missionbound/oauth';
import { Incoming, JsonBody, RouteDefaults } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { Consumers } from './consumers.js';
import { Validator } from './validator.js';

export const VALIDATION_PATH = '/mission/validate-authority';

/** Delegated Authority Validation: the `delegated_validation_endpoint` of this server's resources. */
@Controller()
// One consumer asks for all of its agents, from one address.
@RouteDefaults({ rateLimited: false })
export class ValidationController {
  constructor(
    private readonly consumers: Consumers,
    private readonly validator: Validator,
  ) {}

  @Post(VALIDATION_PATH)
  @HttpCode(200)
  async validate(
    @Incoming() request: HttpRequest,
    @JsonBody() body: Json | undefined,
  ): Promise<ValidationAnswer> {
    const consumer = await this.consumers.authenticate(request);
    const question = parseShape(validationRequestSchema, body, 'body');
    if (question.consumer_issuer !== consumer.issuer) {
      throw new OAuthError('invalid_request', 'consumer_issuer is not the issuer of the assertion');
    }
    return this.validator.answer(consumer, question);
  }
}
