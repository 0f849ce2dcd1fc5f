import type {
  FastifyPluginAsync,
  FastifyReply,
  FastifyRequest,
  RouteGenericInterface,
} from 'fastify';
import type { ProtectedResource } from '../protection/protected-resource.js';
import { admit, metadataPathOf, type RouteRule } from './admission.js';

export { accessOf } from './admission.js';

/** A `preHandler` hook, so that the rule sees a body that has passed the route's schema. */
export function protect<Route extends RouteGenericInterface = RouteGenericInterface>(
  resource: ProtectedResource,
  rule: RouteRule<FastifyRequest<Route>>,
): (request: FastifyRequest<Route>, reply: FastifyReply, done: (error?: Error) => void) => void {
  // The hook is not async: one that resolves lets the handler run if the refusal could not be sent.
  return (request, reply, done) => {
    admit(resource, rule, request).then(
      (refusal) =>
        refusal
          ? reply.code(refusal.status).headers(refusal.headers).send(refusal.toJSON())
          : done(),
      done,
    );
  };
}

/** A plugin that serves the RFC 9728 document. Register it with no prefix. */
export function metadata(resource: ProtectedResource): FastifyPluginAsync {
  return async (app) => {
    app.get(metadataPathOf(resource), async () => resource.metadata);
  };
}
