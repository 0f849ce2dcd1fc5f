import { Agent, OutOfBoundsError } from '@missionbound/agent';
import { decodeJwt, exportJWK, generateKeyPair } from 'jose';
import { TOTP } from 'otpauth';
import { describe, expect, test } from 'vitest';
import { review } from '../clients/expansion.js';
import { boardPacket, grantType } from '../clients/parties.js';
import { UserAgent } from '../clients/user-agent.js';
import { authorityOf } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const KIND = 'urn:example:mission:board-packet';
const MFA = 'urn:missionbound:acr:mfa';
const pair = await generateKeyPair('ES256', { extractable: true });
const private_key = await exportJWK(pair.privateKey);
const jwks = { keys: [await exportJWK(pair.publicKey)] };

const CLIENTS = {
  keyed: { server: { token_endpoint_auth_method: 'private_key_jwt', jwks }, own: { private_key } },
  public: {
    server: { token_endpoint_auth_method: 'none' },
    own: { token_endpoint_auth_method: 'none' },
  },
};

let stack;
let parties;
/** Every role demands nonces, every audience has pairwise ids, and refresh tokens rotate. */
useStack(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, { resource_as, resources }) => {
    const { 'authorization-server': home, 'resource-as': away } = settings;
    for (const role of [home, away, settings['resource-server']]) role.dpop_nonces = true;
    const { client_secret: _secret, access: _access, ...agent } = home.clients[0];
    for (const [client_id, { server }] of Object.entries(CLIENTS)) {
      const grant_types = ['authorization_code', 'refresh_token', grantType('token-exchange')];
      const own = { client_id, grant_types, registered_at: [], refresh_rotation: true };
      home.clients.push({ ...agent, ...server, ...own });
      away.clients.push({ client_id, ...server });
      away.issuers[0].clients.push(client_id);
    }
    const authority = authorityOf(settings);
    authority.pairwise = [
      { audience: resources.docs },
      { audience: resource_as, mission_id: 'request', subject: 'pairwise' },
    ];
    authority.step_up = [
      { resource: resources.finance, actions: ['payments.create'], acr_values: [MFA] },
    ];
    settings['resource-server'].apis.calendar.acr_values = [MFA];
  },
);

/** An agent, and the token requests that its own server has granted. */
function agentFor(client_id = 'keyed') {
  const { authorization_server: issuer, resource_as, clients } = stack;
  const credentials = { client_id, ...CLIENTS[client_id].own };
  const granted = [];
  const agent = new Agent({
    issuer,
    redirect_uri: clients.agent.redirect_uri,
    ...credentials,
    registrations: [{ issuer: resource_as, ...credentials }],
    async fetch(url, init) {
      const response = await fetch(url, init);
      if (response.ok && String(url) === parties.clients.agent.metadata.token_endpoint) {
        granted.push(await response.clone().json());
      }
      return response;
    },
  });
  const approve = (intent, options, user = parties.users.member) =>
    agent.requestApproval(intent, async (url) => fetch(await user.decide(url)), options);
  return { agent, approve, granted };
}

const purpose = (constraints) => ({ clientContext: { type: 'purpose', kind: KIND, constraints } });
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const statusOf = async (call) => (await call).status;
const read = ({ fetch }) =>
  statusOf(fetch(`${stack.resources.docs}/folders/board-materials/documents`));
const sign = ({ fetch }) =>
  statusOf(fetch(`${stack.resources.signing}/requests`, post({ title: 'Packet' })));
const askForFinance = (mission) =>
  mission.requestAccess({ resource: stack.resources.finance, actions: ['query_financials'] });

describe('the agent library with a client_context', () => {
  test('proposes a purpose with no intent, and works under pairwise ids until it is revoked', async () => {
    const { approve, granted } = agentFor();
    const asked = { kind: KIND, id: 'inv-1', actor: { type: 'agent', sub: 'demo-member' } };
    const clientContext = { type: 'purpose', ...asked, display: { title: 'Packet' } };
    const mission = await approve(undefined, { clientContext });
    expect(mission.clientContext).toEqual({ purpose: asked });
    expect([await read(mission), await sign(mission)]).toEqual([200, 201]);
    const ids = granted.map(({ access_token }) => decodeJwt(access_token).mission.id);
    expect(ids).not.toContain(mission.id);

    await parties.move(mission.id, 'revoke');
    await expect(mission.refresh(stack.resources.signing)).rejects.toMatchObject({
      state: 'revoked',
    });
  });

  test('takes the earlier end of an intent sent beside an envelope', async () => {
    const intent = boardPacket({ objects: ['board materials'], constraints: [] });
    const tenant = { id: 'example-corp' };
    const until = (expires_at) => ({ kind: KIND, constraints: { expires_at } });
    const clientContext = { contexts: { tenant, purpose: until('2099-01-01T00:00:00Z') } };
    const mission = await agentFor().approve(intent, { clientContext });
    expect(mission.clientContext).toEqual({ tenant, purpose: until(intent.mission_expiry) });
  });

  test('spends its one use on the only call that needs it', async () => {
    const { agent, approve, granted } = agentFor();
    const mission = await approve(undefined, purpose({ max_uses: 1 }));
    const { docs, signing, finance } = stack.resources;
    expect(await read(mission)).toBe(200);
    await expect(mission.fetch(`${finance}/reports/Q2`)).rejects.toThrow(OutOfBoundsError);
    const held = await mission.requestAccess({ resource: docs, actions: ['documents.read'] });
    expect(held.id).toBeUndefined();
    const resumed = await agent.resume(mission.save());
    expect(granted).toHaveLength(1);

    expect([await sign(resumed), await sign(resumed)]).toEqual([201, 201]);
    await expect(mission.refresh(signing)).rejects.toMatchObject({
      name: 'MissionConstraintError',
      constraint: 'max_uses',
    });
    await parties.move(mission.id, 'revoke');
    await expect(agent.resume(mission.save())).rejects.toMatchObject({ state: 'revoked' });
  });

  test('finds the successor that another worker made, though uses are counted', async () => {
    const { agent, approve } = agentFor();
    const mission = await approve(undefined, purpose({ max_uses: 9 }));
    const state = mission.save();
    const successor = await approve(undefined, {
      ...purpose({ max_uses: 9 }),
      supersedes: mission.id,
    });
    expect((await agent.resume(state)).id).toBe(successor.id);
    await expect(mission.fetch(`${stack.resources.finance}/x`)).rejects.toThrow(OutOfBoundsError);
    expect(mission.id).toBe(successor.id);
  });

  test('is told when delegation_depth forbids the hop to another server', async () => {
    const mission = await agentFor().approve(undefined, purpose({ delegation_depth: 0 }));
    await expect(sign(mission)).rejects.toMatchObject({ constraint: 'delegation_depth' });
    expect(await read(mission)).toBe(200);
  });
});

test.each([
  ['an API', 'member', 200, (apis) => [`${apis.calendar}/events?days=1`]],
  [
    'the token endpoint',
    'admin',
    201,
    (apis) => [`${apis.finance}/payments`, post({ amount: 5, currency: 'USD' })],
  ],
])(
  'the agent library steps up when %s asks, under the same Mission',
  async (_, name, status, request) => {
    const { agent, approve, granted } = agentFor();
    const user = new UserAgent(stack.users[name]);
    const objects = ['calendar context', 'vendor payments', 'board materials'];
    const clientContext = { type: 'tenant', id: 'example-corp' };
    const mission = await approve(boardPacket({ objects }), { clientContext }, user);
    const { id } = mission;
    await read(mission);
    const attempt = () => statusOf(mission.fetch(...request(stack.resources)));
    const demand = await attempt().catch((error) => error);
    expect(demand).toMatchObject({ name: 'StepUpRequiredError', acrValues: [MFA] });

    const again = await agent.requestStepUp(mission, demand, async (url) => {
      const code = new TOTP({ secret: user.account.totp_secret }).generate();
      await user.submit(await user.visit(url), 'input[name=code]', { code });
      await fetch(await user.decide(url));
    });
    expect(again).toBe(mission);
    expect(mission).toMatchObject({ id, clientContext: { tenant: { id: 'example-corp' } } });
    const before = granted.length;
    expect(await read(mission)).toBe(200);
    expect(granted).toHaveLength(before);
    expect(await attempt()).toBe(status);
  },
);

test.each(Object.keys(CLIENTS))(
  'the agent library as a %s client rotates its key amid its work, and goes on from the saved state',
  async (client_id) => {
    const { agent, approve, granted } = agentFor(client_id);
    const mission = await approve(boardPacket());
    const states = [];
    await mission.keepSaved((state) => states.push(state));
    const keyNow = () => decodeJwt(granted.at(-1).access_token).cnf.jkt;
    const [first, { id }] = [keyNow(), mission];

    const work = await Promise.all([read(mission), sign(mission), mission.rotateKey()]);
    expect(work).toEqual([200, 201, undefined]);
    expect(await read(mission)).toBe(200);
    const history = await parties.api('GET', `/missions/${id}/keys`);
    expect(history.body.items).toMatchObject([{ key: first }, { key: keyNow(), replaces: first }]);
    expect(JSON.parse(states.at(-1)).refresh_token).toBe(granted.at(-1).refresh_token);
    expect(states.at(-1).includes('"d":')).toBe(client_id === 'public');

    const resumed = await agent.resume(states.at(-1));
    const request = await askForFinance(resumed);
    await review(parties.users.member, request.approvalUrl);
    await request.wait();
    expect(await statusOf(resumed.fetch(`${stack.resources.finance}/reports/Q2 2026`))).toBe(200);
  },
);
