import { hashPassword } from '@missionbound/authorization-server';
import { administratorOf } from '../clients/administrator.js';
import { OAuthClient } from '../clients/oauth-client.js';
import { UserAgent } from '../clients/user-agent.js';
import { authorityOf } from '../stack/test-stack.js';
import { GRANTS, missionsOf } from './operations.js';
import { startRoles } from './processes.js';

const PASSWORD = 'demo password of the benchmark';
const PER_REQUEST = 2000;

/** Registers `count` entries through the administration API, and gives the secrets of new clients. */
async function register(stack, list, count, entryOf) {
  const secrets = [];
  for (let first = 0; first < count; first += PER_REQUEST) {
    const length = Math.min(PER_REQUEST, count - first);
    const entries = Array.from({ length }, (_, next) => entryOf(first + next));
    const administrator = await administratorOf(stack);
    secrets.push(...(await administrator.post('/apply', { [list]: entries })).secrets);
  }
  return secrets;
}

/** Limits every object to a group, and puts the demo's users in it. */
export function limitToStaff(settings) {
  for (const object of authorityOf(settings).catalog.objects) object.groups = ['staff'];
  for (const user of settings['authorization-server'].users) user.groups = ['staff'];
}

/**
 * The demo as a company would run it. Users and agents come from the registry, every object is
 * limited to a group, and the Merkle log is on. `missions` gives one for each of 64 users.
 */
export async function startCompany(topology, options = {}) {
  const { roles = [], users = GRANTS, clients = 1, flags, checkout } = options;
  let settings;
  const configure = (all) => {
    settings = all;
    limitToStaff(all);
  };
  const parties = await startRoles(topology, roles, configure, flags, checkout);
  const { stack } = parties;
  const { redirect_uri } = stack.clients.agent;

  const password_hash = await hashPassword(PASSWORD);
  await register(stack, 'users', users, (index) => ({
    sub: `demo-user-${index}`,
    username: `demo-user-${index}`,
    password_hash,
    groups: [`team-${index % 1000}`, 'staff'],
  }));
  const secrets = await register(stack, 'clients', clients, (index) => ({
    client_id: `demo-agent-${index}`,
    client_name: `Demo agent ${index}`,
    grant_types: ['authorization_code', 'refresh_token'],
    redirect_uris: [redirect_uri],
    missions: {},
  }));
  const credentials = { ...secrets[Math.floor(clients / 2)], redirect_uri };
  const agent = await OAuthClient.discover(stack.authorization_server, credentials);

  const staff = Array.from({ length: GRANTS }, (_, index) => {
    const username = `demo-user-${index * Math.floor(users / GRANTS)}`;
    return new UserAgent({ username, password: PASSWORD });
  });
  const missions = async (objects?, client = agent) => {
    const all = [];
    for (const user of staff)
      all.push(...(await missionsOf(parties, 1, objects, { client, user })));
    return all;
  };
  return { parties, stack, settings, agent, missions };
}
