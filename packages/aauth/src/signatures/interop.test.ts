import * as httpsig from '@hellocoop/httpsig';
import { MemoryCache } from '@missionbound/oauth';
import { afterAll, expect, test } from 'vitest';
import { formatMission, generateSigningKey, RequestVerifier, signRequest } from '../index.js';
import { TestParty } from '../testing/index.js';

const party = await TestParty.start();
afterAll(() => party.stop());

const url = 'https://api.example/items?page=2';
const mission = { approver: 'https://ps.example', s256: 'a'.repeat(43) };
const verifier = new RequestVerifier({
  identifier: 'https://api.example',
  agentProviders: [party.issuer],
  personServers: [party.issuer],
  cache: new MemoryCache(),
  local: true,
});

async function signedByThem(key, signatureKey, body, options = {}) {
  const { headers } = await httpsig.fetch(url, {
    signingKey: key.publicJwk,
    signingCryptoKey: key.privateKey,
    signatureKey,
    method: 'POST',
    body,
    dryRun: true,
    ...options,
  });
  return { method: 'POST', url, headers: Object.fromEntries(headers), body };
}

const verifiedByThem = ({ method, headers, body }) =>
  httpsig.verify({
    method,
    headers,
    body,
    authority: 'api.example',
    path: '/items',
    query: 'page=2',
  });

test.each(['Ed25519', 'ES256'])('an agent with an %s key is understood both ways', async (alg) => {
  const agent = await party.agent('agent', {}, await generateSigningKey(alg));
  const theirs = await signedByThem(agent.key, { type: 'jwt', jwt: agent.token }, '{}', {
    headers: { 'aauth-mission': formatMission(mission) },
    components: [...httpsig.DEFAULT_COMPONENTS_BODY, 'content-digest', 'aauth-mission'],
  });
  expect(await verifier.agent(theirs)).toMatchObject({ agent: agent.id, mission });

  const ours = await verifiedByThem(await agent.sign(url, { json: {}, mission }));
  expect(ours).toMatchObject({ verified: true, thumbprint: await agent.jkt() });
});

test('a Person Server is understood both ways', async () => {
  const named = { id: party.issuer, dwk: 'aauth-person.json', kid: 'test-key' };
  const theirs = await signedByThem(party.key, { type: 'jwks_uri', ...named }, '{}');
  expect(await verifier.personServer(theirs)).toBe(party.issuer);

  const ours = await signRequest(url, { json: {} }, { key: party.key, personServer: party.issuer });
  expect(await verifiedByThem(ours)).toMatchObject({ verified: true, jwks_uri: named });
});

test('a client that covers no body may send two different ones in a second', async () => {
  const agent = await party.agent();
  const first = await signedByThem(agent.key, { type: 'jwt', jwt: agent.token }, '{"n":1}');
  await verifier.agent(first);
  expect(await verifier.agent({ ...first, body: '{"n":2}' })).toMatchObject({ agent: agent.id });
  await expect(verifier.agent(first)).rejects.toThrow('has been used before');
});
