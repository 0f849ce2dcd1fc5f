import { type CanActivate, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    /** Who the route's guard found to be calling. */
    caller: unknown;
  }
}

/** Finds out who calls a route, and hands that to the route's `@Authenticated()` parameter. */
export abstract class AuthenticationGuard<Caller> implements CanActivate {
  /** Refuses by throwing, so that each protocol can word its own refusal. */
  abstract authenticate(request: FastifyRequest, context: ExecutionContext): Promise<Caller>;

  async canActivate(context: ExecutionContext): Promise<true> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    request.caller = await this.authenticate(request, context);
    return true;
  }
}

/** Injects what the route's `AuthenticationGuard` returned. */
export const Authenticated = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const { caller } = context.switchToHttp().getRequest<FastifyRequest>();
  if (caller === undefined) throw new Error('No guard has authenticated this request');
  return caller;
});
