import { AuthenticationGuard, httpRequestOf } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { applyDecorators, Controller, Injectable, UseGuards } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { ApiName } from '../settings/config.js';
import { ProtectedApis } from './protected-apis.js';

/**
 * A controller of one API. Its guard checks the token before any input is parsed, and each route
 * must still ask the `Caller` to authorize the operation.
 */
export function ApiController(name: ApiName): ClassDecorator {
  @Injectable()
  class ApiGuard extends AuthenticationGuard<Caller> {
    constructor(private readonly apis: ProtectedApis) {
      super();
    }

    authenticate(request: FastifyRequest): Promise<Caller> {
      return this.apis.named(name).authenticate(httpRequestOf(request));
    }
  }
  return applyDecorators(Controller(name), UseGuards(ApiGuard));
}
