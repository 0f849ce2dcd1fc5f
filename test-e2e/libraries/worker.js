// A user's Worker, which takes everything from the Fetch entry.
import {
  MemoryCache,
  MissionStatusSource,
  ProtectedResource,
  protect,
} from '@missionbound/resource/fetch';

function createRoute({ RESOURCE, ISSUER, TENANT, PRIVATE_KEY }) {
  const api = new ProtectedResource({
    resource: RESOURCE,
    trust: [{ issuer: ISSUER, tenants: [TENANT], origins: [ISSUER] }],
    actions: ['documents.read'],
    tier: 'RS-C',
    constraints: { folder: 'exact' },
    missionState: new MissionStatusSource({
      origins: [ISSUER],
      client: { issuer: ISSUER, clientId: 'docs-api', privateKey: { ...PRIVATE_KEY } },
      maxStalenessSeconds: 0,
    }),
    mtls: true,
    cache: new MemoryCache(),
  });
  return protect(api, { action: 'documents.read', facts: { folder: 'board' } }, (_, { mission }) =>
    Response.json({ mission: mission.id, process: typeof process, Buffer: typeof Buffer }),
  );
}

let route;
export default {
  fetch(request, env) {
    route ??= createRoute(env);
    return route(request);
  },
};
