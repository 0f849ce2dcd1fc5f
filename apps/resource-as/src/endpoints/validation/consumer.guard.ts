import { VALIDATION_CONSUMER_JWT_TYPE } from '@missionbound/core';
import {
  authorizationOf,
  Clock,
  type JwtKind,
  OAuthError,
  RemoteIssuer,
  TrustList,
} from '@missionbound/oauth';
import { AuthenticationGuard, httpRequestOf, InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { type FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { ResourceAsConfig } from '../../settings/config.js';
import type { Consumer } from '../../settings/validation.js';

const LONGEST_SECONDS = 300;

const ASSERTION: JwtKind<{ iss: string; exp: number }> = {
  name: 'consumer assertion',
  typ: VALIDATION_CONSUMER_JWT_TYPE,
  claims: z.object({ iss: z.string(), exp: z.number() }),
};

const refuse = (reason: string) =>
  new OAuthError('invalid_token', reason, {
    status: 401,
    headers: { 'www-authenticate': 'Bearer error="invalid_token"' },
  });

/**
 * Admits a state authority that may ask for validations, by an assertion signed with its own key.
 */
@Injectable()
export class ConsumerGuard extends AuthenticationGuard<Consumer> {
  private readonly trusted: TrustList<Consumer>;

  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly clock: Clock,
    { fetch }: Outbound,
  ) {
    super();
    this.trusted = new TrustList(
      config.delegated_validation.consumers,
      fetch,
      (issuer) => new RemoteIssuer(issuer, { fetch, wellKnown: 'mission-authority' }),
    );
  }

  async authenticate(request: FastifyRequest): Promise<Consumer> {
    const expected = { audience: this.config.url, now: this.clock.now(), refuse };
    const assertion = authorizationOf(httpRequestOf(request))?.credentials ?? '';
    const { claims, trust } = await this.trusted.verify(assertion, ASSERTION, expected);
    if (claims.exp > this.clock.seconds() + LONGEST_SECONDS) {
      throw refuse(`The consumer assertion must expire within ${LONGEST_SECONDS} seconds`);
    }
    return trust;
  }
}
