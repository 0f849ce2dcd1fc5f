import { randomSecret } from '@missionbound/oauth';
import { TestIssuer } from '@missionbound/oauth/testing';
import { freePort } from '@missionbound/platform/testing';
import { decodeJwt, decodeProtectedHeader, exportJWK, generateKeyPair } from 'jose';
import * as client from 'openid-client';
import { Agent, fetch as fetchWith } from 'undici';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { newCertificate } from '../clients/certificates.js';
import { send, sha256 } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { startTlsProxy } from '../clients/tls-proxy.js';
import { UserAgent } from '../clients/user-agent.js';
import { startStack } from '../stack/test-stack.js';

const ALGORITHMS = ['ES256', 'PS256', 'RS256', 'Ed25519'];
const WEB_APP = 'https://app.example';
const secret = randomSecret();

const ca = await newCertificate('CN=Test CA', { ca: true });
const server = await newCertificate('CN=Server', {
  issuer: ca,
  names: [{ type: 'ip', value: '127.0.0.1' }],
});
const issued = await newCertificate('O=Example, CN=agent', { issuer: ca });
const selfSigned = await newCertificate('O=Example, CN=agent');
const keys = Object.fromEntries(
  await Promise.all(ALGORITHMS.map(async (alg) => [alg, await generateKeyPair(alg)])),
);
const jwks = { keys: await Promise.all(ALGORITHMS.map((alg) => exportJWK(keys[alg].publicKey))) };

const METHODS = {
  client_secret_basic: () => client.ClientSecretBasic(secret),
  client_secret_post: () => client.ClientSecretPost(secret),
  private_key_jwt: (alg) => client.PrivateKeyJwt(keys[alg].privateKey),
  tls_client_auth: () => client.TlsClientAuth(),
  self_signed_tls_client_auth: () => client.TlsClientAuth(),
  none: () => client.None(),
};
const idTokenAlgorithmOf = (method) =>
  [...ALGORITHMS, 'EdDSA'][Object.keys(METHODS).indexOf(method) % 5];
const certificateOf = (method) => (method === 'tls_client_auth' ? issued : selfSigned);

let stack;
let keyHost;
let user;
/** By the origin of a role's `url`, the origin of its TLS listener and the proxy before it. */
const doors = new Map();

function registrations() {
  const jwks_uri = `${keyHost.issuer}/keys`;
  return Object.entries({
    client_secret_basic: { client_secret: secret },
    client_secret_post: { client_secret: secret },
    private_key_jwt: { jwks },
    tls_client_auth: {
      tls_client_auth_ca: ca.cert,
      tls_client_auth_subject_dn: 'CN=agent,O=Example',
    },
    self_signed_tls_client_auth: { jwks_uri },
    none: {},
  }).map(([method, credentials]) => ({
    client_id: method,
    token_endpoint_auth_method: method,
    tls_client_certificate_bound_access_tokens: true,
    ...credentials,
  }));
}

beforeAll(async () => {
  keyHost = await TestIssuer.start();
  keyHost.routes.set('/keys', () => Response.json({ keys: [selfSigned.jwk] }));
  stack = await startStack('mas', async (settings, { clients }) => {
    for (const own of Object.values(settings)) {
      const port = await freePort();
      const origin = `https://127.0.0.1:${port}`;
      const listen = { port, certificate: server.cert, private_key: server.key };
      own.mtls = { origin, listen, proxy_header: 'Client-Cert' };
      own.trusted_proxies = ['127.0.0.1'];
      own.dpop_nonces = true;
      own.cors_origins = [WEB_APP];
      doors.set(own.url, { origin, proxy: await startTlsProxy(server, own.listen.port) });
    }

    const { 'authorization-server': home, 'resource-as': away } = settings;
    const { client_secret: _secret, ...agent } = home.clients.find(
      ({ client_id }) => client_id === clients.agent.client_id,
    );
    const forUsers = ['authorization_code', 'refresh_token', grantType('token-exchange')];
    for (const own of registrations()) {
      const id_token_signed_response_alg = idTokenAlgorithmOf(own.client_id);
      const limits = own.client_id === 'none' && { grant_types: forUsers, access: [] };
      home.clients.push({
        ...agent,
        id_token_signed_response_alg,
        registered_at: [],
        ...limits,
        ...own,
      });
      away.clients.push(own);
      away.issuers[0].clients.push(own.client_id);
    }
  });
  user = new UserAgent(stack.users.member);
});

afterAll(async () => {
  for (const { proxy } of doors.values()) proxy.stop();
  await Promise.all([stack?.stop(), keyHost.stop()]);
  expect(stack?.logLines().filter((line) => line.includes('"level":"error"'))).toEqual([]);
});

/** A `fetch` that holds a certificate, and reaches each TLS origin directly or by its proxy. */
function fetchHolding({ cert, key } = {}, route = 'directly') {
  const dispatcher = new Agent({ connect: { ca: ca.cert, cert, key } });
  onTestFinished(() => dispatcher.close());
  return (address, init) => {
    const { origin } = new URL(address);
    const { proxy } = [...doors.values()].find((door) => door.origin === origin) ?? {};
    const url = proxy && route !== 'directly' ? address.replace(origin, proxy.origin) : address;
    return fetchWith(url, { ...init, dispatcher });
  };
}

function overTls(address) {
  const { origin } = new URL(address);
  return address.replace(origin, doors.get(origin).origin);
}

function discover(issuer, method, { alg = 'ES256', fetch } = {}) {
  const metadata = { use_mtls_endpoint_aliases: Boolean(fetch) };
  return client.discovery(new URL(issuer), method, metadata, METHODS[method](alg), {
    algorithm: 'oauth2',
    execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
    [client.customFetch]: fetch,
  });
}

async function approveMission(home, options) {
  const pkceCodeVerifier = client.randomPKCECodeVerifier();
  const parameters = {
    redirect_uri: stack.clients.agent.redirect_uri,
    scope: 'openid',
    code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
    mission_intent: JSON.stringify(boardPacket()),
  };
  const url = await client.buildAuthorizationUrlWithPAR(home, parameters, options());
  const callback = await user.decide(url);
  return client.authorizationCodeGrant(home, callback, { pkceCodeVerifier }, {}, options());
}

/** Every endpoint of both servers and an API behind each. Gives the tokens that they took. */
async function journey(method, { alg, fetch, proofKeys }) {
  const home = await discover(stack.authorization_server, method, { alg, fetch });
  const away = await discover(stack.resource_as, method, { alg, fetch });
  // A new handle knows no nonce, so that each endpoint has to challenge.
  const options = () => ({ DPoP: proofKeys && client.getDPoPHandle(home, proofKeys) });
  const api = async ({ access_token }, address, json) => {
    const url = new URL(proofKeys ? address : overTls(address));
    const headers = new Headers(json && { 'content-type': 'application/json' });
    const request = [url, json ? 'POST' : 'GET', JSON.stringify(json), headers, options()];
    return (await client.fetchProtectedResource(home, access_token, ...request)).status;
  };

  const { refresh_token, ...first } = await approveMission(home, options);
  const { sub } = decodeJwt(first.id_token);
  expect(decodeProtectedHeader(first.id_token).alg).toBe(idTokenAlgorithmOf(method));
  expect(await client.fetchUserInfo(home, first.access_token, sub, options())).toMatchObject({
    sub,
  });

  const { calendar, signing } = stack.resources;
  const near = await client.refreshTokenGrant(
    home,
    refresh_token,
    { resource: calendar },
    options(),
  );
  expect(await api(near, `${calendar}/events?days=7`)).toBe(200);

  const exchange = {
    subject_token: near.refresh_token ?? refresh_token,
    subject_token_type: tokenType('refresh_token'),
    requested_token_type: tokenType('id-jag'),
    audience: stack.resource_as,
  };
  const jag = await client.genericGrantRequest(
    home,
    grantType('token-exchange'),
    exchange,
    options(),
  );
  const redemption = { assertion: jag.access_token };
  const far = await client.genericGrantRequest(
    away,
    grantType('jwt-bearer'),
    redemption,
    options(),
  );
  expect(await api(far, `${signing}/requests`, { title: 'Q2 packet' })).toBe(201);

  for (const [issuer, { access_token, token_type }] of [
    [home, near],
    [away, far],
  ]) {
    const introspection = client.tokenIntrospection(issuer, access_token);
    if (method === 'none') await expect(introspection).rejects.toMatchObject({ status: 401 });
    else expect((await introspection).token_type.toLowerCase()).toBe(token_type);
    await client.tokenRevocation(issuer, access_token);
  }

  if (method !== 'none') {
    const own = { resource: stack.mission_authority, scope: 'missions.self' };
    const service = await client.clientCredentialsGrant(home, own, options());
    expect(await api(service, `${stack.mission_authority}/missions/${first.mission.id}`)).toBe(200);
  }
  return [first, near, jag, far].map(({ access_token }) => decodeJwt(access_token));
}

describe('openid-client, where every role demands DPoP nonces', () => {
  test.each([
    ['client_secret_basic', 'ES256'],
    ['client_secret_post', 'ES256'],
    ...ALGORITHMS.map((alg) => ['private_key_jwt', alg]),
    ['tls_client_auth', 'ES256'],
    ['self_signed_tls_client_auth', 'ES256'],
    ['none', 'ES256'],
  ])('authenticates by %s and uses DPoP, signing with %s', async (method, alg) => {
    const fetch = method.includes('tls') ? fetchHolding(certificateOf(method)) : undefined;
    const tokens = await journey(method, { alg, fetch, proofKeys: keys[alg] });
    expect(tokens.map(({ cnf }) => cnf)).toEqual(Array(4).fill({ jkt: expect.any(String) }));
  });

  test.each([
    ...Object.keys(METHODS).map((method) => [method, 'directly']),
    ['tls_client_auth', 'through a proxy'],
    ['self_signed_tls_client_auth', 'through a proxy'],
  ])('authenticates by %s and uses certificate-bound tokens, %s', async (method, route) => {
    const certificate = certificateOf(method);
    const tokens = await journey(method, { fetch: fetchHolding(certificate, route) });
    const bound = { 'x5t#S256': sha256(certificate.raw) };
    expect(tokens.map(({ cnf }) => cnf)).toEqual(Array(4).fill(bound));
  });
});

describe('without the right certificate', () => {
  const post = async (fetch, url, fields, headers) => {
    const body = new URLSearchParams(fields);
    return (await fetch(url, { method: 'POST', body, headers })).json();
  };
  const refusal = (error, reason) => ({
    error,
    error_description: expect.stringContaining(reason),
  });

  test('a bound token opens nothing, and a bound ID-JAG is not spent', async () => {
    const method = 'client_secret_post';
    const holder = fetchHolding(selfSigned);
    const home = await discover(stack.authorization_server, method, { fetch: holder });
    const tokens = await approveMission(home, () => ({}));
    const { access_token: assertion } = await client.genericGrantRequest(
      home,
      grantType('token-exchange'),
      {
        subject_token: tokens.id_token,
        subject_token_type: tokenType('id_token'),
        requested_token_type: tokenType('id-jag'),
        audience: stack.resource_as,
      },
    );

    const headers = { authorization: `Bearer ${tokens.access_token}` };
    for (const url of [
      `${stack.resources.calendar}/events?days=7`,
      `${stack.authorization_server}/userinfo`,
    ]) {
      const answerTo = async (fetch) => (await fetch(overTls(url), { headers })).json();
      expect(await answerTo(fetchHolding())).toEqual(refusal('invalid_token', 'use mutual TLS'));
      expect(await answerTo(fetchHolding(issued))).toEqual(
        refusal('invalid_token', 'another certificate'),
      );
    }

    const form = {
      grant_type: grantType('jwt-bearer'),
      assertion,
      client_id: method,
      client_secret: secret,
    };
    const redeem = (fetch) => post(fetch, overTls(`${stack.resource_as}/token`), form);
    expect(await redeem(fetchHolding(issued))).toEqual(
      refusal('invalid_grant', 'bound to a certificate'),
    );
    expect(await redeem(fetchHolding())).toEqual(refusal('invalid_request', 'use mutual TLS'));
    expect(await redeem(holder)).toMatchObject({ token_type: 'Bearer' });
  });

  test.each([
    ['tls_client_auth', selfSigned, 'not from an authority'],
    ['self_signed_tls_client_auth', issued, "not among this client's keys"],
  ])(
    '%s fails, and a header is no certificate on the TLS port',
    async (client_id, other, reason) => {
      const url = overTls(`${stack.resource_as}/introspect`);
      const form = { client_id, token: 'any' };
      expect(await post(fetchHolding(other), url, form)).toEqual(refusal('invalid_client', reason));
      const headers = { 'client-cert': `:${certificateOf(client_id).raw.toString('base64')}:` };
      expect(await post(fetchHolding(), url, form, headers)).toEqual(
        refusal('invalid_client', 'No client certificate'),
      );
    },
  );
});

test('a web app may call endpoints and no page, and anyone may read discovery and keys', async () => {
  const ask = async (path, origin, method = 'GET') => {
    const preflight = {
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'dpop',
    };
    const init = { method, headers: { origin, ...(method === 'OPTIONS' && preflight) } };
    const { headers } = await send(stack.authorization_server + path, init);
    expect(headers.has('access-control-allow-credentials')).toBe(false);
    return Object.fromEntries(headers);
  };
  const ALLOWED = 'access-control-allow-origin';

  expect(await ask('/token', WEB_APP, 'OPTIONS')).toMatchObject({
    [ALLOWED]: WEB_APP,
    'access-control-allow-headers': 'dpop',
  });
  expect(await ask('/userinfo', WEB_APP)).toMatchObject({
    [ALLOWED]: WEB_APP,
    vary: 'Origin',
    'access-control-expose-headers': expect.stringContaining('DPoP-Nonce, WWW-Authenticate'),
  });
  // A cache must keep a refusal from the origin that is allowed. A page is the same for all.
  expect(await ask('/userinfo', 'https://other.example')).toHaveProperty('vary', 'Origin');
  expect(await ask('/sign-in', WEB_APP)).not.toHaveProperty('vary');
  for (const method of ['GET', 'OPTIONS']) {
    for (const path of ['/jwks', '/.well-known/openid-configuration']) {
      expect(await ask(path, 'https://other.example', method)).toHaveProperty(ALLOWED, '*');
    }
    expect(await ask('/userinfo', 'https://other.example', method)).not.toHaveProperty(ALLOWED);
    for (const page of ['/authorize', '/sign-in', '/account/missions']) {
      expect(await ask(page, WEB_APP, method)).not.toHaveProperty(ALLOWED);
    }
  }
});
