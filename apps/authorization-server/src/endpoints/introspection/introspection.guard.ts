import { isPublic, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Client } from '../../settings/client.js';
import { ClientGuard } from '../authentication/client.guard.js';

/**
 * Admits only a client that has credentials, since anyone can pose as a public one (RFC 7662 §2.1).
 */
@Injectable()
export class IntrospectionGuard extends ClientGuard {
  override async authenticate(request: FastifyRequest): Promise<Client> {
    const client = await super.authenticate(request);
    if (!isPublic(client)) return client;
    throw new OAuthError('invalid_client', 'A public client cannot introspect', { status: 401 });
  }
}
