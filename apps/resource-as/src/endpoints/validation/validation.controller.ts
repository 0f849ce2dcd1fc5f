import {
  type Json,
  parseShape,
  type ValidationAnswer,
  validationRequestSchema,
} from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Authenticated, JsonBody, RouteDefaults } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { PATHS } from '../../settings/paths.js';
import { type Consumer } from '../../settings/validation.js';
import { ConsumerGuard } from './consumer.guard.js';
import { Validator } from './validator.js';

/** Delegated Authority Validation: the `delegated_validation_endpoint` of this server's resources. */
@Controller()
// One consumer asks for all of its agents, from one address.
@RouteDefaults({ rateLimited: false })
export class ValidationController {
  constructor(private readonly validator: Validator) {}

  @Post(PATHS.validation)
  @HttpCode(200)
  @UseGuards(ConsumerGuard)
  async validate(
    @Authenticated() consumer: Consumer,
    @JsonBody() body: Json | undefined,
  ): Promise<ValidationAnswer> {
    const question = parseShape(validationRequestSchema, body, 'body');
    if (question.consumer_issuer !== consumer.issuer) {
      throw new OAuthError('invalid_request', 'consumer_issuer is not the issuer of the assertion');
    }
    return this.validator.answer(consumer, question);
  }
}
