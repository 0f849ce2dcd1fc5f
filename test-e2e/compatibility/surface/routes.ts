import type { Deployment } from '../deployment.js';

const BRANCH = /^(?<indent>.*)[├└]── (?<part>\S+)(?: \((?<methods>.+)\))?$/;

/** What each running role answers. A parameter's name is left out, since no caller sees it. */
export function routesOf({ services }: Deployment): string[] {
  return Object.entries(services).flatMap(([role, { app }]) => {
    const tree = app.getHttpAdapter().getInstance().printRoutes({ commonPrefix: false });
    const parts = [];
    return tree.split('\n').flatMap((line) => {
      const { indent, part, methods } = BRANCH.exec(line)?.groups ?? {};
      if (!part) return [];
      parts.splice(indent.length / 4, parts.length, part);
      const path = parts.join('').replace(/:[\w|:]+/g, '{}');
      return (methods?.split(', ') ?? []).map((method) => `${role} ${method} ${path}`);
    });
  });
}
