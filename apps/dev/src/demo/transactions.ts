import { GRANT_TYPES } from '@missionbound/oauth';
import type { Plan } from '../deployment/plan.js';
import { credentialsOf, type Secrets } from './secrets.js';

export const TRUST_DOMAIN = 'internal.example-corp.example';

/** The workload's id at the Resource AS must not give away its id inside the trust domain. */
export const workloadAtResourceAs = (secrets: Secrets) => ({
  ...credentialsOf('workload_at_resource_as', secrets),
  client_id: 'demo-example-corp-services',
});

/** A service behind the docs API, which may use all that an agent passes on to it. */
export function workloadOf({ layout, tenant, catalog }: Plan, secrets: Secrets) {
  const { client_id } = workloadAtResourceAs(secrets);
  return {
    tenant,
    grant_types: [GRANT_TYPES.tokenExchange],
    serves: { audiences: [layout.resources.docs], tenants: [tenant] },
    workload: { scopes: catalog.resources.flatMap(({ actions }) => Object.keys(actions)) },
    registered_at: [{ issuer: layout.resourceAs, client_id }],
  };
}

/** A Resource AS's settings, with the workload as a client that may redeem chaining grants. */
export function takingTransactions<
  Settings extends { clients: object[]; issuers: { clients: string[] }[] },
>(settings: Settings, secrets: Secrets) {
  const workload = workloadAtResourceAs(secrets);
  return {
    ...settings,
    clients: [...settings.clients, workload],
    issuers: settings.issuers.map((trust) => ({
      ...trust,
      clients: [...trust.clients, workload.client_id],
      allow_transaction_chaining: true,
    })),
  };
}
