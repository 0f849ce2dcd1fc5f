import { parseMission, parseRequirement } from '@missionbound/aauth';
import { TestParty } from '@missionbound/aauth/testing';
import { afterAll, expect } from 'vitest';
import { authorityOf } from '../stack/test-stack.js';
import { useAauth } from '../stack/use-stack.js';

export const DESCRIPTION =
  '# Analyze Q2 customer feedback\n\nRead the records — and <b>sum</b> up.';
export const FEEDBACK = 'feedback:read';
export const ANALYTICS = 'analytics:read';

/** A Person Server with its state authority. The test plays the provider, the resource and the access server. */
export function useScene(topology, configure, { everyRole = false } = {}) {
  const scene = {};
  useAauth(
    topology,
    (stack, parties) => void Object.assign(scene, { stack, parties, ...parties.users }),
    async (settings, stack) => {
      for (const party of ['provider', 'resource', 'accessServer'])
        scene[party] = await TestParty.start();
      const [resource, accessServer] = [scene.resource.issuer, scene.accessServer.issuer];
      const own = settings['person-server'];
      const { catalog } = authorityOf(settings);
      const listed = catalog.resources.find((api) => api.resource === own.resources[0]);
      for (const grant of catalog.objects.flatMap(({ grants }) => grants))
        if (grant.resource === listed.resource) grant.resource = resource;
      Object.assign(listed, { resource, authorization_servers: [own.url, accessServer] });
      Object.assign(own, { resources: [resource], access_servers: [accessServer] });
      own.agent_providers[0].issuer = scene.provider.issuer;
      await configure?.(settings, scene, stack);
      if (everyRole) return;
      for (const role of ['resource-as', 'resource-server', 'ssf-transmitter'])
        delete settings[role];
    },
  );
  afterAll(() =>
    Promise.all([scene.provider, scene.resource, scene.accessServer].map((party) => party?.stop())),
  );

  let agents = 0;
  scene.agent = async ({
    name = `agent-${++agents}`,
    provider = scene.provider,
    claims,
    key,
  } = {}) => new Agent(scene, name, await provider.agent(name, claims, key));
  /** A new agent, with a mission that the member has approved. */
  scene.running = async (tools, options) => {
    const agent = await scene.agent(options);
    await agent.start(tools);
    return agent;
  };
  return scene;
}

class Agent {
  constructor(
    readonly scene,
    readonly name,
    readonly signer,
  ) {}

  async send(path, init) {
    const response = await this.signer.fetch(
      new URL(path, this.scene.stack.person_server).href,
      init,
    );
    const { status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const requirement = parseRequirement(headers.get('aauth-requirement'));
    const location = headers.get('location');
    return {
      status,
      headers,
      bytes,
      location,
      ...requirement,
      body: bytes.length > 0 ? JSON.parse(bytes) : undefined,
      link: requirement?.code && `${requirement.url}?code=${requirement.code}`,
      poll: (more) => this.send(location, more),
    };
  }

  /** Posts a request under the agent's mission. */
  post(path, json) {
    return this.send(path, { json: { mission: this.mission, ...json } });
  }

  propose(tools = ['FeedbackReader'], more = {}) {
    const json = { description: DESCRIPTION, tools: tools.map((name) => ({ name })) };
    return this.send('/mission', {
      json: { ...json, capabilities: ['interaction', 'clarification'], ...more },
    });
  }

  async start(tools) {
    const proposed = await this.propose(tools);
    await decide(this.scene.member, proposed);
    return this.keep(await proposed.poll());
  }

  keep(approved) {
    expect(approved).toMatchObject({ status: 200 });
    this.mission = parseMission(approved.headers.get('aauth-mission'));
    this.id = approved.body.mission_id;
    this.blob = approved.bytes;
    return approved;
  }

  resourceToken(scope, claims) {
    const { resource, stack } = this.scene;
    const own = { scope, aud: stack.person_server, mission: this.mission };
    return resource.resourceToken(this.signer, { ...own, ...claims });
  }

  async token(scope = FEEDBACK, claims = {}, more = {}) {
    const resource_token = await this.resourceToken(scope, claims);
    return this.send('/token', { json: { resource_token, ...more } });
  }
}

/** Follows a 202's link, and presses a button of an approval. */
export async function decide(person, { link }, decision = 'approve') {
  return person.submit(await person.visit(link), 'button[name=decision]', { decision });
}

/** Follows a 202's link for a request that changes no authority, and answers it. */
export async function respond(person, { link }, move, text) {
  return person.submit(await person.visit(link), 'button[name=move]', { move, text });
}

export const ask = (person, page, text) => person.submit(page, '#chat input[name=text]', { text });

export const refusal = (status, error, detail = '') => ({
  status,
  body: { error, detail: expect.stringContaining(detail) },
});
