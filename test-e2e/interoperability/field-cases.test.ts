import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { bodyOf, call, newKey } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { useStack } from '../stack/use-stack.js';

const BARE_ORIGIN = 'https://api.example';

let stack;
let parties;
useStack(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, { clients }) => {
    for (const role of ['authorization-server', 'resource-as', 'resource-server']) {
      settings[role].dpop_nonces = true;
    }
    settings['authorization-server'].clients
      .find(({ client_id }) => client_id === clients.legacy.client_id)
      .access.push({ resource: BARE_ORIGIN, scopes: ['read'] });
  },
);

test('a nonce challenge at each endpoint carries DPoP-Nonce, and spends nothing', async () => {
  const key = await newKey();
  /** Sends a request with no nonce, and then the same one with it, from a clock an hour behind. */
  async function challenged(status, send) {
    const refused = await send(key);
    expect(refused).toMatchObject({ status, body: { error: 'use_dpop_nonce' } });
    const dated = { nonce: refused.headers.get('dpop-nonce'), iat: Date.now() / 1000 - 3600 };
    const proof = (method, url, claims) => key.proof(method, url, { ...claims, ...dated });
    return bodyOf(await send({ proof }));
  }
  const { agent, agent_at_resource_as: guest } = parties.clients;
  const token = (client, fields) => challenged(400, (by) => client.post('token', fields, by));
  const get = (url, { access_token }) =>
    challenged(401, (by) => call(url, access_token, { key: by }));

  const intent = boardPacket({ objects: ['calendar context', 'Q2 financials'], constraints: [] });
  const asked = { scope: 'openid', mission_intent: JSON.stringify(intent) };
  const { client_id, redirect_uri } = agent.credentials;
  const pkce = { code_challenge: key.jkt, code_challenge_method: 'S256' };
  const requests = {
    pushed_authorization_request: { response_type: 'code', client_id, redirect_uri, ...pkce },
    backchannel_authentication: { login_hint: stack.users.member.username },
  };
  for (const [endpoint, fields] of Object.entries(requests)) {
    await challenged(400, (by) => agent.post(endpoint, { ...asked, ...fields }, by));
  }

  const { refresh_token } = await token(agent, await parties.approve(intent));
  const refreshed = await token(agent, { grant_type: 'refresh_token', refresh_token });
  await get(agent.metadata.userinfo_endpoint, refreshed);
  await get(`${stack.resources.calendar}/events?days=1`, refreshed);

  const { access_token: assertion } = await token(agent, {
    grant_type: grantType('token-exchange'),
    requested_token_type: tokenType('id-jag'),
    subject_token: refresh_token,
    subject_token_type: tokenType('refresh_token'),
    audience: stack.resource_as,
  });
  const local = await token(guest, { grant_type: grantType('jwt-bearer'), assertion });
  await get(`${stack.resources.finance}/reports/Q2%202026`, local);
});

test('a bare origin with a closing slash gets a token in its registered spelling', async () => {
  const token = await parties.clients.legacy.serviceToken(`${BARE_ORIGIN}/`, 'read');
  expect(decodeJwt(token).aud).toBe(BARE_ORIGIN);
});

test('generated client secrets need no escaping', () => {
  const secrets = Object.values(stack.clients).map(({ client_secret }) => client_secret);
  expect(secrets.join('')).toMatch(/^[\w-]{200,}$/);
});
