import { httpRequestOf } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import {
  applyDecorators,
  type CanActivate,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  UseGuards,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { ApiName } from '../settings/config.js';
import { Apis } from './protected-apis.js';

const callers = new WeakMap<FastifyRequest, Caller>();

/** A controller of one API. Its callers are authenticated before any of their input is read. */
export function ApiController(name: ApiName): ClassDecorator {
  @Injectable()
  class Authentication implements CanActivate {
    constructor(private readonly apis: Apis) {}

    async canActivate(context: ExecutionContext): Promise<boolean> {
      const request = context.switchToHttp().getRequest<FastifyRequest>();
      callers.set(request, await this.apis.named(name).authenticate(httpRequestOf(request)));
      return true;
    }
  }
  return applyDecorators(Controller(name), UseGuards(Authentication));
}

/** Injects the `Caller`. The route must still have it authorize the operation. */
export const Authenticated = createParamDecorator((_: unknown, context: ExecutionContext) =>
  callers.get(context.switchToHttp().getRequest()),
);
