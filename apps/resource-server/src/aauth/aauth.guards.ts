import { AuthenticationGuard, httpRequestWithBodyOf } from '@missionbound/platform';
import { type AAuthAccess, AAuthResource } from '@missionbound/resource/aauth';
import { Injectable, UseGuards } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';

/** Admits an agent whose auth token has `scope`, and challenges any other to get such a token. */
export function RequireScope(scope: string): MethodDecorator {
  @Injectable()
  class ScopeGuard extends AuthenticationGuard<AAuthAccess> {
    constructor(private readonly resource: AAuthResource) {
      super();
    }

    authenticate(request: FastifyRequest): Promise<AAuthAccess> {
      return this.resource.admit(httpRequestWithBodyOf(request), scope);
    }
  }
  return UseGuards(ScopeGuard);
}
