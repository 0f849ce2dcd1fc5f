import type { Layout } from './layout.js';
import type { Plan } from './plan.js';

/** What an AAuth agent may ask for at the sample AAuth resource, which the resource server serves. */
const TOOLS = [
  {
    name: 'FeedbackReader',
    description: 'Read customer feedback records',
    object: 'customer feedback',
    scope: 'feedback:read',
  },
  {
    name: 'AnalyticsReader',
    description: 'Read detailed analytics data',
    object: 'feedback analytics',
    scope: 'analytics:read',
  },
];

/** The state authority's entry for the Person Server. */
export function personServersOf({ personServer, issuer }: Layout, tenant: string) {
  return [{ issuer: personServer, tenants: [tenant], same_accounts_as: issuer }];
}

/** Adds the Person Server and the AAuth resource to a plan. Only the state authority needs them. */
export function withAauth(plan: Plan): Plan {
  const { layout, catalog, policy, tenant } = plan;
  const resource = layout.resourceServer;
  const listed = {
    resource,
    name: 'Customer insights',
    authorization_servers: [layout.personServer, layout.resourceAs],
    actions: Object.fromEntries(TOOLS.map(({ scope, description }) => [scope, description])),
  };
  const objects = TOOLS.map(({ object, scope }) => ({
    names: [object],
    grants: [{ resource, actions: [scope] }],
  }));
  return {
    ...plan,
    policy: { ...policy, person_servers: personServersOf(layout, tenant) },
    catalog: {
      ...catalog,
      resources: [...catalog.resources, listed],
      objects: [...catalog.objects, ...objects],
    },
  };
}

export function personServerSettings({ layout, tenant }: Plan) {
  return {
    mission_authority: layout.origin,
    authorization_server: layout.issuer,
    agent_providers: [{ issuer: layout.issuer, tenant }],
    resources: [layout.resourceServer],
    access_servers: [layout.resourceAs],
    tools: TOOLS.map(({ scope: _scope, ...tool }) => tool),
  };
}
