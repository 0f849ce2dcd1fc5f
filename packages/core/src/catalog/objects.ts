import type { AuthorizationDetail } from '../authority/detail.js';
import type { Catalog } from './catalog.js';
import type { CatalogObject } from './schema.js';

export function isOpenTo(object: CatalogObject, groups: readonly string[]): boolean {
  return object.groups?.some((group) => groups.includes(group)) ?? true;
}

/** The objects of these names that the catalog has. */
export function objectsNamed(names: readonly string[], catalog: Catalog): CatalogObject[] {
  return names.flatMap((name) => catalog.object(name) ?? []);
}

export function grantsOf(objects: readonly CatalogObject[]): AuthorizationDetail[] {
  return objects.flatMap(({ grants }) =>
    grants.map(({ members, ...grant }) => ({ ...members, ...grant })),
  );
}
