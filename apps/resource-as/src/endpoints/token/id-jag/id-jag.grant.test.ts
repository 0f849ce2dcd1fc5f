import { GRANT_TYPES, JWT_TYPES } from '@missionbound/oauth';
import { ProofKey } from '@missionbound/oauth/testing';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { entry, FINANCE, refusal, SIGNING, World } from '../../../resource-as.fixture.js';

const world = new World();
const { clock } = world;
let plain;
let down;

beforeAll(() =>
  world.start(async () => {
    [plain, down] = [await world.peer(), await world.peer()];
    down.routes.set('/jwks', () => new Response(null, { status: 502 }));
    const tenants = [
      { tenant: null, aud_tenant: 'local-a' },
      { tenant: 'a', aud_tenant: 'local-a' },
    ];
    return [
      world.trust(world.issuer),
      world.trust(plain, { allow_without_mission: true, tenants }),
      world.trust(down),
    ];
  }),
);
afterAll(() => world.stop());

describe('a Mission-bound ID-JAG', () => {
  test.each([
    ['aud as an array of one', () => ({ aud: [world.url] })],
    ['no resource', () => ({ resource: undefined })],
    ['no scope', () => ({ scope: undefined })],
    ['no aud_tenant', () => ({ aud_tenant: undefined })],
    ['an iat 60 s ahead', () => ({ iat: clock.seconds() + 60 })],
    ['one second left', () => ({ exp: clock.seconds() + 1 })],
    ['U+0000 in its jti and sub', () => ({ jti: 'a\0', sub: 'b\0' })],
  ])('is accepted with %s', async (_name, claims) => {
    const response = await world.redeem(world.grant(claims()));
    expect(response).toMatchObject({ status: 200, resource: [FINANCE, SIGNING] });
    expect(decodeJwt(response.access_token).aud_tenant).toBe('local-a');
  });

  test('is accepted under the jwt-dpop grant type', async () => {
    const response = await world.redeem(world.grant(), { grant_type: GRANT_TYPES.jwtDpop });
    expect(response).toMatchObject({ status: 200, token_type: 'DPoP' });
  });

  test.each([
    ['another audience', () => ({ aud: 'https://as.example' }), 'another audience'],
    ['a second audience', () => ({ aud: [world.url, 'https://as.example'] }), 'only audience'],
    ['an unknown issuer', () => ({ iss: `${world.issuer.issuer}/` }), 'not trusted'],
    ["another issuer's name", () => ({ iss: plain.issuer }), 'unknown key'],
    ['another client', () => ({ client_id: 'stranger' }), 'another client'],
    ['no jti', () => ({ jti: undefined }), 'jti'],
    ['no Mission', () => ({ mission: undefined }), 'has no Mission'],
    ["another issuer's origin", () => ({ mission: world.mission({}, plain) }), 'Mission origin'],
    ['no cnf', () => ({ cnf: undefined }), 'must have the cnf'],
    ['a cnf that cannot be checked', () => ({ cnf: { kid: 'k' } }), 'cnf'],
    ['no tenant', () => ({ tenant: undefined }), 'must have the tenant'],
    ['no entries', () => ({ authorization_details: undefined }), 'have the authorization_details'],
    ['a lone surrogate', () => ({ authorization_details: [entry(FINANCE, ['\ud800'])] }), 'I-JSON'],
    ['an untrusted tenant', () => ({ tenant: 'c' }), "the tenant 'c'"],
    ["another tenant's aud_tenant", () => ({ aud_tenant: 'local-b' }), "aud_tenant 'local-b'"],
    ['no time left', () => ({ exp: clock.seconds() }), 'has expired'],
    ['a life of 301 s', () => ({ exp: clock.seconds() + 301 }), 'at most 300 seconds'],
    ['an iat 61 s ahead', () => ({ iat: clock.seconds() + 61 }), 'iat in the future'],
  ])('is refused with %s', async (_name, claims, reason) => {
    expect(await world.redeem(world.grant(claims()))).toEqual(refusal('invalid_grant', reason));
  });

  test('is refused when it is typed as an access token', async () => {
    const token = world.grant({}, world.issuer, JWT_TYPES.accessToken);
    expect(await world.redeem(token)).toEqual(refusal('invalid_grant', 'typ header'));
  });

  test('is refused from a client that its issuer is not trusted for', async () => {
    const grant = world.grant({ client_id: 'stranger' });
    expect(await world.redeem(grant, {}, { client: 'stranger' })).toEqual(
      refusal('invalid_grant', "not trusted for the client 'stranger'"),
    );
  });

  test("is refused from the instant of its Mission's expiry", async () => {
    const mission = world.mission({ expiry: clock.now().toISOString() });
    expect(await world.redeem(world.grant({ mission }))).toEqual(
      refusal('invalid_grant', 'is expired', { mission_state: 'expired' }),
    );
  });

  test("is not called invalid while its issuer's keys are out of reach", async () => {
    expect(await world.redeem(world.grant({}, down))).toMatchObject({
      status: 503,
      error: 'temporarily_unavailable',
    });
  });
});

describe('single use', () => {
  test('twenty parallel redemptions at two replicas have one winner', async () => {
    const [grant, replicas] = [await world.grant(), [world.url, await world.replica()]];
    const responses = await Promise.all(
      Array.from({ length: 20 }, (_, i) => world.redeem(grant, {}, { at: replicas[i % 2] })),
    );
    expect(responses.filter(({ status }) => status !== 200)).toEqual(
      Array(19).fill(refusal('invalid_grant', 'used before')),
    );
  });

  test('a failed redemption does not spend the grant', async () => {
    const grant = await world.grant();
    const key = await ProofKey.generate(clock);
    expect([
      await world.redeem(grant, {}, { key }),
      await world.redeem(grant, {}, { key: null }),
      await world.redeem(grant, {}, { client: 'stranger' }),
      await world.redeem(grant, { scope: 'payments.create' }),
    ]).toEqual([
      refusal('invalid_grant', 'another key'),
      refusal('invalid_grant', 'send a DPoP proof'),
      refusal('invalid_grant', 'another client'),
      refusal('invalid_scope', 'payments.create'),
    ]);
    expect((await world.redeem(grant)).status).toBe(200);
  });

  test("one issuer's jti does not spend another's", async () => {
    for (const issuer of [world.issuer, plain]) {
      expect((await world.redeem(world.grant({ jti: 'same' }, issuer))).status).toBe(200);
    }
  });
});

describe('an ID-JAG without a Mission, from an issuer that may send one', () => {
  const bare = { mission: undefined, cnf: undefined, tenant: undefined, resource: undefined };
  const grant = (claims) =>
    world.grant({ ...bare, authorization_details: undefined, ...claims }, plain);

  test('is judged by scope and local policy, and may be presented again', async () => {
    const assertion = await grant({ scope: 'query_financials archive.read admin' });
    for (const _ of [1, 2]) {
      const response = await world.redeem(assertion, {}, { key: null });
      expect(response).toMatchObject({
        token_type: 'Bearer',
        scope: 'query_financials',
        resource: FINANCE,
        expires_in: 600,
      });
      expect(decodeJwt(response.access_token)).not.toHaveProperty('mission');
    }
  });

  test('gives a token that is bound to the key of a proof', async () => {
    const { access_token } = await world.redeem(grant());
    expect(decodeJwt(access_token).cnf).toEqual({ jkt: world.key.jkt });
  });

  test('needs a proof under the jwt-dpop grant type', async () => {
    expect(await world.redeem(grant(), { grant_type: GRANT_TYPES.jwtDpop }, { key: null })).toEqual(
      refusal('invalid_grant', 'needs a DPoP proof'),
    );
  });

  test('grants nothing without a scope', async () => {
    expect(await world.redeem(grant({ scope: undefined }))).toEqual(
      refusal('invalid_grant', 'grants nothing'),
    );
  });
});

test('one sub names different local users under different issuers and tenants', async () => {
  const subjectOf = async (grant) => decodeJwt((await world.redeem(grant)).access_token).sub;
  const subjects = [
    await subjectOf(world.grant()),
    await subjectOf(world.grant({}, plain)),
    await subjectOf(world.grant({ tenant: 'b', aud_tenant: 'local-b' })),
  ];
  expect(new Set(subjects).size).toBe(3);
  expect(await subjectOf(world.grant())).toBe(subjects[0]);
});
