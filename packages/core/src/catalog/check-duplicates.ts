import type { z } from 'zod';
import { plainSpelling } from '../authority/resource-identifier.js';
import { matchKey } from '../json/match-key.js';
import type { CatalogConfig, CatalogObject } from './schema.js';

/** A resource and an id are unique in the whole catalog, and an object's name within each tenant. */
export function checkDuplicates(config: CatalogConfig, context: z.RefinementCtx): void {
  const report = (message: string, ...path: (string | number)[]) =>
    context.addIssue({ code: 'custom', path, message });

  const urls = config.resources.map(({ resource }) => plainSpelling(resource));
  for (const index of repeatsIn(urls)) report('is listed twice', 'resources', index);
  for (const list of ['resources', 'objects'] as const) {
    const ids = config[list].map(({ id }) => id);
    for (const index of repeatsIn(ids)) report('is listed twice', list, index, 'id');
  }

  const holders = Map.groupBy(
    config.objects.flatMap((object, index) =>
      object.names.map((name) => ({ name, object, index })),
    ),
    ({ name }) => matchKey(name),
  );
  for (const [index, object] of config.objects.entries()) {
    const clash = object.names.find((name) =>
      holders.get(matchKey(name))?.some((one) => one.index > index && meet(one.object, object)),
    );
    if (clash) report(`'${clash}' also names a later object`, 'objects', index, 'names');
  }
}

function repeatsIn(keys: (string | undefined)[]): number[] {
  return keys.flatMap((key, index) =>
    key !== undefined && keys.indexOf(key) < index ? index : [],
  );
}

/** Whether any tenant has both. */
function meet(one: CatalogObject, other: CatalogObject): boolean {
  return !one.tenant || !other.tenant || one.tenant === other.tenant;
}
