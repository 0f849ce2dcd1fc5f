import { chainClaims, chainDigest, JWT_TYPES } from '@missionbound/oauth';
import { ProofKey, TestAuthority } from '@missionbound/oauth/testing';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FINANCE, refusal, SECRET, SIGNING, World } from '../../../resource-as.fixture.js';

const world = new World();
const WORKERS = 'https://workers.example';
const EVICTED = refusal('invalid_grant', 'evicted', { actor_revoked: true });
let authority;
let onlyAssertions;

beforeAll(async () => {
  const settings = { inline_depth: 2 };
  await world.start(async () => {
    const { issuer, clock } = world;
    authority = new TestAuthority(issuer, 'partner', clock);
    const freshness = { model: 'status', client_id: 'partner', client_secret: SECRET };
    return [world.trust(issuer, { freshness })];
  }, settings);
  const [agent, ...others] = world.settings.clients;
  const { issuer } = world.issuer;
  world.settings.clients = [
    { ...agent, instance_issuers: [{ issuer, jwks_uri: `${issuer}/jwks` }] },
    ...others,
  ];
  onlyAssertions = await world.replica({ issuers: [world.trust(world.issuer)] });
});
afterAll(() => world.stop());

/** Oldest first. Each actor's key is named after it. */
const chainOf = (...actors) =>
  actors.reduce((act, actor) => {
    const hop =
      typeof actor === 'string' ? { iss: WORKERS, sub: actor, cnf: { jkt: actor } } : actor;
    return { ...hop, ...(act && { act }) };
  }, undefined);
const grant = (claims) => world.grant({ mission: authority.approve('a'), ...claims });

test('a delegate authenticates with its instance assertion, and redeems only what was delegated to it', async () => {
  const key = await ProofKey.generate(world.clock);
  const cnf = { jkt: key.jkt };
  const hop = { iss: world.issuer.issuer, sub: 'worker', cnf };
  const redeem = async (claims, signer = key) => {
    const response = await fetch(`${onlyAssertions}/token`, {
      method: 'POST',
      headers: { dpop: await signer.proof('POST', `${world.url}/token`) },
      body: new URLSearchParams({
        grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
        assertion: await grant({ cnf, ...claims }),
        client_id: 'agent',
        client_instance_assertion: await world.issuer.sign(JWT_TYPES.clientInstance, {
          ...hop,
          client_id: 'agent',
          aud: world.url,
        }),
      }),
    });
    return { status: response.status, ...(await response.json()) };
  };
  const { access_token } = await redeem({ act: chainOf('parent', hop) });
  expect(decodeJwt(access_token)).toMatchObject({ cnf, act: chainOf('parent', hop) });
  for (const act of [undefined, chainOf({ ...hop, sub: 'sibling' }), chainOf(hop, 'child')]) {
    expect(await redeem({ act })).toEqual(refusal('invalid_grant', 'not delegated'));
  }
  expect(await redeem({ act: hop }, world.key)).toMatchObject(
    refusal('invalid_client', 'Prove the key', { status: 401 }),
  );
});

test('a token summarizes a long chain, and introspection gives all of it', async () => {
  const act = chainOf('one', 'two', 'three');
  const { access_token } = await world.redeem(grant({ act }));
  const { act: newest, act_chain_digest } = decodeJwt(access_token);
  expect([newest, act_chain_digest]).toEqual([chainOf('three'), chainDigest(act)]);
  expect(await world.introspect(access_token, 'finance_api')).toMatchObject({
    active: true,
    act,
    act_chain_digest,
  });
});

test("an evicted actor's descendants get no token, and those that they hold are inactive", async () => {
  const mission = authority.approve('a');
  const redeem = (...actors) => world.redeem(grant({ mission, act: chainOf(...actors) }));
  const [below, beside] = [
    await redeem('top', 'bad', 'leaf'),
    await redeem('top', 'good', 'other'),
  ];
  await authority.evict(mission, 'bad');
  expect(await redeem('top', 'bad', 'leaf')).toEqual(EVICTED);
  expect(await world.introspect(below.access_token)).toEqual({
    status: 200,
    active: false,
    actor_revoked: true,
    mission: { ...mission, state: 'active' },
  });
  expect([
    (await redeem('top')).status,
    (await world.introspect(beside.access_token)).active,
  ]).toEqual([200, true]);
  await authority.evict(mission, world.key.jkt);
  expect(await redeem()).toEqual(EVICTED);
});

test('a grant that has only a digest is resolved by Status, and refused where it cannot be', async () => {
  const act = chainOf('first', 'second', 'third');
  const summary = chainClaims(act, 1);
  const unresolved = refusal('invalid_grant', 'cannot be resolved');
  expect(await world.redeem(grant(summary))).toEqual(unresolved);
  authority.chains.set(chainDigest(act), act);
  const { access_token } = await world.redeem(grant(summary));
  expect((await world.introspect(access_token)).act).toEqual(act);
  expect(await world.redeem(grant({ ...summary, act: chainOf('another') }))).toEqual(unresolved);
  expect(await world.redeem(grant(summary), {}, { at: onlyAssertions })).toEqual(unresolved);
});

test('local policy judges every actor in the chain, for each resource', async () => {
  const own = world.issuer.issuer;
  const actors = {
    max_depth: 3,
    allowed: [{ iss: WORKERS }, { iss: own, sub: 'gateway' }],
    denied: [{ iss: WORKERS, sub: 'intern' }],
  };
  const [finance, ...others] = world.settings.resources;
  const at = await world.replica({ resources: [{ ...finance, actors }, ...others] });
  const redeem = (chain, form = { scope: 'query_financials' }) =>
    world.redeem(grant({ act: chainOf(...chain) }), form, { at });

  for (const chain of [[], ['a', { sub: 'gateway' }, 'c']])
    expect((await redeem(chain)).resource).toBe(FINANCE);
  for (const [chain, reason] of [
    [['a', 'b', 'c', 'd'], 'at most 3 actors'],
    [['intern', 'b', 'c'], "the actor 'intern'"],
    [['a', { iss: own, sub: 'b' }, 'c'], "the actor 'b'"],
    [[{ iss: 'https://elsewhere.example', sub: 'gateway' }, 'c'], "the actor 'gateway'"],
  ]) {
    expect(await redeem(chain)).toEqual(refusal('invalid_grant', reason));
  }
  expect((await redeem(['intern', 'b'], {})).resource).toBe(SIGNING);
  const both = [
    ['resource', FINANCE],
    ['resource', SIGNING],
  ];
  const headers = { dpop: await world.key.proof('POST', `${world.url}/token`) };
  const form = [
    ...both,
    ['grant_type', 'urn:ietf:params:oauth:grant-type:jwt-bearer'],
    ['assertion', await grant({ act: chainOf('intern') })],
  ];
  expect(await world.post('/token', form, { at, headers })).toEqual(
    refusal('invalid_target', "the actor 'intern'"),
  );
});

test('a chain that has no digest, since it is not I-JSON, is refused', async () => {
  expect(await world.redeem(grant({ act: { sub: 'lone \ud800' } }))).toEqual(
    refusal('invalid_grant', 'act'),
  );
});
