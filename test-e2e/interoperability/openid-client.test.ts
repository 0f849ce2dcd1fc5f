import * as client from 'openid-client';
import { describe, expect, test } from 'vitest';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { UserAgent } from '../clients/user-agent.js';
import { useStack } from '../stack/use-stack.js';

const JSON_TYPE = new Headers({ 'content-type': 'application/json' });

function discover(issuer, { client_id, client_secret }, algorithm = 'oidc') {
  const execute = [client.allowInsecureRequests, client.enableNonRepudiationChecks];
  return client.discovery(new URL(issuer), client_id, {}, client.ClientSecretBasic(client_secret), {
    algorithm,
    execute,
  });
}

describe('openid-client, with none of our code', () => {
  let stack;
  useStack('as', (running) => {
    stack = running;
  });

  async function approveMission() {
    const home = await discover(stack.authorization_server, stack.clients.agent);
    const away = await discover(stack.resource_as, stack.clients.agent_at_resource_as, 'oauth2');
    const keys = await client.randomDPoPKeyPair();
    const DPoP = client.getDPoPHandle(home, keys);
    const checks = {
      pkceCodeVerifier: client.randomPKCECodeVerifier(),
      expectedState: client.randomState(),
      expectedNonce: client.randomNonce(),
      maxAge: 600,
    };
    const parameters = {
      redirect_uri: stack.clients.agent.redirect_uri,
      scope: 'openid',
      state: checks.expectedState,
      nonce: checks.expectedNonce,
      max_age: String(checks.maxAge),
      code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
      code_challenge_method: 'S256',
      mission_intent: JSON.stringify(boardPacket()),
    };
    const url = await client.buildAuthorizationUrlWithPAR(home, parameters, { DPoP });
    const callback = await new UserAgent(stack.users.member).decide(url);
    const tokens = await client.authorizationCodeGrant(home, callback, checks, {}, { DPoP });

    const exchange = (type, fields) =>
      client.genericGrantRequest(
        home,
        grantType('token-exchange'),
        { subject_token: tokens[type], subject_token_type: tokenType(type), ...fields },
        { DPoP },
      );
    const idJag = (type) =>
      exchange(type, { requested_token_type: tokenType('id-jag'), audience: stack.resource_as });
    return {
      home,
      away,
      DPoP,
      tokens,
      exchange,
      idJag,
      refresh: (fields) => client.refreshTokenGrant(home, tokens.refresh_token, fields, { DPoP }),
      async hop(type) {
        const assertion = (await idJag(type)).access_token;
        return client.genericGrantRequest(
          away,
          grantType('jwt-bearer'),
          { assertion },
          { DPoP: client.getDPoPHandle(away, keys) },
        );
      },
      api: ({ access_token }, address, json) =>
        client.fetchProtectedResource(
          home,
          access_token,
          new URL(address),
          json ? 'POST' : 'GET',
          JSON.stringify(json),
          json && new Headers(JSON_TYPE),
          { DPoP },
        ),
    };
  }

  test('completes the flow through both authorization servers, and is refused after revocation', async () => {
    const { home, away, DPoP, tokens, refresh, exchange, idJag, hop, api } = await approveMission();
    const { docs, calendar, signing } = stack.resources;
    const { id, origin } = tokens.mission;

    const user = await client.fetchUserInfo(home, tokens.access_token, tokens.claims().sub, {
      DPoP,
    });
    expect(user).toEqual({ sub: stack.users.member.username, tenant: 'example-corp' });

    const forCalendar = await refresh({ resource: calendar });
    const readCalendar = () => api(forCalendar, `${calendar}/events?days=7`);
    expect((await readCalendar()).status).toBe(200);

    const forDocs = await exchange('access_token', { resource: docs, scope: 'documents.write' });
    const writeDocument = () =>
      api(forDocs, `${docs}/folders/board-materials/documents`, {
        title: 'Q2 packet',
        classification: 'confidential',
      });
    expect((await writeDocument()).status).toBe(201);

    const docsApi = await discover(stack.authorization_server, stack.clients.docs_api, 'oauth2');
    const introspect = () => client.tokenIntrospection(docsApi, forDocs.access_token);
    expect(await introspect()).toMatchObject({
      active: true,
      scope: 'documents.write',
      mission: { id },
    });

    const forSigning = await hop('id_token');
    const requestSignature = () => api(forSigning, `${signing}/requests`, { title: 'Q2 packet' });
    expect((await requestSignature()).status).toBe(201);
    expect(await client.tokenIntrospection(away, forSigning.access_token)).toMatchObject({
      active: true,
      mission: { id, origin },
    });

    const operator = await discover(stack.authorization_server, stack.clients.operator);
    const { access_token } = await client.clientCredentialsGrant(operator, {
      resource: origin,
      scope: 'missions.manage',
    });
    const revoked = await client.fetchProtectedResource(
      operator,
      access_token,
      new URL(`${origin}/missions/${id}/revoke`),
      'POST',
    );
    expect(revoked.status).toBe(200);

    for (const derive of [refresh, () => exchange('access_token'), () => idJag('id_token')]) {
      await expect(derive()).rejects.toMatchObject({
        error: 'invalid_grant',
        cause: { mission_state: 'revoked' },
      });
    }
    expect(await introspect()).toEqual({
      active: false,
      mission: { id, origin, state: 'revoked' },
    });
    for (const request of [readCalendar, writeDocument, requestSignature]) {
      const challenge = () => request().catch((error) => error.cause?.[0]);
      await expect.poll(challenge).toMatchObject({
        scheme: 'dpop',
        parameters: { error: 'invalid_token', mission_state: 'revoked' },
      });
    }
  });

  test('revokes tokens at both authorization servers', async () => {
    const { home, away, tokens, refresh, hop } = await approveMission();
    const { access_token } = await hop('refresh_token');

    await client.tokenRevocation(away, access_token);
    expect(await client.tokenIntrospection(away, access_token)).toEqual({ active: false });
    await client.tokenRevocation(home, tokens.refresh_token);
    await expect(refresh()).rejects.toMatchObject({
      error: 'invalid_grant',
      error_description: expect.stringMatching(/revoked/),
    });
  });
});
