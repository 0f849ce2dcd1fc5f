import { MissionStatusSource, TransactionResource } from '@missionbound/resource';
import { CONTINUATION } from '../clients/chain-service.js';
import { requestAccess } from '../clients/expansion.js';
import { call, send } from '../clients/oauth-client.js';
import { grantType, tokenType } from '../clients/parties.js';
import { SubAgent } from '../clients/sub-agent.js';
import { formOf } from '../clients/user-agent.js';

const MISSION_ACCESS = ['access token', 'reference token'];
const REFRESH = ['refresh token', "sub-agent's refresh token"];
const SERVICE = [
  'plain access token',
  'operator token',
  'Status token',
  'decision token',
  'stream token',
];

const asStatus = (promise) =>
  promise.then(
    () => ({ status: 200 }),
    (error) => ({ status: error.status ?? (error.code ? 401 : 500) }),
  );

/**
 * Every place that accepts a token, and the kinds that it takes. Each is presented with its own key
 * and client, so that nothing but its kind is wrong. Those that spend a token come last.
 */
export function placesOf(
  parties,
  { mission, service, workload, verifier, notification, code, intent, refused },
) {
  const { stack, clients } = parties;
  const { resources, mission_authority: origin, resource_as } = stack;
  const place = (takes, present) => ({ takes, present });

  const grant = (fields) => (held) =>
    held.client.post('token', { ...held.fields, ...fields(held.token) }, held.key);
  const exchange =
    (type, fields = async () => ({})) =>
    async ({ client, token, key }) =>
      client.post(
        'token',
        {
          grant_type: grantType('token-exchange'),
          subject_token: token,
          subject_token_type: type,
          ...(await fields()),
        },
        key,
      );
  const forIdJag = async () => ({
    requested_token_type: tokenType('id-jag'),
    audience: resource_as,
  });
  const forGrant = async () => ({ requested_token_type: tokenType('jwt'), audience: resource_as });
  const forSubAgent = async () => (await SubAgent.named(stack, 'helper')).asActor();
  const api =
    (url, options = {}) =>
    ({ token, key, bearer }) =>
      call(url, token, { key: bearer ? undefined : key, ...options });
  const asBearer =
    (url, options = {}) =>
    ({ token }) =>
      call(url, token, options);
  const post = (json) => ({ method: 'POST', json });
  const introspection = (party) => async (held) => {
    const { status, body } = await held[party].post('introspection', { token: held.token });
    return { status: status === 200 && !body.active ? 400 : status };
  };

  const { client_id: clientId, client_secret: clientSecret } = stack.clients.receiver;
  const inside = new TransactionResource({
    tier: 'RS-B',
    trustDomain: stack.trust_domain,
    resource: resources.docs,
    authorizationServers: [stack.authorization_server],
    tenants: ['example-corp'],
    actions: ['documents.read'],
    missionState: new MissionStatusSource({
      origins: [origin],
      maxStalenessSeconds: 0,
      client: { issuer: stack.authorization_server, clientId, clientSecret },
    }),
  });
  const listTools = async ({ token, key, bearer }) => {
    const url = `${resources.finance}/mcp`;
    const json = { jsonrpc: '2.0', id: 1, method: 'tools/list' };
    return call(url, token, {
      ...post(json),
      key: bearer ? undefined : key,
      headers: { accept: 'application/json, text/event-stream' },
    });
  };
  const question = {
    subject: { type: 'user', id: 'a' },
    action: { name: 'b' },
    resource: { type: 'c', id: 'd' },
  };
  const status = { mission_id: mission.id, audience: resources.docs, nonce: 'once' };

  return {
    'docs API': place(
      [...MISSION_ACCESS, 'plain access token'],
      api(`${resources.docs}/folders/board-materials/documents`),
    ),
    'signing API': place(
      ['local token'],
      api(`${resources.signing}/requests`, post({ title: 'Q2' })),
    ),
    'finance tools': place(['tool list token'], listTools),
    'Txn-Token header': place(['Txn-Token'], ({ token }) =>
      asStatus(inside.authorize({ headers: { 'txn-token': token } }, { action: 'documents.read' })),
    ),
    UserInfo: place(['access token'], api(clients.agent.metadata.userinfo_endpoint)),
    'Mission API': place(['operator token'], api(`${origin}/missions/${mission.id}`)),
    'Mission Status': place(
      ['Status token'],
      api(`${origin}/mission/status`, { method: 'POST', form: status }),
    ),
    'decision point': place(
      ['decision token'],
      api(`${origin}/access/v1/evaluation`, post(question)),
    ),
    projection: place(['projection assertion'], asBearer(`${origin}/projection/read`, post([]))),
    'stream management': place(['stream token'], api(`${stack.ssf_transmitter}/ssf/stream`)),
    'delegated validation': place(['validation assertion'], async ({ token }) => {
      const { status } = await call(`${resource_as}/mission/validate-authority`, token, post({}));
      // The authority tells only a caller that it knows what is wrong with the body.
      return { status: status === 400 ? 200 : status };
    }),
    'event receiver': place(['SET'], ({ token }) =>
      send(new URL('/ssf/events', resources.docs), {
        method: 'POST',
        headers: { 'content-type': 'application/secevent+jwt' },
        body: token,
      }),
    ),
    webhook: place(['notification'], ({ token }) =>
      asStatus(verifier.verify(`Bearer ${token}`, notification.body)),
    ),
    introspection: place(
      [...MISSION_ACCESS, ...REFRESH, ...SERVICE, 'ID-JAG'],
      introspection('client'),
    ),
    "Resource AS's introspection": place(['local token'], introspection('there')),
    id_token_hint: place(['ID Token'], ({ token }) =>
      clients.agent.post('backchannel_authentication', {
        scope: 'openid',
        id_token_hint: token,
        mission_intent: JSON.stringify(intent),
      }),
    ),
    client_instance_assertion: place(['instance assertion'], async ({ token, key }) => {
      const url = clients.agent.metadata.token_endpoint;
      const fields = {
        grant_type: 'refresh_token',
        refresh_token: 'unknown',
        client_id: stack.clients.agent.client_id,
      };
      const body = formOf({ ...fields, client_instance_assertion: token });
      const { body: answer } = await send(url, {
        method: 'POST',
        headers: { dpop: await key.proof('POST', url) },
        body,
      });
      // The refresh token is looked at only once the client is known.
      return { status: answer.error === 'invalid_grant' ? 200 : 401 };
    }),

    refresh: place(
      REFRESH,
      grant((refresh_token) => ({ grant_type: 'refresh_token', refresh_token })),
    ),
    'exchange of an access token': place(MISSION_ACCESS, exchange(tokenType('access_token'))),
    'delegation of an access token': place(
      MISSION_ACCESS,
      exchange(tokenType('access_token'), forSubAgent),
    ),
    'delegation of a refresh token': place(
      REFRESH,
      exchange(tokenType('refresh_token'), forSubAgent),
    ),
    'ID-JAG for a refresh token': place(REFRESH, exchange(tokenType('refresh_token'), forIdJag)),
    'ID-JAG for an ID Token': place(['ID Token'], exchange(tokenType('id_token'), forIdJag)),
    'ID-JAG for an access token': place([], exchange(tokenType('access_token'), forIdJag)),
    'ID-JAG for a Txn-Token': place([], exchange(tokenType('txn_token'), forIdJag)),
    'access token for an ID Token': place([], exchange(tokenType('id_token'))),
    'access token for a Txn-Token': place([], exchange(tokenType('txn_token'))),
    'access token for a continuation': place([], exchange(CONTINUATION)),
    'chaining grant for a continuation': place([], exchange(CONTINUATION, forGrant)),
    'Txn-Token service': place(MISSION_ACCESS, ({ token }) => workload.txnToken(token)),
    'chaining grant for a Txn-Token': place(
      ['Txn-Token'],
      exchange(tokenType('txn_token'), forGrant),
    ),
    'chain authority': place(['local token'], ({ token }) => service.ask(token)),

    'ID-JAG for a continuation': place(
      ['continuation assertion'],
      exchange(CONTINUATION, forIdJag),
    ),
    actor_token: place(['instance assertion'], ({ token }) =>
      mission.exchange({ actor_token: token, actor_token_type: tokenType('client-instance-jwt') }),
    ),
    'jwt-bearer': place(['ID-JAG', 'chaining grant'], ({ there, token, key }) =>
      there.post('token', { grant_type: grantType('jwt-bearer'), assertion: token }, key),
    ),
    authorization_code: place(
      ['code'],
      grant((token) => ({ ...code, code: token })),
    ),
    deferred_code: place(
      ['deferred code'],
      grant((deferred_code) => ({ grant_type: grantType('deferred_code'), deferred_code })),
    ),
    CIBA: place(
      ['CIBA request'],
      grant((auth_req_id) => ({ grant_type: 'urn:openid:params:grant-type:ciba', auth_req_id })),
    ),
    'access request': place(['ticket'], ({ token, key }) =>
      requestAccess({ ...refused, ticket: token }, key),
    ),
  };
}
