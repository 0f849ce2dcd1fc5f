import { AuthenticationGuard, formOf, httpRequestOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Clients } from '../../clients/clients.js';
import type { Client } from '../../settings/client.js';

/** Admits a client by the method that it is registered for. A public client only names itself. */
@Injectable()
export class ClientGuard extends AuthenticationGuard<Client> {
  constructor(private readonly clients: Clients) {
    super();
  }

  async authenticate(request: FastifyRequest): Promise<Client> {
    return this.clients.authenticate(httpRequestOf(request), formOf(request));
  }
}
