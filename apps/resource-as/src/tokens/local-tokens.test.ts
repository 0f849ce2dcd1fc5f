import { GRANT_PROFILES, GRANT_TYPES } from '@missionbound/oauth';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as openid from 'openid-client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FINANCE, REPORTS, SECRET, World } from '../resource-as.fixture.js';

const world = new World();
const { clock } = world;
beforeAll(() => world.start());
afterAll(() => world.stop());

test('openid-client discovers the server, redeems a grant, introspects and revokes', async () => {
  const client = await openid.discovery(new URL(world.url), 'agent', SECRET, undefined, {
    algorithm: 'oauth2',
    execute: [openid.allowInsecureRequests],
  });
  const metadata = client.serverMetadata();
  expect(metadata.authorization_grant_profiles_supported).toContain(GRANT_PROFILES.idJag);
  expect(metadata.grant_types_supported).toEqual([GRANT_TYPES.jwtBearer, GRANT_TYPES.jwtDpop]);

  const DPoP = openid.getDPoPHandle(client, await openid.randomDPoPKeyPair());
  const cnf = { jkt: await DPoP.calculateThumbprint() };
  const mission = world.mission();
  const parameters = { assertion: await world.grant({ cnf, mission }), resource: FINANCE };
  const response = await openid.genericGrantRequest(client, GRANT_TYPES.jwtBearer, parameters, {
    DPoP,
  });
  expect(response).not.toHaveProperty('refresh_token');

  const keys = createRemoteJWKSet(new URL(metadata.jwks_uri));
  expect((await jwtVerify(response.access_token, keys, { typ: 'at+jwt' })).payload).toEqual({
    iss: world.url,
    sub: expect.stringMatching(/^usr_/),
    sub_id: { format: 'iss_sub', iss: world.issuer.issuer, sub: 'user-1' },
    aud: FINANCE,
    client_id: 'agent',
    jti: expect.any(String),
    iat: clock.seconds(),
    exp: clock.seconds() + 600,
    scope: 'query_financials',
    authorization_details: [REPORTS],
    mission: { id: mission.id, origin: mission.origin },
    tenant: 'a',
    aud_tenant: 'local-a',
    cnf,
  });

  expect((await openid.tokenIntrospection(client, response.access_token)).active).toBe(true);
  await openid.tokenRevocation(client, response.access_token);
  expect(await openid.tokenIntrospection(client, response.access_token)).toEqual({ active: false });
});

test.each([
  ['its Mission', () => ({ expiry: clock.after(42.9).toISOString() }), 42],
  ['a grant that does not say when its Mission ends', () => ({ expiry: undefined }), 300],
])('a token does not outlive %s', async (_name, changes, seconds) => {
  const response = await world.redeem(world.grant({ mission: world.mission(changes()) }));
  expect(response.expires_in).toBe(seconds);
  expect(decodeJwt(response.access_token).exp).toBe(clock.seconds() + seconds);
});

test('a token keeps the actor of its grant', async () => {
  const { access_token } = await world.redeem(world.grant({ act: { sub: 'worker' } }));
  expect(decodeJwt(access_token).act).toEqual({ sub: 'worker' });
});

test("a grant's not_after ends the token, and says nothing of the Mission", async () => {
  const not_after = clock.seconds() + 60;
  const { access_token, expires_in } = await world.redeem(world.grant({ not_after }));
  expect(expires_in).toBe(60);
  clock.advance(60);
  expect(await world.introspect(access_token)).toEqual({ status: 200, active: false });
  expect(await world.redeem(world.grant({ not_after }))).toMatchObject({
    error: 'invalid_grant',
    error_description: expect.stringContaining('not_after'),
  });
});
