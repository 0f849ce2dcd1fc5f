import { authorizationServer } from '@missionbound/authorization-server';
import { missionAuthority } from '@missionbound/mission-authority';
import { personServer } from '@missionbound/person-server';
import { checkRoleConfig, parseConfig } from '@missionbound/platform';
import { resourceAs } from '@missionbound/resource-as';
import { resourceServer } from '@missionbound/resource-server';
import { ssfTransmitter } from '@missionbound/ssf-transmitter';
import { describe, expect, it } from 'vitest';
import { recordOf } from '../deployment/record-of.js';
import { ROLE_NAMES } from '../deployment/role-names.js';
import { describeDemo } from './demo.js';
import { localUrls } from './local-urls.js';
import { generateSecrets } from './secrets.js';

const secrets = await generateSecrets();
const demoOf = (topology, urls = localUrls(4400)) =>
  describeDemo({
    topology,
    urls,
    secrets,
    namespace: 'demo',
    infrastructure: {
      database_url: 'postgres://db.example/demo',
      redis_url: 'redis://cache.example',
      nats_url: 'nats://bus.example',
    },
  });

describe('the demo', () => {
  const everywhere = [
    authorizationServer,
    resourceAs,
    resourceServer,
    ssfTransmitter,
    personServer,
  ];
  const deployed = recordOf(ROLE_NAMES, (role) => `https://id.example/${role}`);

  it.each([
    ['mas', [missionAuthority, ...everywhere]],
    ['as', everywhere],
  ])('gives each role of topology %s settings that it accepts, at any URL', (topology, roles) => {
    for (const urls of [localUrls(4400), deployed]) {
      const { settings } = demoOf(topology, urls);
      expect(Object.keys(settings)).toHaveLength(roles.length);
      // AAuth has no identifiers with a path.
      for (const role of roles.filter((one) => urls !== deployed || one !== personServer)) {
        expect(parseConfig(checkRoleConfig(role), settings[role.name]).url).toBe(urls[role.name]);
      }
    }
  });

  it('names the state authority of each topology', () => {
    expect(demoOf('mas').stack.mission_authority).toBe('http://localhost:4401');
    expect(demoOf('as').stack.mission_authority).toBe('http://localhost:4400');
  });

  it('gives the agent another id at the Resource AS', () => {
    const { agent, agent_at_resource_as } = demoOf('mas').stack.clients;
    expect(agent_at_resource_as.client_id).not.toBe(agent.client_id);
  });

  it("keeps passwords from the services, and the services' secrets from stack.json", () => {
    const { settings, stack } = demoOf('mas');
    expect(JSON.stringify(settings)).not.toContain(stack.users.member.password);
    expect(JSON.stringify(settings)).not.toContain(stack.clients.agent.instance_issuer.jwk.d);
    for (const secret of [
      secrets.clients.resource_as,
      secrets.key_encryption_keys['resource-as'],
    ]) {
      expect(JSON.stringify(stack)).not.toContain(secret);
    }
  });
});
