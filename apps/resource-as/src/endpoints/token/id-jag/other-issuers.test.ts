import { GRANT_TYPES, JWT_TYPES } from '@missionbound/oauth';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FINANCE, REPORTS, refusal, SECRET, World } from '../../../resource-as.fixture.js';

const KIND = 'https://idp.example/purposes/close-quarter';
const world = new World();
const { clock } = world;
let idp;
let strict;

beforeAll(() =>
  world.start(
    async () => {
      [idp, strict] = [await world.peer('PS256'), await world.peer('Ed25519')];
      const foreign = ({ issuer }, changes) => ({
        issuer,
        allow_without_mission: true,
        tenants: [{ tenant: null, aud_tenant: 'local-a' }],
        clients: ['agent', 'native'],
        resources: [FINANCE],
        ...changes,
      });
      idp.metadata.issuer = 'https://metadata-that-is-of-no-use.example';
      return [
        foreign(idp, { jwks_uri: `${idp.issuer}/jwks`, default_scopes: ['query_financials'] }),
        foreign(strict, { purposes: { kinds: [KIND], actor_types: ['agent'] } }),
      ];
    },
    {
      clients: [
        { client_id: 'agent', client_secret: SECRET },
        { client_id: 'native', token_endpoint_auth_method: 'none' },
      ],
    },
  ),
);
afterAll(() => world.stop());

/** Only what the ID-JAG draft requires, and a scope. */
const grant = (claims = {}, issuer = idp) =>
  issuer.sign(JWT_TYPES.idJag, {
    sub: 'U019',
    aud: world.url,
    client_id: 'agent',
    scope: 'query_financials',
    ...claims,
  });
const redeem = (claims, issuer) => world.redeem(grant(claims, issuer), {}, { key: null });

test("an ID-JAG with no scope gets its issuer's default, and its sign-in is carried on", async () => {
  const signIn = { acr: 'phr', amr: ['hwk'], auth_time: clock.seconds() - 5 };
  const { access_token } = await redeem({ scope: undefined, email: 'a@idp.example', ...signIn });
  expect(decodeJwt(access_token)).toMatchObject({
    aud: FINANCE,
    scope: 'query_financials',
    aud_tenant: 'local-a',
    ...signIn,
  });
});

test('entries of unknown shapes are left out, and never leave the scope unbounded', async () => {
  const chat = { type: 'chat_history', channels: ['C1'] };
  expect(await redeem({ authorization_details: [chat, REPORTS] })).toMatchObject({
    authorization_details: [REPORTS],
  });
  expect(await redeem({ authorization_details: [chat] })).toEqual(
    refusal('invalid_grant', 'grants nothing'),
  );
});

test('a public client redeems only a bound ID-JAG, and cannot introspect', async () => {
  const client_id = 'native';
  const post = async (path, form) => {
    const headers = { authorization: '', dpop: await world.key.proof('POST', world.url + path) };
    return world.post(path, { client_id, grant_type: GRANT_TYPES.jwtBearer, ...form }, { headers });
  };
  expect(await post('/token', { assertion: await grant({ client_id }) })).toEqual(
    refusal('invalid_grant', 'bound to its key'),
  );
  const assertion = await grant({ client_id, cnf: { jkt: world.key.jkt } });
  const { access_token: token } = await post('/token', { assertion });
  expect(await post('/introspect', { token })).toEqual(
    refusal('invalid_client', 'cannot introspect', { status: 401 }),
  );
});

describe.each([
  ['flat', (purpose) => ({ type: 'purpose', ...purpose })],
  ['in an envelope', (purpose) => ({ contexts: { app: { id: 'close' }, purpose } })],
])('a client_context that is %s', (form, wrap) => {
  const purpose = { kind: KIND, id: `inv ${form}`, actor: { type: 'agent', id: 'closer' } };
  const redeemWith = (changes) =>
    redeem({ client_context: wrap({ ...purpose, ...changes }) }, strict);

  test('caps the token, is carried into it without display and params, and is logged', async () => {
    const constraints = { expires_at: clock.after(90).toISOString().replace('Z', '+00:00') };
    const response = await redeemWith({ constraints, display: { title: 'Close' }, params: {} });
    expect(response.expires_in).toBe(90);
    expect(decodeJwt(response.access_token).client_context).toEqual(
      wrap({ ...purpose, constraints }),
    );
    expect(world.deployment.logLines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ purpose_id: purpose.id, purpose_kind: KIND }),
    );
    expect((await redeemWith({ constraints: { max_duration: 30 } })).expires_in).toBe(30);
  });

  test.each([
    [{ constraints: { expires_at: clock.now().toISOString() } }, 'past its expires_at'],
    [{ constraints: { expires_at: 'tomorrow' } }, 'constraints.expires_at'],
    [{ constraints: { max_duration: 0 } }, 'past its max_duration'],
    [{ kind: 'urn:other' }, "the kind 'urn:other'"],
    [{ actor: { type: 'service' } }, 'no actor of a type'],
    [{ actor: undefined }, 'no actor of a type'],
  ])('is refused with %j', async (changes, reason) => {
    expect(await redeemWith(changes)).toEqual(refusal('invalid_grant', reason));
  });
});

test.each([
  [undefined, 'must state a purpose'],
  [{ contexts: { app: { id: 'close' } } }, 'must state a purpose'],
  [{ kind: KIND }, 'no valid type'],
  [{ type: 'purpose', kind: 'urn:other', contexts: { purpose: { kind: KIND } } }, 'no valid type'],
])('the client_context %j is no way round local policy', async (client_context, reason) => {
  expect(await redeem({ client_context }, strict)).toEqual(refusal('invalid_grant', reason));
});
