import type { Checkout } from '../checkout.js';

/** The path of each role's settings, and each value that one of them names as a choice. */
export function settingsOf(checkout: Checkout): string[] {
  return checkout.load('apps/cli').ROLE_NAMES.flatMap((role) => {
    const root = checkout.file(`schemas/${role}.schema.json`);

    const walk = (schema, path: string, followed: string[]): string[] => {
      if (typeof schema !== 'object' || followed.includes(schema.$ref)) return [];
      if (schema.$ref) return walk(resolve(root, schema.$ref), path, [...followed, schema.$ref]);
      const { properties = {}, anyOf = [], oneOf = [], allOf = [] } = schema;
      const parts = [
        ...[...anyOf, ...oneOf, ...allOf].map((branch) => [path, branch]),
        ...Object.entries(properties).map(([key, part]) => [`${path}.${key}`, part]),
        [`${path}[]`, schema.items],
        [`${path}.*`, schema.additionalProperties],
      ];
      return [
        path,
        ...[schema.enum ?? schema.const ?? []].flat().map((value) => `${path} = ${value}`),
        ...parts.flatMap(([at, part]) => walk(part, at, followed)),
      ];
    };
    return walk(root, role, []);
  });
}

function resolve(root, pointer: string) {
  return pointer
    .split('/')
    .slice(1)
    .reduce((schema, key) => schema[key], root);
}
