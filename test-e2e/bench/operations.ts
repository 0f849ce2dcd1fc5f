import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@missionbound/platform/testing';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { evaluationOf } from '../clients/evaluation.js';
import { bodyOf, newKey, OAuthClient, send } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { jsonOf } from './load.js';
import { infrastructure, newNamespace, startProcess } from './processes.js';

export const GRANTS = 64;

/** Missions for one API, as the peer's grants are. Neither side asks for an ID Token. */
export async function missionsOf(parties, count = GRANTS, objects = ['board materials'], who = {}) {
  const intent = boardPacket({ objects, constraints: [] });
  const missions = [];
  while (missions.length < count) {
    missions.push(await parties.mission(intent, { ...who, fields: { scope: undefined } }));
  }
  return missions;
}

/** Signs requests for a client's token endpoint, and checks the access tokens that come back. */
async function tokenEndpointOf({ metadata, credentials }) {
  const { origin, pathname: path, href } = new URL(metadata.token_endpoint);
  const keys = createLocalJWKSet(bodyOf(await send(metadata.jwks_uri)));
  const common = {
    authorization: `Basic ${btoa(`${credentials.client_id}:${credentials.client_secret}`)}`,
    'content-type': 'application/x-www-form-urlencoded',
  };
  return {
    request: async (key, body) => ({
      origin,
      path,
      method: 'POST',
      body,
      headers: { ...common, dpop: await key.proof('POST', href) },
    }),
    async check(answer, { id, key }) {
      const expected = { issuer: metadata.issuer, typ: 'at+jwt', algorithms: ['ES256'] };
      const { payload } = await jwtVerify(jsonOf(answer).access_token, keys, expected);
      if (payload.cnf.jkt === key.jkt && payload.mission?.id === id && payload.scope) return;
      throw new Error(`Not the token that was asked for: ${JSON.stringify(payload)}`);
    },
  };
}

/** Refreshes each of `grants` in turn. */
export async function refreshing(client, grants) {
  const endpoint = await tokenEndpointOf(client);
  return async (index) => {
    const grant = grants[index % grants.length];
    const body = `grant_type=refresh_token&refresh_token=${grant.tokens.refresh_token}`;
    const request = await endpoint.request(grant.key, body);
    return { run: (send) => send(request), check: (answer) => endpoint.check(answer, grant) };
  };
}

/** One operation is two requests: for an ID-JAG, and then for its local token. */
export async function handingOff({ clients, stack }, missions) {
  const here = await tokenEndpointOf(clients.agent);
  const there = await tokenEndpointOf(clients.agent_at_resource_as);
  return async (index) => {
    const mission = missions[index % missions.length];
    const exchange = new URLSearchParams({
      grant_type: grantType('token-exchange'),
      audience: stack.resource_as,
      requested_token_type: tokenType('id-jag'),
      subject_token: mission.tokens.refresh_token,
      subject_token_type: tokenType('refresh_token'),
    });
    const issue = await here.request(mission.key, String(exchange));
    const redeem = await there.request(
      mission.key,
      `grant_type=${grantType('jwt-bearer')}&assertion=`,
    );
    return {
      run: async (send) =>
        send({ ...redeem, body: redeem.body + jsonOf(await send(issue)).access_token }),
      check: (answer) => there.check(answer, mission),
    };
  };
}

/** Asks the decision point about one call under each Mission in turn, as an API would. */
export async function deciding({ clients, stack }, missions) {
  const origin = stack.mission_authority;
  const bodies = [];
  for (const mission of missions) {
    const evaluation = await evaluationOf(mission, stack.resources.signing, 'signatures.request');
    bodies.push(JSON.stringify(evaluation));
  }
  const token = await clients.receiver.serviceToken(origin, 'missions.decide');
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const request = { origin, path: '/access/v1/evaluation', method: 'POST', headers };
  return (index) => ({
    run: (send) => send({ ...request, body: bodies[index % bodies.length] }),
    check(answer) {
      if (jsonOf(answer).decision !== true) throw new Error(`Not a permit: ${answer.text}`);
    },
  });
}

export async function startPeer(flags = []) {
  const issuer = `http://localhost:${await freePort()}`;
  const client = { client_id: 'agent', client_secret: randomBytes(32).toString('hex') };
  const service = await startProcess(
    'peer',
    join(import.meta.dirname, 'peer-server.js'),
    {
      issuer,
      client,
      namespace: newNamespace(),
      grants: GRANTS,
      ...infrastructure(),
      resource: 'https://docs.example',
      scope: 'documents.read documents.write',
    },
    flags,
  );
  const { refreshTokens } = JSON.parse(
    /^{"msg":"listening".*/m.exec(readFileSync(service.logFile, 'utf8'))[0],
  );
  const grants = await Promise.all(
    refreshTokens.map(async (refresh_token) => ({
      key: await newKey(),
      tokens: { refresh_token },
    })),
  );
  return { service, refresh: await refreshing(await OAuthClient.discover(issuer, client), grants) };
}

export async function startFloor() {
  const issuer = `http://localhost:${await freePort()}`;
  const service = await startProcess('floor', join(import.meta.dirname, 'floor-server.js'), {
    issuer,
  });
  const grants = await Promise.all(
    Array.from({ length: GRANTS }, async () => ({ key: await newKey(), tokens: {} })),
  );
  return { service, refresh: await refreshing(await OAuthClient.discover(issuer, {}), grants) };
}
