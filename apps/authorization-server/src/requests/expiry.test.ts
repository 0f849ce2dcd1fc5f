import { GRANT_TYPES, TOKEN_TYPES } from '@missionbound/oauth';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { RESOURCE_AS, startServer } from '../testing/flow.fixture.js';

const lifetimes = {
  authorization_request: 100,
  code: 20,
  session: 1000,
  access_token: 200,
  id_token: 300,
  plain_grant: 400,
};
const refusal = (error, reason) => ({ error, error_description: expect.stringMatching(reason) });

describe('each lifetime holds until just before its end, and not at it', () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ lifetimes });
  });
  afterAll(() => server?.stop());

  /** What `attempt` gives just before `seconds` have passed, and then exactly at it. */
  async function around(seconds, attempt) {
    server.clock.advance(seconds - 0.125);
    const before = await attempt(0);
    server.clock.advance(0.125);
    return [before, await attempt(1)];
  }

  it.each(['agent', 'plain*app'])('a pushed request of %s', async (client) => {
    const requests = [await server.push(client), await server.push(client)];
    expect(requests[0].expires_in).toBe(lifetimes.authorization_request);
    const pages = [await server.visit(requests[0].url), await server.visit(requests[1].url)];
    const [before, at] = await around(lifetimes.authorization_request, (index) =>
      server.submit(pages[index], { decision: 'approve' }),
    );
    expect(before.location).toContain('code=');
    expect(at.location).toContain('error=expired_token');
    const again = await server.open(requests[1].url);
    expect(again).toMatchObject({ status: 400, html: expect.stringContaining('has expired') });
  });

  it('a Mission that ends while its consent page is open', async () => {
    const request = await server.push('agent', {}, 10);
    const page = await server.visit(request.url);
    expect(page.headers.get('refresh')).toMatch(/^11;/);
    const [before, at] = await around(10, (late) =>
      late ? server.submit(page, { decision: 'approve' }) : server.open(request.url),
    );
    expect(before.status).toBe(200);
    expect(at.location).toContain('error=expired_token');
  });

  it('a code', async () => {
    const requests = [await server.push(), await server.push()];
    const answers = [await requests[0].approve(), await requests[1].approve()];
    expect(await around(lifetimes.code, (n) => requests[n].redeem(answers[n]))).toMatchObject([
      { token_type: 'DPoP' },
      refusal('invalid_grant', 'has expired'),
    ]);
  });

  it('a session', async () => {
    server.clock.advance(lifetimes.session);
    await server.visit(server.issuer);
    const [before, at] = await around(lifetimes.session, () => server.open(server.issuer));
    expect(before.html).toContain('<h1>Your Missions');
    expect(at.html).toContain('<h1>Sign in');
  });

  it.each(['agent', 'plain*app'])('an access token of %s', async (client) => {
    const { access_token: token, expires_in } = await server.tokens(client);
    expect(expires_in).toBe(lifetimes.access_token);
    const introspect = () => server.post('/introspect', { token }, client);
    expect(await around(expires_in, introspect)).toMatchObject([
      { active: true },
      { active: false },
    ]);
  });

  it('an ID Token as a subject', async () => {
    const { id_token } = await server.tokens();
    const exchange = () =>
      server.post('/token', {
        grant_type: GRANT_TYPES.tokenExchange,
        requested_token_type: TOKEN_TYPES.idJag,
        subject_token: id_token,
        subject_token_type: TOKEN_TYPES.idToken,
        audience: RESOURCE_AS,
      });
    expect(await around(lifetimes.id_token, exchange)).toMatchObject([
      { issued_token_type: TOKEN_TYPES.idJag },
      refusal('invalid_grant', 'expired'),
    ]);
  });

  it('a grant without a Mission', async () => {
    const { refresh_token } = await server.tokens('plain*app');
    const refresh = () =>
      server.post('/token', { grant_type: 'refresh_token', refresh_token }, 'plain*app');
    expect(await around(lifetimes.plain_grant, refresh)).toMatchObject([
      { scope: expect.stringContaining('read') },
      refusal('invalid_grant', 'expired'),
    ]);
  });
});
