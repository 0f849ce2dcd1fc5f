import type { CatalogSettings, Layout } from '@missionbound/dev/deployment';

/** One API behind the authorization server and one behind the Resource AS, to copy from. */
export function starterCatalog({ resources, issuer, resourceAs }: Layout): CatalogSettings {
  const { docs, finance } = resources;
  const constraints = { folder: 'shared' };
  return {
    version: 'starter-1',
    max_lifetime: 'P7D',
    constraints: { folder: { narrowing: 'exact', wording: 'only the folder {value}' } },
    resources: [
      {
        resource: docs,
        name: 'Documents',
        authorization_servers: [issuer],
        actions: { 'documents.read': 'Read documents' },
        enforces: ['folder'],
      },
      {
        resource: finance,
        name: 'Finance',
        authorization_servers: [resourceAs],
        actions: { query_financials: 'Read financial reports' },
      },
    ],
    objects: [
      {
        names: ['shared documents'],
        grants: [{ resource: docs, actions: ['documents.read'], constraints }],
      },
      {
        names: ['financial reports'],
        grants: [{ resource: finance, actions: ['query_financials'] }],
      },
    ],
  };
}
