import type { HttpRequest, TokenCaller } from '@missionbound/oauth';
import { AuthenticationGuard, formOf, httpRequestOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Clients } from '../../clients/clients.js';
import { refuseStrayIntent } from '../../requests/stray-intent.js';
import type { Client } from '../../settings/client.js';

export interface TokenCall {
  caller: TokenCaller<Client>;
  /** Passed on, so that the client's certificate is read only once. */
  http: HttpRequest;
}

/** Admits a client, or a sub-agent by its assertion. `TokenEndpoint` checks the sub-agent's key. */
@Injectable()
export class TokenGuard extends AuthenticationGuard<TokenCall> {
  constructor(private readonly clients: Clients) {
    super();
  }

  async authenticate(request: FastifyRequest): Promise<TokenCall> {
    const http = httpRequestOf(request);
    const form = formOf(request);
    // A misplaced `mission_intent` gets its own error, even if the client fails to authenticate.
    refuseStrayIntent(form);
    return { caller: await this.clients.authenticateInstance(http, form), http };
  }
}
