import { GRANT_TYPES, TOKEN_TYPES } from '@missionbound/oauth';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DOCS, settingsOf, startServer } from '../testing/flow.fixture.js';

const url = 'https://id.example';
const refused = (cause) => ({
  error: 'invalid_grant',
  error_description: expect.stringMatching(cause),
});

describe('a public client at stage 2 that proves no key', () => {
  let server;
  beforeAll(async () => {
    const { clients, authority } = settingsOf(url);
    Object.assign(clients.at(-1), {
      migration: { stage: 2 },
      access: [{ resource: DOCS, scopes: ['read'] }],
    });
    const pairwise = [{ audience: DOCS, subject: 'pairwise' }];
    server = await startServer({ url, clients, authority: { ...authority, pairwise } });
  });
  afterAll(() => server.stop());

  const ask = (fields, key = null) => server.post('/token', fields, 'public', key);
  const refresh = ({ refresh_token }, key?, fields = {}) =>
    ask({ grant_type: GRANT_TYPES.refreshToken, refresh_token, ...fields }, key);
  const tokens = async () => {
    const { approve, code_verifier } = await server.push('public', {}, undefined, null);
    const code = new URL((await approve()).location).searchParams.get('code');
    return ask({ grant_type: GRANT_TYPES.authorizationCode, code, code_verifier });
  };

  test('has its reuse detected, though another holder has bound the grant to a key', async () => {
    const first = await tokens();
    const bound = await refresh(first, server.key);
    server.clock.advance(121);
    expect(await refresh(first)).toMatchObject(refused(/has been replaced/));
    expect(await refresh(bound, server.key)).toMatchObject(refused(/revoked/));
  });

  test('cannot exchange an access token, since its API could do so too', async () => {
    const exchange = {
      grant_type: GRANT_TYPES.tokenExchange,
      subject_token: (await tokens()).access_token,
      subject_token_type: TOKEN_TYPES.accessToken,
    };
    expect(await ask(exchange, server.key)).toMatchObject(refused(/bound to its key/));
  });

  test('gives its pairwise API no token that opens UserInfo', async () => {
    const userInfo = ({ access_token }) =>
      server.open('/userinfo', { method: 'POST', body: new URLSearchParams({ access_token }) });
    const first = await tokens();
    expect(decodeJwt(first.access_token).sub).not.toBe('user');
    expect((await userInfo(first)).status).toBe(403);

    const own = await userInfo(await refresh(first, null, { scope: 'openid' }));
    expect(JSON.parse(own.html).sub).toBe('user');
  });
});
