import type { CatalogConfig } from './schema.js';

/** What one tenant has of a catalog. With no tenant, it is what they all share. */
export function seenBy(config: CatalogConfig, tenant?: string): CatalogConfig {
  const isSeen = (entry: { tenant?: string }) => (entry.tenant ?? tenant) === tenant;
  const hidden = new Set(
    config.resources.filter((entry) => !isSeen(entry)).map(({ resource }) => resource),
  );
  return {
    ...config,
    resources: config.resources.filter(isSeen),
    objects: config.objects.filter(isSeen),
    phrases: config.phrases.filter(({ resource }) => !hidden.has(resource)),
  };
}

/** The tenants that have a resource or an object to themselves. */
export function tenantsIn({ resources, objects }: CatalogConfig): string[] {
  return [...new Set([...resources, ...objects].flatMap(({ tenant }) => tenant ?? []))];
}
