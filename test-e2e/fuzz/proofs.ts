import { importJWK } from 'jose';
import { call, newKey, send, sha256 } from '../clients/oauth-client.js';
import { grantType, secondsFromNow, tokenType } from '../clients/parties.js';
import { formOf } from '../clients/user-agent.js';
import { ACCEPTED, inTurn, outcomeOf } from './fuzz.js';
import { freshClaims, signed } from './jwt.js';
import { entriesAt } from './requests.js';
import { clientKey, KEYED_CLIENT, missionPage } from './services.js';

const documentsOf = ({ resources }) => `${resources.docs}/folders/board-materials/documents`;

export async function dpopProofs({ parties, stack }) {
  const { key, tokens } = await parties.mission();
  const { agent } = parties.clients;
  const { access_token, refresh_token } = tokens;
  const documents = documentsOf(stack);
  const places = [
    {
      claims: { htm: 'POST', htu: agent.metadata.token_endpoint },
      post: (dpop) =>
        agent.post('token', { grant_type: 'refresh_token', refresh_token }, undefined, { dpop }),
    },
    {
      claims: { htm: 'GET', htu: documents, ath: sha256(access_token) },
      post: (dpop) => send(documents, { headers: { authorization: `DPoP ${access_token}`, dpop } }),
    },
  ];
  let place;
  return {
    valid(index) {
      place = inTurn(index, places);
      return {
        header: { alg: 'ES256', typ: 'dpop+jwt', jwk: key.publicJwk },
        claims: { ...freshClaims(), ...place.claims, nonce: 'unasked' },
      };
    },
    attempt: async (proof) => outcomeOf(await place.post(await signed(proof, key.privateKey))),
  };
}

export const clientAssertions = ({ stack }) => ({
  valid: () => ({
    header: { alg: 'ES256', typ: 'client-authentication+jwt', kid: 'one' },
    claims: {
      ...freshClaims(),
      iss: KEYED_CLIENT,
      sub: KEYED_CLIENT,
      aud: [stack.authorization_server],
    },
  }),
  async attempt(assertion) {
    const body = formOf({
      grant_type: 'client_credentials',
      resource: stack.mission_authority,
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await signed(assertion, clientKey.privateKey),
    });
    return outcomeOf(await send(`${stack.authorization_server}/token`, { method: 'POST', body }));
  },
});

/** Each names a delegate, and then authenticates it. */
export async function instanceAssertions(scene) {
  const { parties, stack } = scene;
  const { client_id, instance_issuer } = stack.clients.agent;
  const { iss, jwk } = instance_issuer;
  const [mission, key, issuerKey] = [await parties.mission(), await newKey(), await importJWK(jwk)];
  const url = `${stack.authorization_server}/token`;
  return {
    valid: () => ({
      header: { alg: jwk.alg, kid: jwk.kid, typ: 'client-instance+jwt' },
      claims: {
        ...freshClaims(),
        iss,
        sub: 'helper',
        sub_profile: 'ai_agent',
        client_id,
        aud: stack.authorization_server,
        cnf: { jkt: key.jkt },
      },
    }),
    async attempt(input) {
      const assertion = await signed(input, issuerKey);
      const delegated = await mission.exchange({
        subject_token: mission.tokens.refresh_token,
        subject_token_type: tokenType('refresh_token'),
        actor_token: assertion,
        actor_token_type: tokenType('client-instance-jwt'),
      });
      const { access_token, refresh_token = 'none' } = delegated.body;
      if (access_token) outcomeOf(await call(documentsOf(stack), access_token, { key }));
      const body = formOf({
        grant_type: 'refresh_token',
        refresh_token,
        client_id,
        client_instance_assertion: assertion,
      });
      const headers = { dpop: await key.proof('POST', url) };
      const used = outcomeOf(await send(url, { method: 'POST', headers, body }));
      return outcomeOf(delegated) === ACCEPTED ? used : outcomeOf(delegated);
    },
    finish: () => missionPage(scene, mission.id),
  };
}

/** An ID-JAG from another issuer that the Resource AS trusts. The token for it is then used. */
export async function idJags({ parties, stack, accessServer: mock }) {
  const client = parties.clients.agent_at_resource_as;
  const key = await newKey();
  const { signing } = entriesAt(stack.resources);
  return {
    valid: (index) => ({
      header: { alg: 'EdDSA', typ: 'oauth-id-jag+jwt', kid: mock.key.publicJwk.kid },
      claims: {
        ...freshClaims(),
        iss: mock.issuer,
        sub: 'someone',
        aud: stack.resource_as,
        client_id: client.credentials.client_id,
        tenant: 'example-corp',
        resource: signing.resource,
        scope: 'signatures.request',
        cnf: { jkt: key.jkt },
        auth_time: freshClaims().iat,
        acr: 'gold',
        amr: ['pwd'],
        authorization_details: [signing],
        act: { iss: mock.issuer, sub: 'helper', act: { iss: mock.issuer, sub: 'planner' } },
        client_context: { type: 'purpose', kind: 'urn:example:kind', id: 'inv_1' },
        ...inTurn(index, [
          { mission: { id: 'msn_1', origin: mock.issuer, expiry: secondsFromNow(3600) } },
          {},
        ]),
      },
    }),
    async attempt(grant) {
      const assertion = await signed(grant, mock.key.privateKey);
      const fields = { grant_type: grantType('jwt-bearer'), assertion };
      const answer = await client.post('token', fields, key);
      const token = answer.body.access_token;
      if (!token) return outcomeOf(answer);
      outcomeOf(await client.post('introspection', { token }));
      const json = { title: 'Minutes' };
      outcomeOf(await call(`${signing.resource}/requests`, token, { key, method: 'POST', json }));
      return ACCEPTED;
    },
  };
}
