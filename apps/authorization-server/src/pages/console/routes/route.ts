import type { FastifyRequest } from 'fastify';
import type { Viewer } from '../viewer/viewer.js';

/** A decorator that fits only a method which returns `Result`. */
export type RouteDecorator<Result> = <Method extends (...parameters: never[]) => Result>(
  target: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/** The request to a console route, after its guard has admitted the viewer. */
export type ConsoleRequest = FastifyRequest & { caller: Viewer };
