import {
  applyDecorators,
  type INestApplicationContext,
  type Type,
  UseGuards,
} from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { InternalSettings } from '../config/internal-config.js';
import type { InternalGuard } from '../guards/internal-guard.js';
import { nothingAt, sendError } from './error.filter.js';
import { cameToInternalListener } from './listeners.js';
import { RouteDefaults, type RouteSettings } from './route-defaults.js';

type GuardClass = Type<InternalGuard<unknown>>;

declare module 'fastify' {
  interface FastifyContextConfig {
    internalGuard?: GuardClass;
  }
}

/** Marks a controller's routes as calls between roles. It takes the place of `@RouteDefaults`. */
export function InternalRoutes(guard: GuardClass, settings: RouteSettings): ClassDecorator {
  // A few peers send all of a deployment's traffic here.
  const config = { ...settings, rateLimited: false, internalGuard: guard };
  return applyDecorators(UseGuards(guard), RouteDefaults(config));
}

/** Keeps each kind of route to its listener, and verifies an internal call before its body. */
export function addInternalRoutes(
  fastify: FastifyInstance,
  app: INestApplicationContext,
  { listen, strict }: InternalSettings,
): void {
  const isServedHere = (request: FastifyRequest, isInternal: boolean) =>
    cameToInternalListener(request) ? isInternal : !(isInternal && listen && strict);

  fastify.addHook('onRequest', (request, reply, done) => {
    const guard = request.routeOptions.config?.internalGuard;
    if (!isServedHere(request, guard !== undefined)) {
      return refuse(nothingAt(request), request, reply);
    }
    if (!guard) return done();
    app
      .get(guard, { strict: false })
      .beforeBody(request)
      .then(
        () => done(),
        (error: unknown) => refuse(error, request, reply),
      );
  });
}

/** To keep the connection open, Node would read the rest of the body. */
function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  sendError(error, request, reply.header('connection', 'close'));
}
