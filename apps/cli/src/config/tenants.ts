import type { AuthorizationServerConfig } from '@missionbound/authorization-server';
import type { Path } from '@missionbound/platform';
import type { Peers } from './peers.js';

type AuthoritySettings = NonNullable<AuthorizationServerConfig['authority']>;

export function tenantsOfServer(config: AuthorizationServerConfig): string[] {
  const { clients, users, identity_providers, scim, open_registration } = config;
  return [clients, users, identity_providers, scim, open_registration ?? []]
    .flat()
    .map(({ tenant }) => tenant);
}

/**
 * These settings do nothing for a tenant that does not exist, and no role would say so. A misspelt
 * tenant in a rule would leave the real one without its review or step-up.
 */
export function checkTenants(
  authority: AuthoritySettings,
  served: string[],
  at: Path,
  peers: Peers,
): void {
  const known = [...served, ...authority.person_servers.flatMap(({ tenants }) => tenants)];
  const expectKnown = (tenant: string, ...path: Path) =>
    peers.expectAmong(tenant, known, [...at, ...path], {
      fault: 'is not a tenant that this file serves',
      unless: 'it once was',
    });

  const { approvals, catalog } = authority;
  const lists: [Path, { tenant?: string }[]][] = [
    [['approvals', 'rules'], approvals.rules],
    [['approvals', 'webhooks'], approvals.webhooks],
    [['step_up'], authority.step_up],
    [['catalog', 'resources'], catalog.resources],
    [['catalog', 'objects'], catalog.objects],
    [['retention'], authority.retention],
    [['siem'], authority.siem],
  ];
  for (const [path, entries] of lists) {
    for (const [index, { tenant }] of entries.entries()) {
      if (tenant !== undefined) expectKnown(tenant, ...path, index, 'tenant');
    }
  }
  for (const name of ['erasure', 'merkle_log'] as const) {
    for (const [index, tenant] of authority[name].tenants.entries()) {
      expectKnown(tenant, name, 'tenants', index);
    }
  }
}
