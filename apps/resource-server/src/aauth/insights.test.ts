import { parseRequirement, TokenVerifier } from '@missionbound/aauth';
import { TestParty } from '@missionbound/aauth/testing';
import { TestDeployment } from '@missionbound/platform/testing';
import { afterAll, expect, test } from 'vitest';
import { resourceServer, resourceServerConfigSchema } from '../index.js';

const deployment = new TestDeployment();
const [provider, as] = await Promise.all([TestParty.start(), TestParty.start()]);
afterAll(() => Promise.all([deployment, provider, as].map((one) => one.stop())));

const plain = { apis: {}, mission_origin: provider.issuer };
const aauth = { agent_providers: [provider.issuer], access_server: as.issuer };
// It starts without AAuth and without keys, and gains both on the same database.
const before = await deployment.start(resourceServer, { ...plain, key_encryption_key: undefined });
const { url } = await deployment.start(resourceServer, { ...plain, aauth });

const agent = await provider.agent();
const mission = { approver: 'https://ps.example', s256: 'a'.repeat(43) };
const tokens = new TokenVerifier({ resources: [url], local: true });
const verified = (token) =>
  tokens.resourceToken(token, {
    audience: as.issuer,
    agent: { sub: agent.id, cnf: { jwk: agent.key.publicJwk } },
  });
const get = async (path, scope) =>
  agent.fetch(url + path, { jwt: await as.authToken(agent, { aud: url, scope, mission }) });

test('gives a resource token for any scope of its own, whatever the mission is', async () => {
  const metadata = await (await fetch(`${url}/.well-known/aauth-resource.json`)).json();
  const ask = async (scope) =>
    (await agent.fetch(metadata.authorization_endpoint, { json: { scope }, mission })).json();
  const { resource_token } = await ask('analytics:read');
  expect(await verified(resource_token)).toMatchObject({ scope: 'analytics:read', mission });
  expect(await ask('feedback:write')).toMatchObject({
    status: 400,
    error: 'invalid_scope',
    detail: expect.stringContaining("'feedback:write'"),
  });
});

test('serves feedback and analytics, each for its own scope', async () => {
  const { feedback, ...caller } = await (await get('/feedback', 'feedback:read')).json();
  expect(caller).toEqual({ agent: agent.id, mission });
  expect(feedback).toHaveLength(5);
  const { analytics } = await (await get('/analytics', 'analytics:read')).json();
  expect(analytics).toContainEqual({ topic: 'billing', responses: 2, average_rating: 2.5 });

  for (const [path, held, needed] of [
    ['/analytics', 'feedback:read', 'analytics:read'],
    ['/feedback', 'analytics:read', 'feedback:read'],
  ]) {
    const { status, headers } = await get(path, held);
    expect(status).toBe(401);
    const challenge = parseRequirement(headers.get('aauth-requirement'));
    expect(await verified(challenge['resource-token'])).toMatchObject({ scope: needed, mission });
  }
});

test('refuses an altered body, and a replay', async () => {
  const request = await agent.sign(`${url}/authorize`, { json: { scope: 'feedback:read' } });
  const send = async (changes) =>
    (await fetch(`${url}/authorize`, { ...request, ...changes })).json();
  expect(await send({ body: '{"scope":"analytics:read"}' })).toMatchObject({
    error: 'invalid_signature',
    detail: 'The body does not match its Content-Digest',
  });
  expect(await send()).toHaveProperty('resource_token');
  expect(await send()).toMatchObject({ status: 401, detail: 'The signature has been used before' });
});

test('without the setting, nothing of it is served', async () => {
  for (const path of ['/feedback', '/.well-known/aauth-resource.json', '/jwks']) {
    expect((await fetch(before.url + path)).status).toBe(404);
  }
});

test('settings need one kind of issuer, an origin for a URL, and a key for its keys', async () => {
  const problems = (changes) =>
    resourceServerConfigSchema
      .safeParse({ ...deployment.settings, ...plain, url, aauth, ...changes })
      .error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  expect(problems({ aauth: { ...aauth, person_servers: [as.issuer] } })).toEqual([
    'aauth: needs exactly one of access_server and person_servers',
  ]);
  expect(problems({ url: `${url}/apis` })).toEqual([expect.stringMatching(/^url: AAuth needs/)]);
  await expect(
    deployment.start(resourceServer, { ...plain, aauth, key_encryption_key: undefined }),
  ).rejects.toThrow('key_encryption_key');
});
