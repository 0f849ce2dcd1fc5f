import {
  type AuthorizationServerConfig,
  authorizationServer,
} from '@missionbound/authorization-server';
import { type GatewayConfig, gateway } from '@missionbound/gateway';
import { missionAuthority } from '@missionbound/mission-authority';
import { endpointUrl } from '@missionbound/oauth';
import { personServer } from '@missionbound/person-server';
import type { Problem } from '@missionbound/platform';
import { type ResourceAsConfig, resourceAs } from '@missionbound/resource-as';
import {
  PUSH_PATH,
  type ResourceServerConfig,
  resourceServer,
} from '@missionbound/resource-server';
import { type SsfTransmitterConfig, ssfTransmitter } from '@missionbound/ssf-transmitter';
import { checkCatalog, checkLocalAudiences, checkServedAudiences } from './catalog-urls.js';
import { checkGateway } from './gateway.js';
import { checkInternalCalls } from './internal-calls.js';
import { configsOf, Peers } from './peers.js';
import { checkPersonServer } from './person-server.js';
import type { RoleConfig } from './read-role-config.js';
import { checkTenants, tenantsOfServer } from './tenants.js';

type ApiSettings = Pick<GatewayConfig['mcp'][string], 'authorization_server' | 'introspection'>;

/** Finds where one role's settings contradict those of the roles that it calls. */
export function disagreements(
  one: RoleConfig,
  all: RoleConfig[],
): { problems: Problem[]; warnings: Problem[] } {
  const peers = new Peers(all);
  const twin = all.find(({ role, config }) => role !== one.role && config.url === one.config.url);
  peers.expect(!twin, ['url'], `is also the url of ${twin?.role.name}`);

  const [caller] = [...configsOf(authorizationServer, [one]), ...configsOf(personServer, [one])];
  checkInternalCalls(one.config, caller?.mission_authority, peers);
  for (const config of configsOf(authorizationServer, [one])) checkServer(config, peers);
  for (const config of configsOf(resourceAs, [one])) checkResourceAs(config, peers);
  for (const config of configsOf(resourceServer, [one]))
    checkApis(config, { apis: config.apis }, peers);
  for (const config of configsOf(gateway, [one])) {
    checkApis(config, { mcp: config.mcp, http: config.http }, peers);
    checkGateway(config, peers);
  }
  for (const config of configsOf(ssfTransmitter, [one])) checkTransmitter(config, peers);
  for (const config of configsOf(personServer, [one])) checkPersonServer(config, peers);
  for (const config of configsOf(missionAuthority, [one])) {
    checkCatalog(config.url, config.catalog, ['catalog'], peers);
    const served = config.projection_issuers.flatMap(({ tenants }) => tenants);
    checkTenants(config, served, [], peers);
  }
  return peers;
}

function checkServer(config: AuthorizationServerConfig, peers: Peers): void {
  if (config.authority) {
    checkCatalog(config.url, config.authority.catalog, ['authority', 'catalog'], peers);
    checkTenants(config.authority, tenantsOfServer(config), ['authority'], peers);
  }
  checkServedAudiences(config, peers);
  for (const [index, { registered_at }] of config.clients.entries()) {
    for (const [position, { issuer, client_id }] of registered_at.entries()) {
      peers.expectClient(issuer, { client_id }, ['clients', index, 'registered_at', position]);
    }
  }
  for (const [index, { issuer }] of config.chain_authorities.entries()) {
    const peer = peers.resourceAses.find(({ url }) => url === issuer);
    const trust = peer?.issuers.find((one) => one.issuer === config.url);
    const message = `${peer?.role} does not set chain_authority for ${config.url}`;
    peers.expect(!peer || trust?.chain_authority, ['chain_authorities', index, 'issuer'], message);
  }
  const path = ['mission_authority'];
  const authority =
    config.mission_authority && peers.find(peers.authorities, config.mission_authority, path);
  if (!authority) return;
  const entry = authority.projection_issuers.find(({ issuer }) => issuer === config.url);
  peers.expect(entry, path, `does not have ${config.url} in its projection_issuers`);
  for (const [index, { missions, tenant }] of config.clients.entries()) {
    const allowed = !entry || !missions || entry.tenants.includes(tenant);
    const message = `is not in the projection_issuers of ${authority.role}`;
    peers.expect(allowed, ['clients', index, 'tenant'], message);
  }
}

function checkResourceAs(config: ResourceAsConfig, peers: Peers): void {
  const { url, issuers } = config;
  checkLocalAudiences(config, peers);
  peers.expectAny(
    peers.servers,
    issuers.map(({ issuer }) => issuer),
    ['issuers'],
  );
  for (const [
    index,
    { issuer, mission_origins, freshness, chain_authority },
  ] of issuers.entries()) {
    const server = peers.servers.find((one) => one.url === issuer);
    if (!server) continue;
    const listed = server.chain_authorities.some((one) => one.issuer === url);
    const message = `${server.role} does not have ${url} in its chain_authorities`;
    peers.expect(!chain_authority || listed, ['issuers', index, 'chain_authority'], message);
    peers.expectOrigin(issuer, mission_origins, ['issuers', index, 'mission_origins']);
    const path = ['issuers', index, 'freshness'];
    if (freshness.model !== 'assertion') peers.expectClient(issuer, freshness, path);
    if (freshness.model === 'events') peers.expectReceiver({ issuer, ...freshness }, path);
  }
}

/** For a role that protects APIs. `sections` has them under the names of their settings. */
function checkApis(
  config: ResourceServerConfig | GatewayConfig,
  sections: Record<string, Record<string, ApiSettings>>,
  peers: Peers,
): void {
  for (const [section, apis] of Object.entries(sections)) {
    for (const [name, { authorization_server, introspection }] of Object.entries(apis)) {
      if (!introspection) continue;
      peers.expectClient(authorization_server, introspection, [section, name, 'introspection']);
    }
  }
  const { service_client, transmitter, event_type_prefix } = config;
  if (!service_client) return;
  peers.find(peers.servers, service_client.issuer, ['service_client', 'issuer']);
  peers.expectClient(service_client.issuer, service_client, ['service_client']);
  peers.expectOrigin(service_client.issuer, [config.mission_origin], ['mission_origin']);
  if (!transmitter) return;
  const receiver = peers.expectReceiver({ ...service_client, transmitter, event_type_prefix }, []);
  const url = endpointUrl(config.url, PUSH_PATH);
  const reachable = !receiver || receiver.push_to_loopback || receiver.push_urls.includes(url);
  peers.expect(reachable, ['transmitter'], `does not have ${url} in this receiver's push_urls`);
}

function checkTransmitter(config: SsfTransmitterConfig, peers: Peers): void {
  const issuers = config.authorization_servers.map(({ issuer }) => issuer);
  peers.expectAny(peers.servers, issuers, ['authorization_servers']);
  for (const [index, { issuer, introspection }] of config.authorization_servers.entries()) {
    if (!introspection) continue;
    peers.expectClient(issuer, introspection, ['authorization_servers', index, 'introspection']);
  }
  for (const [index, { issuer, client_id }] of config.receivers.entries()) {
    peers.expectClient(issuer, { client_id }, ['receivers', index]);
  }
  for (const origin of [...peers.authorities, ...peers.servers.filter((as) => as.authority)]) {
    const message = `differs from ${origin.role}'s, so none of its events would arrive`;
    peers.expect(origin.namespace === config.namespace, ['namespace'], message);
  }
}
