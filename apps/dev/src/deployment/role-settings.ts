import { endpointUrl } from '@missionbound/oauth';
import { PUSH_PATH } from '@missionbound/resource-server';
import { apisBehind, apisOf, identifiers, type Plan } from './plan.js';

/** How the authorization server reaches the state authority. */
export function authorityBinding({ topology, layout, catalog, policy }: Plan) {
  return topology === 'mas'
    ? { mission_authority: layout.origin }
    : { authority: { catalog, ...policy } };
}

export function missionAuthoritySettings({ layout, catalog, policy }: Plan, tenants: string[]) {
  return { projection_issuers: [{ issuer: layout.issuer, tenants }], catalog, ...policy };
}

export function resourceAsSettings(plan: Plan) {
  const { layout, tenant } = plan;
  const agent = plan.credentials('agent_at_resource_as');
  const resources = apisBehind(layout.resourceAs, plan).map(({ resource, actions, enforces }) => ({
    resource,
    actions: Object.keys(actions),
    enforces,
  }));
  return {
    clients: [{ ...agent, instance_issuers: structuredClone(plan.instanceIssuers) }],
    resources,
    vocabulary: { constraints: plan.catalog.constraints },
    issuers: [
      {
        issuer: layout.issuer,
        mission_origins: [layout.origin],
        tenants: [{ tenant, aud_tenant: tenant }],
        clients: [agent.client_id],
        resources: identifiers(resources),
        freshness: {
          model: 'events',
          transmitter: layout.transmitter,
          ...plan.credentials('resource_as'),
        },
      },
    ],
  };
}

/** Serves the APIs that the catalog lists. `extra` adds to the settings of one, by its name. */
export function resourceServerSettings(plan: Plan, extra: Record<string, object> = {}) {
  const { layout, tenant } = plan;
  const apis = Object.entries(layout.resources).flatMap(([name, url]) => {
    const listed = plan.catalog.resources.find(({ resource }) => resource === url);
    const authorization_server = listed?.authorization_servers[0];
    const tier = name === 'finance' && { tier: 'RS-D' };
    return listed ? [[name, { authorization_server, tenant, ...tier, ...extra[name] }]] : [];
  });
  return {
    apis: Object.fromEntries(apis),
    mission_origin: layout.origin,
    service_client: { issuer: layout.issuer, ...plan.credentials('resource_server') },
    transmitter: layout.transmitter,
  };
}

/** `further` lists more receivers. One that names no `resources` hears of them all. */
export function transmitterSettings(plan: Plan, ...further: object[]) {
  const { issuer, resourceAs, resourceServer } = plan.layout;
  const receivers = [
    ...further,
    {
      client_id: plan.credentials('resource_server').client_id,
      push_urls: [endpointUrl(resourceServer, PUSH_PATH)],
    },
    {
      client_id: plan.credentials('resource_as').client_id,
      resources: identifiers(apisBehind(resourceAs, plan)),
    },
  ];
  const resources = identifiers(apisOf(plan));
  return {
    authorization_servers: [{ issuer, introspection: plan.credentials('ssf_transmitter') }],
    receivers: receivers.map((own) => ({ issuer, tenants: [plan.tenant], resources, ...own })),
  };
}
