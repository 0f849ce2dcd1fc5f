import { type INestApplicationContext, RequestMethod, type Type } from '@nestjs/common';
import { GUARDS_METADATA, METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, ModulesContainer, Reflector } from '@nestjs/core';
import { Public } from './public.js';

export interface RouteAccess {
  /** Such as `POST /token`. */
  route: string;
  /** The names of its guards. */
  guards: string[];
  /** Why strangers may use it, if it is marked `@Public`. */
  publicBecause: string | undefined;
}

const reflector = new Reflector();

/** Every route of a service, with who may use it. */
export function routeAccessOf(app: INestApplicationContext): RouteAccess[] {
  return [...app.get(ModulesContainer).values()]
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) => (metatype ? routesOf(metatype) : []));
}

/** A forgotten guard stops the service from starting, and so never leaves a route open. */
export function requireGuards(app: INestApplicationContext): void {
  const problems = routeAccessOf(app).flatMap(({ route, guards, publicBecause }) => {
    if (guards.length === 0 && !publicBecause) return `${route} has no guard, and is not @Public`;
    return guards.length > 0 && publicBecause ? `${route} has a guard, and is also @Public` : [];
  });
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

function routesOf(controller: NonNullable<Parameters<Reflector['get']>[1]>): RouteAccess[] {
  const { prototype } = controller;
  return new MetadataScanner().getAllMethodNames(prototype).flatMap((name) => {
    const handler = prototype[name];
    const method = reflector.get<RequestMethod | undefined>(METHOD_METADATA, handler);
    if (method === undefined) return [];

    const targets = [handler, controller];
    const guards = targets
      .flatMap((target) => reflector.get<(Type | object)[]>(GUARDS_METADATA, target) ?? [])
      .map((guard) => (typeof guard === 'function' ? guard : guard.constructor).name);
    const publicBecause = reflector.getAllAndOverride(Public, targets);
    const pathsOf = (target: typeof controller) =>
      [reflector.get<string | string[]>(PATH_METADATA, target)].flat();
    return pathsOf(controller)
      .flatMap((prefix) => pathsOf(handler).map((path) => join(prefix, path)))
      .map((path) => ({ route: `${RequestMethod[method]} ${path}`, guards, publicBecause }));
  });
}

function join(...paths: string[]): string {
  const segments = paths.flatMap((path) => path.split('/')).filter(Boolean);
  return `/${segments.join('/')}`;
}
