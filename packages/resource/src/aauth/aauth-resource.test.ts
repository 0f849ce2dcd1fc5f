import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { DWK, parseRequirement, TokenVerifier } from '@missionbound/aauth';
import { TestParty } from '@missionbound/aauth/testing';
import express from 'express';
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import * as library from './index.js';

const parties = await Promise.all([1, 2, 3].map(() => TestParty.start()));
const [provider, as, ps] = parties;
afterAll(() => Promise.all(parties.map((party) => party.stop())));

const API = 'https://api.example';
const newKey = (...type) => generateKeyPairSync(...type).privateKey.export({ format: 'jwk' });
const keys = await library.importKeys(newKey('ed25519'));
const mission = { approver: ps.issuer, s256: 'a'.repeat(43) };
const agent = await provider.agent('agent', { ps: ps.issuer });
const granted = (claims = {}, issuer = as) =>
  issuer.authToken(agent, { aud: API, scope: 'read', mission, ...claims });

const create = (changes = {}) =>
  new library.AAuthResource({
    identifier: API,
    scopes: { read: 'Read notes', write: 'Write notes' },
    agentProviders: [provider.issuer],
    accessServer: as.issuer,
    keys,
    cache: new library.MemoryCache(),
    local: true,
    ...changes,
  });

/** Serves /read and /write as a Fetch API, and gives a way to call it. */
function served(resource) {
  const echo = async (request, access) => Response.json({ ...access, body: await request.text() });
  const send = async (request) =>
    (await library.fetchEndpoints(resource)(request)) ??
    library.protectFetch(resource, new URL(request.url).pathname.slice(1), echo, {
      maxBodyBytes: 16,
    })(request);
  return async (path, init = {}, by = agent) =>
    answerOf(await send(new Request(API + path, by ? await by.sign(API + path, init) : init)));
}

async function answerOf(response) {
  const required = parseRequirement(response.headers.get('aauth-requirement'));
  const challenge = required?.['resource-token'] && decodeJwt(required['resource-token']);
  return { ...(await response.json()), ...required, challenge, status: response.status };
}

const call = served(create());
const refusal = (status, error, reason) => ({
  status,
  error,
  detail: expect.stringContaining(reason),
});

describe('the authorization endpoint', () => {
  test('gives a resource token that verifies by the metadata, with the mission as it came', async () => {
    const { resource_token } = await call('/authorize', { json: { scope: 'read write' }, mission });
    const fetch = async (url) => library.fetchEndpoints(create())(new Request(url));
    const claims = await new TokenVerifier({ resources: [API], fetch }).resourceToken(
      resource_token,
      {
        audience: as.issuer,
        agent: decodeJwt(agent.token),
      },
    );
    expect(claims).toMatchObject({ scope: 'read write', mission, exp: claims.iat + 300 });
    expect(ps.server.requests).toEqual([]);
  });

  test.each([
    [{ json: { scope: 'read admin' } }, 'invalid_scope', "no scope 'admin'"],
    [{ json: { scope: 'constructor' } }, 'invalid_scope', 'no scope'],
    [{ json: { scope: '' } }, 'invalid_request', 'scope'],
    [{ json: {} }, 'invalid_request', 'scope'],
    [{ body: '{', headers: { 'content-type': 'application/json' } }, 'invalid_request', 'JSON'],
    [{ body: 'scope=read' }, 'invalid_request', 'application/json'],
  ])('refuses %j', async (init, error, reason) => {
    expect(await call('/authorize', init)).toMatchObject(refusal(400, error, reason));
  });
});

describe('a protected route', () => {
  test('asks a stranger for an agent token, and an agent for an auth token', async () => {
    expect(await call('/read', {}, null)).toMatchObject({
      ...refusal(401, 'invalid_request', 'Signature-Key'),
      requirement: 'agent-token',
    });
    expect(await call('/read', { mission })).toMatchObject({
      status: 401,
      requirement: 'auth-token',
      challenge: { iss: API, aud: as.issuer, agent: agent.id, scope: 'read', mission },
    });
  });

  test("admits an auth token under the token's mission, and leaves the body to the handler", async () => {
    const claimed = { ...mission, s256: 'b'.repeat(43) };
    expect(
      await call('/read', { jwt: await granted(), body: 'text', mission: claimed }),
    ).toMatchObject({
      status: 200,
      agent: agent.id,
      scopes: ['read'],
      mission,
      body: 'text',
    });
  });

  test('challenges a token that lacks the scope, and keeps its mission', async () => {
    expect(await call('/write', { jwt: await granted() })).toMatchObject({
      status: 401,
      requirement: 'auth-token',
      challenge: { scope: 'write', mission },
    });
  });

  test('refuses a token that is expired, for another API, or shown by another key', async () => {
    expect(await call('/read', { jwt: await granted({ exp: 1 }) })).toMatchObject(
      refusal(401, 'expired_jwt', 'expired'),
    );
    expect(
      await call('/read', { jwt: await granted({ aud: 'https://other.example' }) }),
    ).toMatchObject(refusal(401, 'invalid_jwt', 'another audience'));
    expect(await call('/read', { jwt: await granted() }, await provider.agent())).toMatchObject(
      refusal(401, 'invalid_signature', 'does not match'),
    );
  });

  test('does not let a Person Server go round the access server', async () => {
    const jwt = await granted({ dwk: DWK.personServer }, ps);
    expect(await call('/read', { jwt })).toMatchObject(refusal(401, 'invalid_jwt', 'not trusted'));
  });

  test('refuses a body over its limit', async () => {
    expect(await call('/read', { body: 'x'.repeat(17) })).toMatchObject(
      refusal(413, 'invalid_request', '16 bytes'),
    );
  });
});

test("with no access server, it turns to the agent's Person Server, if it trusts it", async () => {
  const direct = served(create({ accessServer: undefined, personServers: [ps.issuer] }));
  const jwt = await granted({ dwk: DWK.personServer }, ps);
  expect(await direct('/read')).toMatchObject({ challenge: { aud: ps.issuer } });
  expect(await direct('/read', { jwt })).toMatchObject({ status: 200 });
  expect(await direct('/write', { jwt })).toMatchObject({ challenge: { aud: ps.issuer } });
  for (const claims of [{}, { ps: 'https://other.example' }]) {
    expect(await direct('/read', {}, await provider.agent('agent', claims))).toMatchObject(
      refusal(403, 'denied', 'no Person Server'),
    );
  }
});

test('mistakes of the program are thrown', async () => {
  expect(() => create({ personServers: [ps.issuer] })).toThrow('exactly one of');
  expect(() => create({ identifier: `${API}/v1` })).toThrow('no port, path');
  expect(() => create({ local: undefined })).toThrow('no AAuth server identifier');
  expect(() => create({ cache: undefined })).toThrow('cache');
  expect(() => library.protect(create(), 'admin')).toThrow("not among the resource's scopes");
  expect(() => library.protect(create())).toThrow("not among the resource's scopes");
  await expect(create().admit({ headers: {}, body: { parsed: true } }, 'read')).rejects.toThrow(
    'bytes',
  );
  await expect(library.importKeys(keys.jwks.keys[0])).rejects.toThrow('private JWK');
  await expect(library.importKeys(newKey('ed448'))).rejects.toThrow('Ed25519 or a P-256');
});

test('only the public halves of keys are published', async () => {
  const { jwks } = await library.importKeys(
    newKey('ec', { namedCurve: 'P-256' }),
    newKey('ed25519'),
  );
  expect(jwks.keys.map(({ alg, d }) => [alg, d])).toEqual([
    ['ES256', undefined],
    ['EdDSA', undefined],
  ]);
});

test('in Express, the signature is held against the whole path and the bytes of the body', async () => {
  const resource = create();
  const echo = (request, response) =>
    response.json({ ...library.accessOf(request), body: `${request.body}` });
  const router = express.Router();
  router.post('/notes', library.protect(resource, 'read', { maxBodyBytes: 16 }), echo);
  router.post('/raw', express.raw({ type: '*/*' }), library.protect(resource, 'read'), echo);
  router.post('/parsed', express.json(), library.protect(resource, 'read'), echo);
  const server = express()
    .use(library.endpoints(resource))
    .use('/v1', router)
    .use((error, _request, response, _next) => response.status(500).json({ detail: error.message }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());

  const post = async (path, json, changes = {}) => {
    const signed = await agent.sign(API + path, { json, jwt: await granted() });
    return answerOf(
      await fetch(`http://127.0.0.1:${server.address().port}${path}`, { ...signed, ...changes }),
    );
  };
  expect(await post('/authorize', { scope: 'write' })).toHaveProperty('resource_token');
  expect(await post('/v1/notes', [1])).toMatchObject({ status: 200, agent: agent.id, body: '[1]' });
  expect(await post('/v1/raw', [1])).toMatchObject({ status: 200, body: '[1]' });
  expect(await post('/v1/notes', [1], { body: '[2]' })).toMatchObject(
    refusal(401, 'invalid_signature', 'Content-Digest'),
  );
  expect(await post('/v1/notes', 'x'.repeat(100_000))).toMatchObject({ status: 413 });
  expect(await post('/v1/parsed', [1])).toMatchObject({
    status: 500,
    detail: expect.stringContaining('body parser'),
  });
});

describe('under revision 11', async () => {
  const both = create({ personTokenIssuers: [ps.issuer] });
  const call11 = served(both);
  const cnf = { jwk: { ...agent.key.publicJwk, alg: 'Ed25519' } };
  const person = { sub: 'someone', tenant: 'acme', mission_s256: mission.s256 };
  const under = async (issuer, typ, claims, alg = 'Ed25519') => ({
    jwt: await issuer.sign(typ, { cnf, ...claims }, alg),
  });
  const asAgent = await under(provider, 'aa-agent+jwt', { dwk: DWK.agentProvider, sub: agent.id });
  const asPerson = (claims = {}, issuer = ps, alg?) =>
    under(issuer, 'aa-person+jwt', { dwk: DWK.personServer, aud: API, ...person, ...claims }, alg);
  const authorized = (claims = {}, issuer = as, alg?) => {
    const own = { dwk: DWK.accessServer, aud: API, ps: ps.issuer, scope: 'read', ...person };
    return under(issuer, 'aa-auth+jwt', { ...own, ...claims }, alg);
  };
  const WANTS_PERSON = { status: 401, requirement: 'person-token' };

  test('only a person token leads to a resource token', async () => {
    expect(await call11('/read', asAgent)).toMatchObject(WANTS_PERSON);
    const json = { scope: 'read' };
    expect(await call11('/authorize', { ...asAgent, json })).toMatchObject(WANTS_PERSON);
    expect(await call11('/write', await authorized())).toMatchObject(WANTS_PERSON);
  });

  test('a person token opens no route, and its claims go into the challenge', async () => {
    const exp = Math.floor(Date.now() / 1000) + 100;
    const other = { ...mission, s256: 'b'.repeat(43) };
    const answer = await call11('/read', {
      ...(await asPerson({ jti: 'pt', exp })),
      mission: other,
    });
    expect(answer).toMatchObject({ status: 401, requirement: 'auth-token' });
    const keySet = createLocalJWKSet(both.jwks);
    const verified = await jwtVerify(answer['resource-token'], keySet, { algorithms: ['Ed25519'] });
    expect(verified.payload).toEqual({
      ...person,
      iss: API,
      dwk: DWK.resource,
      aud: as.issuer,
      ps: ps.issuer,
      presented_jti: 'pt',
      agent_jkt: await agent.jkt(),
      scope: 'read',
      jti: expect.any(String),
      iat: expect.any(Number),
      exp,
    });
  });

  test('a request for one account is refused, and not widened to all', async () => {
    const json = { scope: 'read', account: 'work' };
    expect(await call11('/authorize', { ...(await asPerson()), json })).toMatchObject(
      refusal(400, 'invalid_account', 'binds no token'),
    );
    expect((await call11('/authorize', { json })).status).toBe(200);
  });

  test("a handler gets the same mission reference, and the agent's key", async () => {
    expect(await call11('/read', await authorized())).toMatchObject({
      status: 200,
      mission,
      agent: `urn:ietf:params:oauth:jwk-thumbprint:sha-256:${await agent.jkt()}`,
      claims: { person: { ps: ps.issuer, sub: 'someone', tenant: 'acme' } },
    });
  });

  test('an agent of 09 is served as before, whatever its token calls the algorithm', async () => {
    for (const init of [{}, { ...asAgent, mission }])
      expect((await call11('/read', init)).challenge).toMatchObject({ agent: agent.id });
    expect((await call11('/read', { jwt: await granted() })).status).toBe(200);
  });

  test('an API without personTokenIssuers speaks only 09', async () => {
    expect(create().jwks).toEqual(keys.jwks);
    expect((await call('/read', asAgent)).challenge).toMatchObject({ agent: agent.id });
    for (const init of [await asPerson(), await authorized()])
      expect(await call('/read', init)).toMatchObject(refusal(401, 'invalid_jwt', 'not trusted'));
  });

  test("a person token's sender must hold its key", async () => {
    expect(await call11('/read', await asPerson(), await provider.agent('other'))).toMatchObject(
      refusal(401, 'invalid_signature', 'does not match'),
    );
  });

  test.each([
    ['another audience', () => asPerson({ aud: 'https://other.example' })],
    ['not trusted', () => asPerson({}, as)],
    ['signed as EdDSA', () => asPerson({}, ps, 'EdDSA')],
    ['alg of its cnf.jwk', () => asPerson({ cnf: { jwk: agent.key.publicJwk } })],
    ['no valid scope', () => asPerson({ scope: 'read' })],
    ['at most an hour', () => asPerson({ exp: Math.floor(Date.now() / 1000) + 3700 })],
  ])('a person token is refused: %s', async (reason, init) => {
    expect(await call11('/read', await init())).toMatchObject(refusal(401, 'invalid_jwt', reason));
    expect(
      await call11('/authorize', { ...(await init()), json: { scope: 'read' } }),
    ).toMatchObject(refusal(400, 'invalid_person_token', reason));
  });

  test.each([
    ['signed as EdDSA', () => authorized({}, as, 'EdDSA')],
    ['mixes revisions', () => authorized({ agent: agent.id })],
    ['no valid sub', () => authorized({ sub: undefined })],
    ['names the Person Server', () => authorized({ ps: 'https://other.example' })],
    ['which is not trusted', () => authorized({ dwk: DWK.personServer }, ps)],
  ])('an auth token is refused: %s', async (reason, init) => {
    expect(await call11('/read', await init())).toMatchObject(refusal(401, 'invalid_jwt', reason));
  });

  test('without an access server, a Person Server speaks only for its own people', async () => {
    const servers = [ps.issuer, as.issuer];
    const options = { accessServer: undefined, personTokenIssuers: servers };
    const direct = served(create({ ...options, personServers: servers }));
    const own = { dwk: DWK.personServer };
    expect((await direct('/read', await asPerson())).challenge.aud).toBe(ps.issuer);
    expect((await direct('/read', await authorized(own, ps))).status).toBe(200);
    expect(await direct('/read', await authorized(own, as))).toMatchObject(
      refusal(401, 'invalid_jwt', 'another Person Server'),
    );
    expect(() => create({ ...options, personServers: [ps.issuer] })).toThrow('among personServers');
  });
});
