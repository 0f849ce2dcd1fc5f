import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { afterAll, describe, expect, test } from 'vitest';
import { bodyOf, call, newKey, sha256 } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { formOf } from '../clients/user-agent.js';
import { useStack } from '../stack/use-stack.js';

const PAYMENT = {
  type: 'payment_initiation',
  instructedAmount: { currency: 'EUR', amount: '12.50' },
};
const details = (...entries) => JSON.stringify(entries);

describe('adopting Missions', () => {
  let stack;
  let parties;
  let legacy;
  let keys;

  // An API from before Missions: it reads a signature, an audience, an expiry and a scope.
  const oldApi = createServer(async (request, response) => {
    const expected = { issuer: stack.authorization_server, audience: stack.resources.docs };
    const token = await jwtVerify(
      request.headers.authorization.split(' ')[1],
      keys,
      expected,
    ).catch(() => undefined);
    response
      .writeHead(token?.payload.scope?.split(' ').includes('documents.read') ? 200 : 401)
      .end();
  });
  afterAll(() => oldApi.close());
  useStack('as', async (...ready) => {
    [stack, parties] = ready;
    ({ legacy } = parties.clients);
    keys = createRemoteJWKSet(new URL(legacy.metadata.jwks_uri));
    await once(oldApi.listen(0, '127.0.0.1'), 'listening');
  });

  const works = async ({ access_token }) =>
    expect((await call(`http://127.0.0.1:${oldApi.address().port}`, access_token)).status).toBe(
      200,
    );

  const moveTo = (migration, more = {}) =>
    stack.reconfigure('authorization-server', ({ clients }) => {
      const own = clients.find(({ client_id }) => client_id === legacy.credentials.client_id);
      const there = {
        issuer: stack.resource_as,
        client_id: stack.clients.agent_at_resource_as.client_id,
      };
      own.grant_types.push(grantType('token-exchange'));
      Object.assign(own, { missions: {}, migration, authorization_details_types: [PAYMENT.type] });
      Object.assign(own, { registered_at: [there], ...more });
    });

  const grantOf = async (redemption, key?) => {
    const tokens = bodyOf(await legacy.post('token', redemption, key));
    const { refresh_token } = tokens;
    const refresh = (fields?) =>
      legacy.post('token', { grant_type: 'refresh_token', refresh_token, ...fields }, key);
    const idJag = (fields?) =>
      legacy.post(
        'token',
        {
          grant_type: grantType('token-exchange'),
          requested_token_type: tokenType('id-jag'),
          audience: stack.resource_as,
          subject_token: refresh_token,
          subject_token_type: tokenType('refresh_token'),
          ...fields,
        },
        key,
      );
    return {
      tokens,
      refresh,
      idJag,
      claims: decodeJwt(tokens.access_token),
      id: tokens.mission?.id,
    };
  };
  const pushed = async (intent, fields = {}, key?) =>
    grantOf(
      await parties.approve(intent, {
        client: legacy,
        fields: { scope: 'openid documents.read', ...fields },
      }),
      key,
    );
  const withoutPar = async () => {
    const { client_id, redirect_uri } = legacy.credentials;
    const code_verifier = sha256(String(Math.random()));
    const query = formOf({
      response_type: 'code',
      client_id,
      redirect_uri,
      scope: 'documents.read',
      code_challenge: sha256(code_verifier),
      code_challenge_method: 'S256',
    });
    const url = `${legacy.metadata.authorization_endpoint}?${query}`;
    const page = await parties.users.member.visit(url);
    if (page.location) return { error: page.location.searchParams.get('error') };
    const code = (await parties.users.member.decide(page.url)).searchParams.get('code');
    return { page, ...(await grantOf({ grant_type: 'authorization_code', code, code_verifier })) };
  };

  test('a client moves from stage 0 to stage 5 without a break', async () => {
    const running = [await withoutPar(), await pushed(null)];
    const nothingBreaks = async () => {
      for (const grant of running) await works(bodyOf(await grant.refresh()));
      await works({
        access_token: await legacy.serviceToken(stack.resources.docs, 'documents.read'),
      });
    };
    await nothingBreaks();

    await moveTo({ stage: 1 });
    const shadow = await pushed(boardPacket());
    expect(shadow.tokens).toMatchObject({ token_type: 'Bearer', scope: 'documents.read' });
    expect(shadow.claims).toMatchObject({ mission: { id: shadow.id } });
    expect(shadow.claims).not.toHaveProperty('authorization_details');
    const ignored = await pushed(boardPacket());
    await parties.move(ignored.id, 'revoke');
    const late = bodyOf(await ignored.refresh());
    await works(late);
    expect(await parties.clients.docs_api.introspect(late.access_token)).toMatchObject({
      active: true,
      mission: { state: 'revoked' },
    });
    expect((await parties.log(ignored.id)).at(-1).credential).toMatchObject({ despite: 'revoked' });
    running.push(shadow, await withoutPar());
    await nothingBreaks();

    await moveTo({ stage: 2 });
    expect(await ignored.refresh()).toMatchObject(
      refusal('invalid_grant', /revoked/, { mission_state: 'revoked' }),
    );
    expect(await parties.push(null, {}, legacy)).toMatchObject(
      refusal('invalid_request', /must send a mission_intent/),
    );
    expect(await withoutPar()).toEqual({ error: 'invalid_request' });
    const gated = await pushed(boardPacket());
    expect(gated.tokens.token_type).toBe('Bearer');
    expect(await gated.refresh({ scope: 'documents.write' })).toMatchObject(
      refusal('invalid_scope', /outside/),
    );
    running.push(gated);
    await nothingBreaks();

    await moveTo({ stage: 3 });
    const key = await newKey();
    await expect(pushed(boardPacket())).rejects.toThrow(/invalid_dpop_proof/);
    const narrowed = await pushed(boardPacket(), {}, key);
    expect(narrowed.claims.authorization_details).toContainEqual(
      expect.objectContaining({
        constraints: { folder: 'board-materials', classification: 'confidential' },
      }),
    );
    running.push(narrowed);
    await nothingBreaks();

    await moveTo({ stage: 4 });
    expect(await narrowed.idJag()).toMatchObject(refusal('unauthorized_client', /stage 5/));
    await nothingBreaks();

    await moveTo({ stage: 5 });
    const assertion = bodyOf(await narrowed.idJag()).access_token;
    const local = await parties.clients.agent_at_resource_as.post(
      'token',
      { grant_type: grantType('jwt-bearer'), assertion },
      key,
    );
    expect(bodyOf(local).mission.id).toBe(narrowed.id);
    expect(await gated.idJag()).toMatchObject(refusal('unauthorized_client', /stage 3 or later/));
    await nothingBreaks();

    // A return to an earlier stage must not free a Mission that its user was promised control of.
    await moveTo({ stage: 0 });
    await nothingBreaks();
    expect((await pushed(boardPacket())).id).toBeUndefined();
    for (const grant of [gated, narrowed]) {
      await parties.move(grant.id, 'revoke');
      expect((await grant.refresh()).body.mission_state).toBe('revoked');
    }
  });

  test('a key that is evicted from a shadow Mission stays out once that has stopped', async () => {
    await moveTo({ stage: 1 });
    const key = await newKey();
    const { id, tokens } = await pushed(boardPacket(), {}, key);
    bodyOf(await parties.api('POST', `/missions/${id}/actors/${key.jkt}/revoke`));
    await parties.move(id, 'revoke');
    expect(await parties.clients.docs_api.introspect(tokens.access_token)).toMatchObject({
      active: false,
      actor_revoked: true,
    });
  });

  test('a RAR type of its own is authoritative without an intent, and a hint beside one', async () => {
    await moveTo({ stage: 1 });
    const other = { ...PAYMENT, creditor: '<b>Shop</b>' };
    const request = await parties.push(
      null,
      { authorization_details: details(PAYMENT, other) },
      legacy,
    );
    expect((await parties.users.member.visit(request.url)).text).toContain('creditor: <b>Shop</b>');
    const grant = await grantOf(request.redemption(await parties.users.member.decide(request.url)));
    expect(grant.claims.authorization_details).toEqual([PAYMENT, other]);
    expect((await legacy.introspect(grant.tokens.access_token)).authorization_details).toEqual([
      PAYMENT,
      other,
    ]);
    expect(
      bodyOf(await grant.refresh({ authorization_details: details(other) })).authorization_details,
    ).toEqual([other]);
    expect(
      await grant.refresh({ authorization_details: details({ type: PAYMENT.type }) }),
    ).toMatchObject(refusal('invalid_authorization_details', /did not approve/));
    expect(
      await parties.push(null, { authorization_details: details({ type: 'unknown' }) }, legacy),
    ).toMatchObject(refusal('invalid_authorization_details', /unknown/));

    await moveTo({ stage: 5 });
    const hint = {
      ...PAYMENT,
      locations: [stack.resources.docs],
      actions: ['documents.read', 'documents.delete'],
    };
    const { tokens } = await pushed(
      boardPacket(),
      { authorization_details: details(hint) },
      await newKey(),
    );
    expect(tokens.authorization_details).toMatchObject([
      { type: 'resource_access', actions: ['documents.read'] },
    ]);
  });

  test('an intent can be required at stage 1, or stand in the registration', async () => {
    await moveTo({ stage: 1, intent_required: true });
    expect(await withoutPar()).toEqual({ error: 'invalid_request' });
    const { url } = await parties.push(boardPacket(), {}, legacy);
    const { text } = await parties.users.member.visit(url);
    expect(text).toContain('stopping it may not stop the application');
    expect(text).not.toContain('Enforced');
    expect(
      await parties.push(boardPacket({ context: { folder: 'board' } }), {}, legacy),
    ).toMatchObject(refusal('invalid_authorization_details', /folder/));

    const standing_intent = {
      goal: 'Keep my documents in sync',
      objects: ['documents'],
      success_criteria: ['in sync'],
      lifetime: 'P7D',
    };
    await moveTo({ stage: 2, standing_intent });
    const grant = await withoutPar();
    expect(grant.page.text).toContain(standing_intent.goal);
    await works(grant.tokens);
    await parties.move(grant.id, 'revoke');
    expect((await grant.refresh()).body.mission_state).toBe('revoked');
  });

  test('a client without a Mission gets the plain ID-JAGs that its registration lists', async () => {
    await moveTo({ stage: 0 });
    const grant = await pushed(null);
    expect(await grant.idJag()).toMatchObject(refusal('invalid_grant', /needs one/));

    const { finance } = stack.resources;
    const { client_id } = stack.clients.agent_at_resource_as;
    const access = [{ resource: finance, scopes: ['query_financials'] }];
    await moveTo(
      { stage: 0 },
      { registered_at: [{ issuer: stack.resource_as, client_id, access }] },
    );
    await stack.reconfigure('resource-as', ({ issuers }) =>
      Object.assign(issuers[0], { allow_without_mission: true }),
    );
    expect(await grant.idJag({ scope: 'payments.create' })).toMatchObject(
      refusal('invalid_scope', /not allowed/),
    );

    const fromIdToken = {
      subject_token: grant.tokens.id_token,
      subject_token_type: tokenType('id_token'),
    };
    const assertion = bodyOf(await grant.idJag(fromIdToken)).access_token;
    expect(decodeJwt(assertion)).toMatchObject({
      client_id,
      resource: finance,
      tenant: 'example-corp',
      aud_tenant: 'example-corp',
    });
    expect(await legacy.introspect(assertion)).toMatchObject({ active: true, resource: finance });
    const local = await parties.clients.agent_at_resource_as.post('token', {
      grant_type: grantType('jwt-bearer'),
      assertion,
    });
    expect(bodyOf(local)).toMatchObject({ token_type: 'Bearer', scope: 'query_financials' });
    expect(local.body).not.toHaveProperty('mission');
  });
});
