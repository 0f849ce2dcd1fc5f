import {
  ASSERTION_SECONDS,
  bindingOf,
  ISSUER_ASSERTION,
  type IssuerAssertion,
} from '@missionbound/authority-client';
import { authorizationOf, Clock, OAuthError, verifyJwt } from '@missionbound/oauth';
import {
  bodyText,
  InjectConfig,
  InternalGuard,
  type ServiceConfig,
  verifyWithNodeCrypto,
} from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Registry } from '../../registry/registry.js';

/** The life of the assertions that older roles make, and use for many calls. */
const UNBOUND_ASSERTION_SECONDS = 120;
/** How far a caller's clock may be ahead of ours. */
const SKEW_SECONDS = 60;

type CallRequest = FastifyRequest<{ Params: { operation: string } }>;

/** Knows an authorization server or a Person Server by the assertion that it signed for a call. */
@Injectable()
export class IssuerGuard extends InternalGuard<IssuerAssertion> {
  constructor(
    @InjectConfig() private readonly config: ServiceConfig,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async verifyAssertion(request: CallRequest): Promise<IssuerAssertion> {
    const token = authorizationOf(request)?.credentials ?? '';
    const assertion = await verifyJwt(token, ISSUER_ASSERTION, {
      issuers: this.registry.callers,
      audience: this.registry.origin,
      now: this.clock.now(),
      refuse,
      verifier: verifyWithNodeCrypto,
    });
    const { call, exp } = assertion;
    const longest = call ? ASSERTION_SECONDS : UNBOUND_ASSERTION_SECONDS;
    if (exp > this.clock.seconds() + longest + SKEW_SECONDS) {
      throw refuse(`The assertion must live for at most ${longest} seconds`);
    }
    if (!call && this.config.internal.strict) {
      throw refuse('The assertion is not bound to its call, which internal.strict requires');
    }
    if (call && call.operation !== request.params.operation) {
      throw refuse('The assertion was made for another operation');
    }
    return assertion;
  }

  protected verifyBody(request: FastifyRequest, { call }: IssuerAssertion): void {
    if (!call) return;
    const received = bindingOf(call.operation, bodyText(request, 'application/json'));
    if (received.body_hash !== call.body_hash)
      throw refuse('The assertion was made for another body');
  }
}

function refuse(reason: string): OAuthError {
  return new OAuthError('invalid_token', reason, {
    status: 401,
    headers: { 'www-authenticate': 'Bearer error="invalid_token"' },
  });
}
