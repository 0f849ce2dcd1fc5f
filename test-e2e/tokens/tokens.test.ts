import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { describe, expect, test } from 'vitest';
import { beforeExpiry } from '../clients/expiring.js';
import { bodyOf, call, newKey, OAuthClient, send, sha256 } from '../clients/oauth-client.js';
import { boardPacket, grantType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { formOf } from '../clients/user-agent.js';
import { useIssuer } from '../stack/use-stack.js';

const ODD_SECRET = 'a+b/c%2Fd:e f=é-and-long-enough';
const times = (count, run) => Promise.all(Array.from({ length: count }, () => run()));
const claimsOf = (response) => decodeJwt(bodyOf(response).access_token);

describe('the token endpoint', () => {
  let stack, parties, agent, legacy, resources;
  useIssuer(
    'mas',
    (running, ready) => {
      [stack, parties] = [running, ready];
      ({ agent, legacy } = parties.clients);
      ({ resources } = stack);
    },
    (settings, { clients }) => {
      const registered = settings['authorization-server'].clients.find(
        ({ client_id }) => client_id === clients.legacy.client_id,
      );
      registered.client_secret = clients.legacy.client_secret = ODD_SECRET;
    },
  );

  const refresh = ({ refresh_token }, key, client = agent) =>
    client.post('token', { grant_type: 'refresh_token', refresh_token }, key);
  const userInfo = ({ access_token }, options) =>
    call(agent.metadata.userinfo_endpoint, access_token, options);
  const details = (name, members) => ({
    authorization_details: JSON.stringify([
      { type: 'resource_access', resource: resources[name], ...members },
    ]),
  });
  async function verified(token, expected) {
    const keys = createLocalJWKSet(bodyOf(await send(agent.metadata.jwks_uri)));
    return (await jwtVerify(token, keys, { issuer: stack.authorization_server, ...expected }))
      .payload;
  }

  describe('the code grant', () => {
    test('answers first with the whole authority, and later with only that token’s', async () => {
      const mission = await parties.mission();
      const reference = { id: mission.id, origin: stack.mission_authority };
      const named = ({ authorization_details }) =>
        authorization_details.map((entry) => entry.resource);
      expect(mission.tokens.mission).toEqual({
        ...reference,
        authority_hash: expect.stringMatching(/^[\w-]{43}$/),
      });
      expect(named(mission.tokens)).toEqual([
        resources.calendar,
        resources.docs,
        resources.signing,
      ]);

      const later = await mission.refresh({ resource: resources.docs });
      expect(later.headers.get('cache-control')).toBe('no-store');
      expect(later.body.mission).toEqual(reference);
      expect(named(later.body)).toEqual([resources.docs]);
    });

    test('issues RFC 9068 access tokens that carry the Mission, the tenant and the key', async () => {
      const { id, key, tokens } = await parties.mission();
      const claims = await verified(tokens.access_token, {
        typ: 'at+jwt',
        requiredClaims: ['jti'],
      });
      expect(claims).toMatchObject({
        sub: stack.users.member.username,
        client_id: agent.credentials.client_id,
        aud: [resources.calendar, resources.docs],
        scope: 'calendar.events.read documents.read documents.write',
        authorization_details: tokens.authorization_details.slice(0, 2),
        tenant: 'example-corp',
        aud_tenant: 'example-corp',
        cnf: { jkt: key.jkt },
      });
      expect(claims.mission).toEqual({ id, origin: stack.mission_authority });
      expect(tokens).toMatchObject({
        token_type: 'DPoP',
        scope: claims.scope,
        expires_in: claims.exp - claims.iat,
      });
    });

    test('binds the tenant into the Mission and its tokens', async () => {
      const { id, tokens } = await parties.mission(undefined, {
        client: parties.clients.other_agent,
        user: parties.users.outsider,
      });
      const record = await parties.api('GET', `/missions/${id}`, { as: 'other_operator' });
      expect([record.body.tenant, decodeJwt(tokens.access_token).tenant]).toEqual([
        'other-corp',
        'other-corp',
      ]);
    });

    test('refuses a proposal or a derivation that presents another tenant', async () => {
      const mission = await parties.mission();
      const requests = [
        (fields) => parties.push(undefined, fields),
        mission.refresh,
        mission.exchange,
        mission.idJag,
      ];
      for (const request of requests) {
        expect(await request({ tenant: 'other-corp' })).toMatchObject(
          refusal('invalid_request', /tenant 'other-corp'/),
        );
        bodyOf(await request({ tenant: 'example-corp' }));
      }
    });

    test('gives no action for a scope that names none', async () => {
      const mission = await parties.mission();
      const { body } = await mission.refresh({ scope: 'openid' });
      expect(body.authorization_details).toEqual([]);
      expect(decodeJwt(body.access_token).aud).toBe(agent.metadata.userinfo_endpoint);
    });

    test("never lends one resource's scope to another", async () => {
      const response = await parties.clients.receiver.post('token', {
        grant_type: 'client_credentials',
      });
      expect(response).toMatchObject(refusal('invalid_target', /name one resource/));
    });

    test('gives a token for UserInfo alone when it protects none of the resources', async () => {
      const { tokens, key } = await parties.mission(boardPacket({ objects: ['signing workflow'] }));
      expect(decodeJwt(tokens.access_token)).toMatchObject({
        aud: agent.metadata.userinfo_endpoint,
        authorization_details: [],
      });
      expect((await userInfo(tokens, { key })).status).toBe(200);
    });

    test('spends nothing on a refused redemption', async () => {
      const [key, redemption] = [await newKey(), await parties.approve()];
      for (const [change, error, cause] of [
        [{ code: undefined }, 'invalid_request', /code is required/],
        [{ code: 'unknown' }, 'invalid_grant', /unknown/],
        [{ code_verifier: undefined }, 'invalid_grant', /code_verifier/],
        [{ code_verifier: 'x'.repeat(43) }, 'invalid_grant', /does not match/],
        [{ redirect_uri: 'http://127.0.0.1:4411/callback' }, 'invalid_grant', /redirect_uri/],
        [{ resource: resources.finance }, 'invalid_target', /finance/],
        [{ scope: 'payments.create' }, 'invalid_scope', /payments.create/],
        [details('finance'), 'invalid_authorization_details', /finance/],
      ]) {
        expect(await agent.post('token', { ...redemption, ...change }, key)).toMatchObject(
          refusal(error, cause),
        );
      }
      expect(await parties.clients.other_agent.post('token', redemption, key)).toMatchObject(
        refusal('invalid_grant', /another client/),
      );
      expect((await agent.post('token', redemption, key)).status).toBe(200);
    });

    test('issues no token under a Mission without a DPoP proof', async () => {
      const mission = await parties.mission();
      const unbound = refusal('invalid_dpop_proof', /send a DPoP proof/);
      expect(await agent.post('token', await parties.approve())).toMatchObject(unbound);
      expect(await mission.refresh({}, null)).toMatchObject(unbound);
      expect(await mission.idJag({}, null)).toMatchObject(unbound);
    });

    test.each(['dpop_jkt', 'a proof at PAR'])('binds the code to a key by %s', async (way) => {
      const key = await newKey();
      const proving = { ...agent, post: (endpoint, fields) => agent.post(endpoint, fields, key) };
      const redemption = await parties.approve(
        undefined,
        way === 'dpop_jkt' ? { fields: { dpop_jkt: key.jkt } } : { client: proving },
      );
      expect(await agent.post('token', redemption, await newKey())).toMatchObject(
        refusal('invalid_grant', /bound to a key/),
      );
      expect((await agent.post('token', redemption, key)).status).toBe(200);
    });

    test('has one winner among twenty parallel redemptions, whose tokens work', async () => {
      const [key, redemption] = [await newKey(), await parties.approve()];
      const answers = await times(20, () => agent.post('token', redemption, key));
      const [winner, ...losers] = answers.sort((a, b) => a.status - b.status);
      expect(losers).toMatchObject(Array(19).fill(refusal('invalid_grant', /already been used/)));
      expect((await refresh(bodyOf(winner), key)).status).toBe(200);
      expect(
        (await parties.log(winner.body.mission.id)).filter((record) => record.credential),
      ).toHaveLength(2);
    });

    test('redeems more codes at once than it has database connections', async () => {
      const key = await newKey();
      await parties.approve();
      const redemptions = await times(40, () => parties.approve());
      const answers = await Promise.all(
        redemptions.map((fields) => agent.post('token', fields, key)),
      );
      expect(answers.map(({ status }) => status)).toEqual(Array(40).fill(200));
    });

    test.each([
      ['the same key keeps', (key) => key, true],
      ['another key revokes', () => newKey(), false],
      ['no key revokes', () => undefined, false],
    ])('a replay with %s the grant', async (_name, keyOfReplay, kept) => {
      const [key, redemption] = [await newKey(), await parties.approve()];
      const tokens = bodyOf(await agent.post('token', redemption, key));
      expect(await agent.post('token', redemption, await keyOfReplay(key))).toMatchObject(
        refusal('invalid_grant', /already been used/),
      );
      expect((await agent.introspect(tokens.access_token)).active).toBe(kept);
      expect(await refresh(tokens, key)).toMatchObject(
        kept ? { status: 200 } : refusal('invalid_grant', /revoked/),
      );
    });
  });

  describe('refresh', () => {
    test('serves twenty parallel workers with one refresh token', async () => {
      const mission = await parties.mission();
      const answers = await times(20, mission.refresh);
      expect(new Set(answers.map((answer) => claimsOf(answer).jti)).size).toBe(20);
      expect((await mission.refresh()).status).toBe(200);
    });

    test('narrows scope, aud and authorization_details, and inherits constraints', async () => {
      const mission = await parties.mission();
      const constraints = { folder: 'board-materials', classification: 'confidential' };
      const reading = {
        aud: resources.docs,
        scope: 'documents.read',
        authorization_details: [{ actions: ['documents.read'], constraints }],
      };
      expect(claimsOf(await mission.refresh({ scope: 'documents.read' }))).toMatchObject(reading);
      expect(
        claimsOf(await mission.refresh(details('docs', { actions: ['documents.read'] }))),
      ).toMatchObject(reading);
      expect(
        claimsOf(
          await mission.refresh(details('calendar', { constraints: { time_window: 'P1W' } })),
        ),
      ).toMatchObject({
        aud: resources.calendar,
        authorization_details: [{ constraints: { time_window: 'P1W' } }],
      });
      const both = [resources.calendar, resources.docs];
      expect(claimsOf(await mission.refresh({ resource: both })).aud).toEqual(both);
    });

    test('refuses whatever is outside the approved authority, and leaves that unchanged', async () => {
      const mission = await parties.mission();
      for (const [fields, error, cause] of [
        [{ resource: [resources.docs, resources.finance] }, 'invalid_target', /finance/],
        [{ resource: resources.signing }, 'invalid_target', /ID-JAG/],
        [{ scope: 'signatures.request' }, 'invalid_scope', /signatures.request/],
        [
          { resource: resources.calendar, scope: 'documents.read' },
          'invalid_scope',
          /documents.read/,
        ],
        [
          details('docs', { actions: ['documents.delete'] }),
          'invalid_authorization_details',
          /documents.delete/,
        ],
        [
          details('docs', { constraints: { folder: 'payroll' } }),
          'invalid_authorization_details',
          /folder/,
        ],
        [
          details('docs', { constraints: { region: 'eu' } }),
          'invalid_authorization_details',
          /region/,
        ],
        [
          details('calendar', { constraints: { time_window: 'P15D' } }),
          'invalid_authorization_details',
          /time_window/,
        ],
        [{ mission_intent: JSON.stringify(boardPacket()) }, 'invalid_request', /PAR/],
        [{ mission_id: (await parties.mission()).id }, 'invalid_grant', /mission_id/],
      ]) {
        expect(await mission.refresh(fields)).toMatchObject(refusal(error, cause));
      }
      const { body } = await parties.api('GET', `/missions/${mission.id}`);
      expect(body.authority_hash).toBe(mission.tokens.mission.authority_hash);
      expect(claimsOf(await mission.refresh()).scope).toBe(mission.tokens.scope);
    });

    test('binds the refresh token to its client, which may change its key', async () => {
      const [{ tokens }, key] = [await parties.mission(), await newKey()];
      expect(await refresh(tokens, key, parties.clients.other_agent)).toMatchObject(
        refusal('invalid_grant', /another client/),
      );
      expect(claimsOf(await refresh(tokens, key)).cnf).toEqual({ jkt: key.jkt });
    });

    test('is refused while the Mission is suspended, and works again after resume', async () => {
      const mission = await parties.mission();
      await parties.move(mission.id, 'suspend');
      expect(await mission.refresh()).toMatchObject(
        refusal('invalid_grant', /suspended/, { mission_state: 'suspended' }),
      );
      await parties.move(mission.id, 'resume');
      expect((await mission.refresh()).status).toBe(200);
    });
  });

  test('issues nothing that outlives the Mission, and nothing once it has expired', async () => {
    const { mission_expiry, mission, derivations, responses } = await beforeExpiry(
      async (mission_expiry) => {
        const mission = await parties.mission(boardPacket({ mission_expiry }));
        const derivations = [mission.refresh, mission.exchange, mission.idJag];
        const derived = await Promise.all(derivations.map((derive) => derive()));
        const responses = [mission.tokens, ...derived.map(bodyOf)];
        return { mission_expiry, mission, derivations, responses };
      },
    );
    const ends = responses
      .flatMap(({ access_token, id_token }) => [access_token, id_token ?? []].flat())
      .map((token) => decodeJwt(token).exp);
    expect(ends).toEqual(Array(6).fill(Math.floor(Date.parse(mission_expiry) / 1000)));

    await expect.poll(Date.now).toBeGreaterThan(Date.parse(mission_expiry));
    for (const derive of derivations) {
      expect(await derive()).toMatchObject(
        refusal('invalid_grant', /expired/, { mission_state: 'expired' }),
      );
    }
    expect(await agent.introspect(mission.tokens.access_token)).toMatchObject({
      active: false,
      mission: { state: 'expired' },
    });
  });

  describe('OpenID Connect', () => {
    test('adds an ID Token that holds the nonce and keeps its subject on refresh', async () => {
      const mission = await parties.mission(undefined, { fields: { nonce: 'once é' } });
      const expected = { audience: agent.credentials.client_id, algorithms: ['RS256'] };
      const { sub, auth_time, nonce } = await verified(mission.tokens.id_token, expected);
      expect([sub, nonce]).toEqual([stack.users.member.username, 'once é']);
      expect(await verified(bodyOf(await mission.refresh()).id_token, expected)).toMatchObject({
        sub,
        auth_time,
      });
    });

    test('gives neither an ID Token nor UserInfo without openid', async () => {
      const { tokens, key } = await parties.mission(undefined, { fields: { scope: undefined } });
      expect([tokens.id_token, typeof tokens.refresh_token]).toEqual([undefined, 'string']);
      expect(await userInfo(tokens, { key })).toMatchObject(
        refusal('insufficient_scope', /openid/, { status: 403 }),
      );
    });

    test('opens UserInfo to the key’s holder, while the Mission is active', async () => {
      const { id, tokens, key } = await parties.mission();
      const invalid = (cause, members) =>
        refusal('invalid_token', cause, { status: 401, ...members });
      for (const method of ['GET', 'POST']) {
        expect((await userInfo(tokens, { key, method })).body.sub).toBe(
          stack.users.member.username,
        );
      }
      expect(await userInfo(tokens)).toMatchObject(invalid(/DPoP/));
      expect(await userInfo(tokens, { key: await newKey() })).toMatchObject(invalid(/another key/));
      expect(await userInfo({ access_token: tokens.id_token })).toMatchObject(invalid(/typ/));
      await parties.move(id, 'revoke');
      expect(await userInfo(tokens, { key })).toMatchObject(
        invalid(/revoked/, { mission_state: 'revoked' }),
      );
    });
  });

  describe('without a Mission', () => {
    const authorizeUrl = ({ metadata, credentials: { client_id, redirect_uri } }, fields) =>
      `${metadata.authorization_endpoint}?${formOf({ client_id, redirect_uri, response_type: 'code', code_challenge: sha256('v'.repeat(43)), code_challenge_method: 'S256', ...fields })}`;

    test('gives a service a Bearer token for what it is registered for, and no more', async () => {
      const { docs_api } = parties.clients;
      const ask = (fields) =>
        docs_api.post('token', { grant_type: 'client_credentials', ...fields });
      const answer = await ask({
        resource: `${stack.mission_authority}/`,
        scope: 'missions.status',
      });
      expect(Object.keys(answer.body).sort()).toEqual([
        'access_token',
        'expires_in',
        'scope',
        'token_type',
      ]);
      expect(answer.body.token_type).toBe('Bearer');
      expect(claimsOf(answer)).toMatchObject({
        sub: docs_api.credentials.client_id,
        aud: stack.mission_authority,
        tenant: 'example-corp',
      });
      expect(await ask({ scope: 'missions.manage' })).toMatchObject(
        refusal('invalid_scope', /missions.manage/),
      );
      expect(await ask({ resource: resources.docs })).toMatchObject(
        refusal('invalid_target', /docs/),
      );
      expect(await ask({ grant_type: 'refresh_token' })).toMatchObject(
        refusal('unauthorized_client', /refresh_token/),
      );
      expect(await ask({ grant_type: 'password' })).toMatchObject(
        refusal('unsupported_grant_type', /password/),
      );
    });

    test.each(['with', 'without'])('serves an ordinary client %s PAR', async (way) => {
      const fields = { scope: 'openid documents.read' };
      const direct = async () => {
        const callback = await parties.users.member.decide(authorizeUrl(legacy, fields));
        return {
          grant_type: 'authorization_code',
          code: callback.searchParams.get('code'),
          code_verifier: 'v'.repeat(43),
        };
      };
      const redemption = await (way === 'with'
        ? parties.approve(null, { fields, client: legacy })
        : direct());
      const tokens = bodyOf(await legacy.post('token', redemption));
      const claims = claimsOf(await refresh(tokens, undefined, legacy));
      expect([tokens.token_type, tokens.mission, claims.mission]).toEqual([
        'Bearer',
        undefined,
        undefined,
      ]);
      expect(claims).toMatchObject({ aud: resources.docs, scope: 'documents.read' });
      expect((await userInfo(tokens)).status).toBe(200);
      const wider = {
        grant_type: 'refresh_token',
        refresh_token: tokens.refresh_token,
        scope: 'documents.write',
      };
      expect(await legacy.post('token', wider)).toMatchObject(
        refusal('invalid_scope', /documents.write/),
      );
    });

    test('leaves an agent no way round its Mission', async () => {
      for (const fields of [
        { scope: 'documents.read' },
        { mission_intent: JSON.stringify(boardPacket()) },
      ]) {
        const { location } = await parties.users.member.visit(authorizeUrl(agent, fields));
        expect(Object.fromEntries(location.searchParams)).toMatchObject(
          refusal('invalid_request', /PAR/).body,
        );
      }
      const ask = (fields) => agent.post('token', { grant_type: 'client_credentials', ...fields });
      expect(await ask({ resource: resources.docs })).toMatchObject(
        refusal('invalid_target', /docs/),
      );
      expect(await ask({ scope: 'documents.read' })).toMatchObject(
        refusal('invalid_scope', /documents.read/),
      );
      expect(await ask(details('docs'))).toMatchObject(
        refusal('invalid_authorization_details', /Mission/),
      );
      expect(await ask({ grant_type: grantType('jwt-bearer') })).toMatchObject(
        refusal('unsupported_grant_type', /jwt-bearer/),
      );
      expect(claimsOf(await ask()).scope).toBe('missions.self');
    });
  });

  describe('client authentication', () => {
    test.each(['pushed_authorization_request', 'token', 'introspection', 'revocation'])(
      'is required at the %s endpoint',
      async (endpoint) => {
        const wrong = new OAuthClient(agent.metadata, {
          ...agent.credentials,
          client_secret: ODD_SECRET,
        });
        const answer = await wrong.post(endpoint, {});
        expect(answer).toMatchObject(refusal('invalid_client', /secret is wrong/, { status: 401 }));
        expect(answer.headers.get('www-authenticate')).toMatch(/^Basic /);
        const unproven = {
          method: 'POST',
          body: formOf({ client_id: agent.credentials.client_id }),
        };
        expect(await send(agent.metadata[`${endpoint}_endpoint`], unproven)).toMatchObject(
          refusal('invalid_client', /Authenticate/, { status: 401 }),
        );
      },
    );

    test('takes a secret with reserved characters in the header or the form, but not in both', async () => {
      const fields = { grant_type: 'client_credentials' };
      const posted = { ...fields, ...legacy.credentials };
      expect((await legacy.post('token', fields)).status).toBe(200);
      expect(
        (await send(legacy.metadata.token_endpoint, { method: 'POST', body: formOf(posted) }))
          .status,
      ).toBe(200);
      expect(await legacy.post('token', posted)).toMatchObject(
        refusal('invalid_request', /not two/),
      );
    });
  });

  test('refuses a faulty DPoP proof, and accepts one from a clock that is 40 s off', async () => {
    const { tokens, key } = await parties.mission();
    const proof = (claims) => key.proof('POST', agent.metadata.token_endpoint, claims);
    const refreshWith = (dpop) =>
      agent.post(
        'token',
        { grant_type: 'refresh_token', refresh_token: tokens.refresh_token },
        undefined,
        { dpop },
      );
    const now = Math.floor(Date.now() / 1000);
    const used = await proof({ iat: now + 40 });
    expect((await refreshWith(await proof({ iat: now - 40 }))).status).toBe(200);
    expect((await refreshWith(used)).status).toBe(200);

    for (const [dpop, cause] of [
      [used, /used before/],
      [await proof({ htm: 'GET' }), /htm/],
      [await proof({ htu: agent.metadata.userinfo_endpoint }), /htu/],
      [await proof({ iat: now - 600 }), /iat/],
      [await proof({ iat: now + 600 }), /iat/],
      [await proof({ jti: undefined }), /jti/],
      [(await proof()).replace(/[^.]+$/, used.split('.')[2]), /signature/],
      [`${await proof()}, ${await proof()}`, /one header/],
      ['nonsense', /well-formed/],
    ]) {
      expect(await refreshWith(dpop)).toMatchObject(refusal('invalid_dpop_proof', cause));
    }
  });
});
