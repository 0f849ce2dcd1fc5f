import {
  authorizationOf,
  certificateThumbprintOf,
  DpopVerifier,
  type HttpRequest,
  keyOf,
  OAuthError,
  peekJwt,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Requester } from '../../features/access-requests/tasks.js';
import { TICKET } from '../../features/tickets/tickets.js';
import { READER_SCOPES, ServiceTokens } from '../authentication/service-tokens.js';

export const unauthenticated = (reason: string) =>
  new OAuthError('invalid_token', reason, {
    status: 401,
    headers: { 'www-authenticate': 'DPoP error="invalid_token"' },
  });

/** Finds out who calls about an access request: the holder of a Mission API token, or of a key. */
@Injectable()
export class Requesters {
  constructor(
    private readonly tokens: ServiceTokens,
    private readonly dpop: DpopVerifier,
  ) {}

  async authenticateAgent(request: HttpRequest, toDo: string): Promise<Requester> {
    const requester = await this.authenticate(request);
    if (!requester.filter || requester.role === 'agent') return requester;
    throw this.tokens.forbidden(`Only a Mission's agent may ${toDo}`);
  }

  async authenticate(request: HttpRequest): Promise<Requester> {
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
