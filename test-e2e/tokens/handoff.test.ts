import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { bodyOf, call, newKey } from '../clients/oauth-client.js';
import { boardPacket, grantType, secondsFromNow } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf, TOPOLOGIES } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const objects = ['board materials', 'Q2 financials', 'vendor payments', 'signing workflow'];
const badGrant = (reason, members) => refusal('invalid_grant', reason, members);
const stopped = (mission_state) => badGrant(mission_state, { mission_state });
const HOUR = 3600;

describe.each(TOPOLOGIES)('the hand-off to the Resource AS in topology %s', (topology) => {
  let stack;
  let parties;
  useStack(
    topology,
    (...ready) => {
      [stack, parties] = ready;
    },
    (settings) => Object.assign(authorityOf(settings), { status_fresh_seconds: HOUR }),
  );

  const start = (changes) => parties.mission(boardPacket({ objects, constraints: [], ...changes }));
  const grantOf = async (mission, fields) => bodyOf(await mission.idJag(fields)).access_token;
  const tokenOf = async (mission, fields) =>
    bodyOf(await mission.redeem(await grantOf(mission), fields)).access_token;
  const client = () => parties.clients.agent_at_resource_as;
  const given = (change) => beforeAll(() => stack.reconfigure('resource-as', change));

  test('a local token keeps the Mission id and origin, the tenant and the key', async () => {
    const mission = await start();
    const { finance } = stack.resources;
    const answer = await mission.redeem(await grantOf(mission), { resource: finance });
    expect(answer).toMatchObject({ status: 200, body: { token_type: 'DPoP' } });
    expect(answer.headers.get('cache-control')).toContain('no-store');
    expect(answer.body).not.toHaveProperty('refresh_token');

    const keys = createRemoteJWKSet(new URL(client().metadata.jwks_uri));
    const expected = { typ: 'at+jwt', issuer: stack.resource_as, audience: finance };
    const { payload } = await jwtVerify(answer.body.access_token, keys, expected);
    expect(payload.mission).toEqual({ id: mission.id, origin: stack.mission_authority });
    expect(payload).toMatchObject({
      client_id: client().credentials.client_id,
      tenant: 'example-corp',
      cnf: { jkt: mission.key.jkt },
      authorization_details: mission.tokens.authorization_details.filter(
        ({ resource }) => resource === finance,
      ),
    });
    expect(payload.scope.split(' ').sort()).toEqual(['payments.create', 'query_financials']);
  });

  test('a local token never outlives its Mission', async () => {
    const mission_expiry = secondsFromNow(100);
    const { exp } = decodeJwt(await tokenOf(await start({ mission_expiry })));
    expect(exp).toBe(Math.floor(Date.parse(mission_expiry) / 1000));
  });

  test('twenty parallel redemptions of one ID-JAG have one winner', async () => {
    const mission = await start();
    const grant = await grantOf(mission);
    const answers = await Promise.all(Array.from({ length: 20 }, () => mission.redeem(grant)));
    const losers = answers.filter(({ status }) => status !== 200);
    expect(losers).toMatchObject(Array(19).fill(badGrant('used before')));
  });

  test('a failed redemption spends nothing', async () => {
    const mission = await start();
    const { finance, signing } = stack.resources;
    const grant = await grantOf(mission, { resource: finance });
    const outside = (error) => refusal(error, 'outside');
    const otherPeriod = {
      type: 'resource_access',
      resource: finance,
      actions: ['query_financials'],
      constraints: { period: 'Q1 2026' },
    };
    for (const [fields, key, expected] of [
      [{}, await newKey(), badGrant('another key')],
      [{}, null, badGrant('DPoP proof')],
      [{ resource: signing }, mission.key, outside('invalid_target')],
      [{ scope: 'signatures.request' }, mission.key, outside('invalid_scope')],
      [
        { authorization_details: JSON.stringify([otherPeriod]) },
        mission.key,
        refusal('invalid_authorization_details', 'period'),
      ],
    ]) {
      expect(await mission.redeem(grant, fields, key)).toMatchObject(expected);
    }
    expect((await mission.redeem(grant, { grant_type: grantType('jwt-dpop') })).status).toBe(200);
  });

  test('neither an access token nor an ID Token passes for an ID-JAG', async () => {
    const { redeem, tokens } = await start();
    expect(await redeem(tokens.access_token)).toMatchObject(badGrant('typ'));
    expect(await redeem(tokens.id_token)).toMatchObject(badGrant('typ'));
  });

  test("one agent cannot redeem another's ID-JAG, even with its key", async () => {
    const by = { client: parties.clients.other_agent, user: parties.users.outsider };
    const mission = await parties.mission(boardPacket(), by);
    expect(await mission.redeem(await grantOf(mission))).toMatchObject(badGrant('another client'));
  });

  test('revoking a local token ends it, and not its Mission', async () => {
    const mission = await start();
    const token = await tokenOf(mission);
    expect(await client().introspect(token)).toMatchObject({
      active: true,
      cnf: { jkt: mission.key.jkt },
      mission: { id: mission.id, origin: stack.mission_authority, state: 'active' },
    });
    expect((await client().post('revocation', { token })).status).toBe(200);
    expect(await client().introspect(token)).toEqual({ active: false });
    expect((await client().introspect(await tokenOf(mission))).active).toBe(true);
  });

  describe('with local policy', () => {
    given(({ resources: [finance, signing] }) => {
      finance.actions = ['query_financials'];
      signing.denied_subjects = [
        { iss: stack.authorization_server, sub: stack.users.member.username },
      ];
    });

    test('local policy narrows what a valid ID-JAG grants', async () => {
      expect(decodeJwt(await tokenOf(await start()))).toMatchObject({
        aud: stack.resources.finance,
        scope: 'query_financials',
        authorization_details: [{ constraints: { period: 'Q2 2026' } }],
      });
    });

    test('local policy refuses a valid ID-JAG', async () => {
      const mission = await start();
      const grant = await grantOf(mission, { resource: stack.resources.signing });
      expect(await mission.redeem(grant)).toMatchObject(badGrant('Local policy'));
    });
  });

  describe('trusting the issuer for another origin', () => {
    given(({ issuers: [trust] }) => {
      trust.mission_origins = [`${stack.mission_authority}/other`];
    });

    test('refuses a Mission origin that the issuer is not trusted for', async () => {
      const mission = await start();
      const answer = await mission.redeem(await grantOf(mission));
      expect(answer).toMatchObject(badGrant('not trusted for the Mission origin'));
    });
  });

  describe('by assertion lifetime', () => {
    given(({ issuers: [trust] }) => {
      trust.freshness = { model: 'assertion' };
    });

    test('only an ID-JAG minted before a revoke still works, for at most 300 seconds', async () => {
      const mission = await start();
      const grant = await grantOf(mission);
      await parties.move(mission.id, 'revoke');
      expect(decodeJwt(grant).exp - decodeJwt(grant).iat).toBeLessThanOrEqual(300);
      expect((await mission.redeem(grant)).status).toBe(200);
      expect(await mission.idJag()).toMatchObject(stopped('revoked'));
    });
  });

  describe('by Mission Status', () => {
    given(({ issuers: [trust] }) => {
      const { client_id, client_secret } = trust.freshness;
      trust.freshness = { model: 'status', client_id, client_secret };
    });

    test('an ID-JAG minted before a stop is refused at once after it', async () => {
      const mission = await start();
      const [first, second] = [await grantOf(mission), await grantOf(mission)];
      await parties.move(mission.id, 'suspend');
      expect(await mission.redeem(first)).toMatchObject(stopped('suspended'));
      await parties.move(mission.id, 'resume');
      expect((await mission.redeem(first)).status).toBe(200);
      await parties.move(mission.id, 'revoke');
      expect(await mission.redeem(second)).toMatchObject(stopped('revoked'));
    });
  });

  // A Status answer is kept for an hour, so only an event can bring the news.
  describe('by events', () => {
    given(({ issuers: [trust] }) => {
      trust.freshness.max_staleness_seconds = HOUR;
    });

    test('an ID-JAG minted before a revoke is refused once the event has come', async () => {
      const mission = await start();
      const resource = stack.resources.signing;
      const [token, grant] = [await tokenOf(mission, { resource }), await grantOf(mission)];
      const sign = () =>
        call(`${resource}/requests`, token, {
          key: mission.key,
          method: 'POST',
          json: { title: 'Packet' },
        });
      expect((await sign()).status).toBe(201);

      await parties.move(mission.id, 'revoke');
      await expect
        .poll(() => client().introspect(token))
        .toEqual({
          active: false,
          mission: { id: mission.id, origin: stack.mission_authority, state: 'revoked' },
        });
      expect(await mission.redeem(grant)).toMatchObject(stopped('revoked'));
      await expect.poll(sign).toMatchObject({ status: 401, body: { mission_state: 'revoked' } });
    });
  });
});
