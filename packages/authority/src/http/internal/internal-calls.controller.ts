import {
  type CallOutcome,
  INTERNAL_CALLS_MAX_BYTES,
  INTERNAL_CALLS_PATH,
  type IssuerAssertion,
  isOperation,
  OPERATIONS,
  type Operation,
} from '@missionbound/authority-client';
import { parseShape, quote } from '@missionbound/core';
import { notFound, OAuthError, toOAuthError } from '@missionbound/oauth';
import {
  Authenticated,
  bodyText,
  InternalRoutes,
  Logger,
  problemErrors,
} from '@missionbound/platform';
import { Controller, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Dispatcher } from '../../dispatch/dispatcher.js';
import { IssuerGuard } from './issuer.guard.js';

const callsSchema = z.array(z.unknown());

/** The server side of `RemoteAuthority`. */
@Controller(INTERNAL_CALLS_PATH)
@InternalRoutes(IssuerGuard, { errors: problemErrors, bodyLimit: INTERNAL_CALLS_MAX_BYTES })
export class InternalCallsController {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly logger: Logger,
  ) {}

  @Post(':operation')
  @HttpCode(200)
  async perform(
    @Authenticated() { iss }: IssuerAssertion,
    @Param('operation') operation: string,
    @Req() request: FastifyRequest,
  ): Promise<CallOutcome[]> {
    if (!isOperation(operation)) {
      throw notFound(`There is no operation ${quote(operation)}`);
    }
    const calls = parseShape(callsSchema, parseJson(request), 'body');
    return Promise.all(calls.map((call) => this.outcomeOf(iss, operation, call)));
  }

  private async outcomeOf<Name extends Operation>(
    issuer: string,
    operation: Name,
    body: unknown,
  ): Promise<CallOutcome> {
    try {
      const call = parseShape(OPERATIONS[operation].call, body, operation);
      return { result: await this.dispatcher.perform(issuer, operation, call) };
    } catch (error) {
      const { code, message, status, members, headers } = toOAuthError(error);
      if (status >= 500) this.logger.error('a call failed', { operation, error });
      return { refusal: { code, message, status, members, headers } };
    }
  }
}

/**
 * Parses plain JSON, without the I-JSON checks. The calling role has checked a client's values, and
 * a call nests them more deeply.
 */
function parseJson(request: FastifyRequest): unknown {
  const text = bodyText(request, 'application/json');
  try {
    return JSON.parse(text);
  } catch {
    throw new OAuthError('invalid_request', 'The request body is not valid JSON');
  }
}
