import { AuthenticationGuard, httpRequestWithBodyOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessServer } from './access-server.js';

/** Admits a request that a trusted Person Server has signed, and gives that server's identifier. */
@Injectable()
export class PersonServerGuard extends AuthenticationGuard<string> {
  constructor(private readonly server: AccessServer) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<string> {
    return this.server.verifier.personServer(httpRequestWithBodyOf(request));
  }
}
