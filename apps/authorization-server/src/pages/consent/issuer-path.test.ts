import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer } from '../../testing/flow.fixture.js';

const url = 'https://id.example/teams/acme';

describe('an issuer with a path, behind a proxy that ends TLS', () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ url });
  });
  afterAll(() => server?.stop());

  it('sets a cookie that only this host gets, and only over TLS', async () => {
    const { headers } = await server.open(url);
    expect(headers.get('set-cookie')).toMatch(/^__Host-[^;]+; Path=\/; HttpOnly; Secure; SameS/);
  });

  it.each([
    '/.well-known/oauth-authorization-server/teams/acme',
    '/teams/acme/.well-known/openid-configuration',
  ])('has its metadata at %s', async (path) => {
    expect(JSON.parse((await server.open(path)).html)).toMatchObject({
      issuer: url,
      authorization_endpoint: `${url}/authorize`,
    });
  });

  it('carries a Mission from sign-in to revocation, with every link under the path', async () => {
    const request = await server.push();
    const signIn = await server.open(request.url);
    const consent = await server.signIn(signIn);
    const answer = await server.submit(consent, { decision: 'approve' });
    const { searchParams } = new URL(answer.location);
    expect(Object.fromEntries(searchParams)).toMatchObject({ kept: '1', iss: url });
    const { access_token, refresh_token } = await request.redeem(answer);
    expect(decodeJwt(access_token)).toMatchObject({ iss: url, mission: { origin: url } });

    const missions = await server.open(url);
    expect((await server.submit(missions)).html).toContain('The Mission is revoked');
    const refused = await server.post('/token', { grant_type: 'refresh_token', refresh_token });
    expect(refused).toMatchObject({ error: 'invalid_grant', mission_state: 'revoked' });

    for (const { html } of [signIn, consent, missions]) {
      const roots = [...html.matchAll(/(?:href|action)="(\/\w+\/?\w*)/g)].map(([, root]) => root);
      expect(new Set(roots)).toEqual(new Set(['/teams/acme']));
    }
    const stylesheet = await server.open(signIn.html.match(/href="([^"]+\.css)"/)[1]);
    expect(stylesheet.headers.get('content-type')).toContain('text/css');
  });

  it('returns to the request after sign-in, whatever the client id holds', async () => {
    server.clock.advance(1);
    const { html } = await server.visit((await server.push('plain*app', { max_age: '0' })).url);
    expect(html).toContain('plain*app asks for access');
  });
});
