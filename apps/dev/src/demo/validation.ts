import { endpointUrl } from '@missionbound/oauth';
import { VALIDATION_PATH } from '@missionbound/resource-as';
import type { Layout } from '../deployment/layout.js';
import type { Plan } from '../deployment/plan.js';
import { recordOf } from '../deployment/record-of.js';
import { resourceAsSettings } from '../deployment/role-settings.js';

/** The MCP tools of the APIs behind the Resource AS, and the action of each. */
const TOOLS = {
  finance: { query_financials: 'query_financials', create_payment: 'payments.create' },
  signing: { request_signature: 'signatures.request' },
};
const APIS = ['finance', 'signing'] as const;

/** The Resource AS is asked only when a hint names a source, so other proposals work without it. */
export function validationRulesOf({ resources, resourceAs: issuer }: Layout) {
  return APIS.map((api) => ({ resource: resources[api], issuer, when: 'source_named' as const }));
}

/** What each API behind the Resource AS adds to its metadata. */
export function validatedApisOf({ resourceAs }: Layout) {
  const delegated_validation_endpoint = endpointUrl(resourceAs, VALIDATION_PATH);
  return recordOf(APIS, () => ({ delegated_validation_endpoint }));
}

/** The Resource AS's settings, with the state authority as its consumer. */
export function validatingResourceAs(plan: Plan) {
  const { layout, tenant } = plan;
  const settings = resourceAsSettings(plan);
  const resources = settings.resources.map((local) => {
    const api = APIS.find((name) => layout.resources[name] === local.resource);
    if (!api) return local;
    return {
      ...local,
      mcp: { url: endpointUrl(local.resource, '/mcp'), tools: { ...TOOLS[api] } },
    };
  });
  const consumer = {
    issuer: layout.origin,
    tenants: [{ tenant, aud_tenant: tenant }],
    resources: APIS.map((api) => layout.resources[api]),
  };
  return { ...settings, resources, delegated_validation: { consumers: [consumer] } };
}
