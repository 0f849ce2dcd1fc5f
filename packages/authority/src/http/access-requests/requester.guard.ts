import {
  authorizationOf,
  certificateThumbprintOf,
  DpopVerifier,
  keyOf,
  OAuthError,
  peekJwt,
} from '@missionbound/oauth';
import { AuthenticationGuard, httpRequestOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Requester } from '../../features/access-requests/tasks.js';
import { TICKET } from '../../features/tickets/tickets.js';
import { READER_SCOPES, ServiceTokens } from '../authentication/service-tokens.js';

export const unauthenticated = (reason: string) =>
  new OAuthError('invalid_token', reason, {
    status: 401,
    headers: { 'www-authenticate': 'DPoP error="invalid_token"' },
  });

/**
 * Admits the holder of a Mission API token, or a caller who proves a key: the one that the gate
 * refused.
 */
@Injectable()
export class RequesterGuard extends AuthenticationGuard<Requester> {
  constructor(
    private readonly tokens: ServiceTokens,
    private readonly dpop: DpopVerifier,
  ) {
    super();
  }

  async authenticate(raw: FastifyRequest): Promise<Requester> {
    const request = httpRequestOf(raw);
    const credentials = authorizationOf(request)?.credentials;
    if (credentials !== undefined && peekJwt(credentials)?.typ !== TICKET.typ) {
      return this.tokens.apiCaller(request, ...READER_SCOPES);
    }
    const proof = await this.dpop.verifyAtResource(request).catch((error: unknown) => {
      const badProof = error instanceof OAuthError && error.code === 'invalid_dpop_proof';
      throw badProof ? unauthenticated(error.message) : error;
    });
    if (proof) return proof;
    const certificate = certificateThumbprintOf(request);
    if (certificate) return { jkt: keyOf({ 'x5t#S256': certificate }) };
    throw unauthenticated('Send a DPoP proof of the key that was refused, or its certificate');
  }
}
