import { AuthenticationGuard, httpRequestOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { SCOPES } from '../protocol/names.js';
import { ReceiverAuthenticator } from './receiver-authenticator.js';
import type { Receiver } from './receivers.js';

/** Admits an enabled receiver whose access token has one of `scopes`. */
@Injectable()
abstract class ReceiverGuard extends AuthenticationGuard<Receiver> {
  protected abstract readonly scopes: string[];

  constructor(private readonly authenticator: ReceiverAuthenticator) {
    super();
  }

  authenticate(request: FastifyRequest): Promise<Receiver> {
    return this.authenticator.authenticate(httpRequestOf(request), this.scopes);
  }
}

/** For routes that only show a stream. */
@Injectable()
export class ReaderGuard extends ReceiverGuard {
  protected readonly scopes = [SCOPES.read, SCOPES.manage];
}

/** For routes that change a stream or take its events. */
@Injectable()
export class ManagerGuard extends ReceiverGuard {
  protected readonly scopes = [SCOPES.manage];
}
