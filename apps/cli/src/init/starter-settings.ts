import { randomUUID } from 'node:crypto';
import { hashPassword } from '@missionbound/authorization-server';
import {
  aauthResourceOf,
  accessServerOf,
  agentProviderOf,
  authorityBinding,
  layoutOf,
  missionAuthoritySettings,
  type Plan,
  personServerSettings,
  ROLE_NAMES,
  ROLES,
  type RoleName,
  recordOf,
  registrationsOf,
  resourceAsSettings,
  resourceServerSettings,
  STANDARD_CLIENTS,
  type StandardClient,
  type Topology,
  transmitterSettings,
  withAauth,
} from '@missionbound/dev/deployment';
import { randomId, randomSecret } from '@missionbound/oauth';
import { hasKeys } from '@missionbound/platform';
import { starterCatalog } from './starter-catalog.js';

export const FIRST_USER = 'admin';

const HOSTS: Record<RoleName, string> = {
  'authorization-server': 'auth',
  'mission-authority': 'missions',
  'resource-as': 'resource-as',
  'resource-server': 'api',
  'ssf-transmitter': 'events',
  'person-server': 'person',
};

export interface StarterOptions {
  domain: string;
  topology: Topology;
  tenant: string;
  databaseUrl?: string;
  redisUrl?: string;
  natsUrl?: string;
}

/** Each role's settings for a new deployment, with fresh secrets still in place. */
export async function starterSettings(options: StarterOptions) {
  const { domain, topology, tenant } = options;
  const urls = recordOf(ROLE_NAMES, (role) => `https://${HOSTS[role]}.${domain}`);
  const layout = layoutOf(topology, urls);
  const secrets = recordOf(STANDARD_CLIENTS, () => randomSecret());
  const plan: Plan = {
    topology,
    layout,
    tenant,
    catalog: starterCatalog(layout),
    redirectUri: `https://agent.${domain}/callback`,
    credentials: (name) => ({ client_id: name.replaceAll('_', '-'), client_secret: secrets[name] }),
  };
  const password = randomId(FIRST_USER);
  const password_hash = await hashPassword(password);

  const own = {
    'authorization-server': {
      users: [{ sub: randomUUID(), username: FIRST_USER, password_hash, tenant }],
      clients: clientsOf(plan),
      agent_provider: agentProviderOf(plan, domain),
      ...authorityBinding(withAauth(plan)),
    },
    'mission-authority': topology === 'mas' && missionAuthoritySettings(withAauth(plan), [tenant]),
    'resource-as': { ...resourceAsSettings(plan), ...accessServerOf(layout) },
    'resource-server': { ...resourceServerSettings(plan), ...aauthResourceOf(layout) },
    'ssf-transmitter': transmitterSettings(plan),
    'person-server': personServerSettings(plan),
  };
  const roles = ROLE_NAMES.filter((role) => own[role]).map((role) => ({
    role,
    environment: 'production',
    url: urls[role],
    listen: { host: '0.0.0.0', port: 8080 },
    ...(urls[role] === layout.origin && { internal: { strict: true } }),
    database_url: options.databaseUrl ?? { env: 'DATABASE_URL' },
    redis_url: options.redisUrl ?? { env: 'REDIS_URL' },
    ...([layout.origin, layout.transmitter].includes(urls[role]) && {
      nats_url: options.natsUrl ?? { env: 'NATS_URL' },
    }),
    ...(hasKeys(ROLES[role]) && { key_encryption_key: randomSecret() }),
    ...own[role],
  }));
  return { roles, password };
}

function clientsOf(plan: Plan) {
  const registrations = registrationsOf(plan);
  const client = (name: StandardClient, client_name: string, settings: object) => ({
    ...plan.credentials(name),
    client_name,
    ...settings,
  });
  return [
    client('agent', 'Agent', registrations.agent),
    client('operator', 'Operator', registrations.operator),
    client('resource_server', 'Resource server', registrations.resourceServer),
    client('resource_as', 'Resource AS', registrations.resourceAs),
    client('ssf_transmitter', 'Event transmitter', registrations.transmitter),
  ];
}
