import { invalidClient, isPublic, type TokenCaller } from '@missionbound/oauth';
import { AuthenticationGuard, formOf, httpRequestOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Client } from '../settings/config.js';
import { Clients } from './clients.js';

/** Admits any registered client. */
@Injectable()
export class ClientGuard extends AuthenticationGuard<Client> {
  constructor(private readonly clients: Clients) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<Client> {
    return this.clients.authenticate(httpRequestOf(request), formOf(request));
  }
}

/** Admits only a client with credentials, because anyone can send a public client's id. */
@Injectable()
export class IntrospectionGuard extends ClientGuard {
  override async authenticate(request: FastifyRequest): Promise<Client> {
    const client = await super.authenticate(request);
    if (isPublic(client)) throw invalidClient('A public client cannot introspect tokens');
    return client;
  }
}

/** Admits any registered client, or one of its sub-agents by a Client Instance Assertion. */
@Injectable()
export class TokenGuard extends AuthenticationGuard<TokenCaller<Client>> {
  constructor(private readonly clients: Clients) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<TokenCaller<Client>> {
    return this.clients.authenticateInstance(httpRequestOf(request), formOf(request));
  }
}
