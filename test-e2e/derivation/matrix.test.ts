import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { NotificationVerifier } from '@missionbound/agent';
import { bindingOf } from '@missionbound/authority-client';
import { KeyRing } from '@missionbound/platform';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { Pool } from 'undici';
import { afterAll, expect, test, vi } from 'vitest';
import { ChainService } from '../clients/chain-service.js';
import { bodyOf } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { SubAgent } from '../clients/sub-agent.js';
import { tokenOf, Workload } from '../clients/workload.js';
import { authorityOf } from '../stack/test-stack.js';
import { useAauth } from '../stack/use-stack.js';
import { aauthOf, withOwnPersonServer } from './aauth.js';
import { STARTS, withEveryGrant } from './credentials.js';
import { placesOf } from './places.js';

const notifications = [];
const approvers = createServer(async (request, response) => {
  notifications.push({
    token: request.headers.authorization.split(' ')[1],
    body: await text(request),
  });
  response.end();
});
await once(approvers.listen(0, '127.0.0.1'), 'listening');
const webhook = `http://127.0.0.1:${approvers.address().port}/`;

// The services share this process, so what they send each other passes here.
const sent = vi.spyOn(Pool.prototype, 'dispatch');
afterAll(() => {
  vi.restoreAllMocks();
  approvers.close().closeAllConnections();
});
const overheard = (typ, test = (_claims) => true) =>
  vi.waitUntil(
    () =>
      sent.mock.calls
        .flatMap(([{ headers, body }]) => [headers?.authorization?.split(' ')[1], body])
        .filter((value) => typeof value === 'string' && /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/.test(value))
        .findLast((jwt) => decodeProtectedHeader(jwt).typ === typ && test(decodeJwt(jwt))),
    { timeout: 30_000 },
  );

/** An overheard assertion would be bound to its own call, and so would pass nowhere. */
function issuerAssertion() {
  const keys = stack.services['authorization-server'].app().get(KeyRing);
  return keys.sign('projection-issuer+jwt', {
    aud: stack.mission_authority,
    exp: Math.floor(Date.now() / 1000) + 90,
    call: bindingOf('read', '[]'),
  });
}

let stack;
let parties;
useAauth(
  'mas',
  (...ready) => ([stack, parties] = ready),
  (settings, demo) => {
    withEveryGrant(settings, demo);
    withOwnPersonServer(settings);
    settings['authorization-server'].delegation = { opaque_depth: 1 };
    authorityOf(settings).approvals.webhooks = [{ tenant: 'example-corp', url: webhook }];
  },
);

/** One of each kind, with what its rightful holder has: a key, and its clients at both servers. */
async function mint() {
  const { clients } = parties;
  const { resources, mission_authority: origin } = stack;
  const intent = boardPacket({ objects: ['board materials', 'signing workflow', 'Q2 financials'] });
  const hint = {
    type: 'resource_access',
    resource: resources.finance,
    source_uri: `${resources.finance}/mcp`,
    operation_ref: 'mcp:tool/query_financials',
  };
  bodyOf(await parties.push(intent, { authorization_details: JSON.stringify([hint]) }));
  const [code, ciba, deferred] = [
    await STARTS.authorization_code(parties, intent),
    await STARTS.ciba(parties, intent),
    await STARTS.deferred_code(parties, intent),
  ];

  const mission = await parties.mission(intent);
  const child = await (await SubAgent.named(stack, 'child')).from(mission);
  const grandchild = await (await SubAgent.named(stack, 'grandchild')).from(child, 'access_token');
  const forSigning = async () => tokenOf(await mission.idJag({ resource: resources.signing }));
  const local = tokenOf(await mission.redeem(await forSigning()));
  const service = await ChainService.behind(stack, 'signing');
  const workload = await Workload.of(parties);
  const { txnToken } = await workload.begin(mission);
  const { body: refused } = await mission.refresh({ resource: resources.calendar });
  const newcomer = await SubAgent.named(stack, 'newcomer');
  const status = {
    as: 'docs_api',
    scope: 'missions.status',
    form: { mission_id: mission.id, audience: resources.docs, nonce: 'once' },
  };
  const notification = await vi.waitUntil(() => notifications[0], { timeout: 30_000 });

  const aauth = await aauthOf(parties, mission.key);

  const agent = { key: mission.key, client: clients.agent, there: clients.agent_at_resource_as };
  const byWorkload = {
    key: workload.key,
    client: clients.workload,
    there: clients.workload_at_resource_as,
  };
  const bearer = async (name, resource, scope) => ({
    token: await clients[name].serviceToken(resource, scope),
    client: clients[name],
    bearer: true,
  });
  const kinds = {
    code: { token: code.code, fields: code },
    'CIBA request': { token: ciba.auth_req_id },
    'deferred code': { token: deferred.deferred_code, fields: deferred },
    'refresh token': { token: mission.tokens.refresh_token },
    'ID Token': { token: mission.tokens.id_token },
    'access token': { token: mission.tokens.access_token },
    "sub-agent's refresh token": { token: child.tokens.refresh_token, key: child.key },
    'reference token': { token: grandchild.tokens.access_token, key: grandchild.key },
    'instance assertion': { token: await newcomer.assertion(), key: newcomer.key },
    'ID-JAG': { token: await forSigning() },
    'local token': { token: local },
    'continuation assertion': {
      token: await service.assertion(local),
      key: service.key,
      client: service.idp,
      there: service.home,
    },
    'Txn-Token': { token: txnToken, ...byWorkload },
    'chaining grant': { token: tokenOf(await workload.chain(txnToken)), ...byWorkload },
    ticket: { token: refused.ticket },
    'plain access token': await bearer('legacy', resources.docs, 'documents.read'),
    'operator token': await bearer('operator', origin, 'missions.manage'),
    'Status token': await bearer('docs_api', origin, 'missions.status'),
    'decision token': await bearer('receiver', origin, 'missions.decide'),
    'stream token': await bearer('receiver', stack.ssf_transmitter, 'ssf.manage'),
    'tool list token': {
      token: await overheard('at+jwt', ({ scope }) => scope === 'mcp.tools.list'),
      bearer: true,
    },
    'Status response': { token: bodyOf(await parties.api('POST', '/mission/status', status)) },
    'audit heads': {
      token: bodyOf(await parties.api('GET', `/missions/${mission.id}/lineage`)).signed_heads,
    },
    SET: { token: await overheard('secevent+jwt') },
    notification,
    ...aauth.kinds,
    'projection assertion': { token: await issuerAssertion() },
    'validation assertion': { token: await overheard('validation-consumer+jwt') },
  };
  const verifier = new NotificationVerifier({ origin, url: webhook });
  return {
    kinds: Object.entries(kinds).map(([name, own]) => ({ ...agent, name, ...own })),
    places: {
      ...aauth.places,
      ...placesOf(parties, {
        mission,
        service,
        workload,
        verifier,
        notification,
        code,
        intent,
        refused,
      }),
    },
  };
}

test('every kind of token passes only where it is meant to', async () => {
  const { kinds, places } = await mint();
  expect(kinds.filter(({ token }) => typeof token !== 'string')).toEqual([]);
  const passed = Object.fromEntries(Object.keys(places).map((place) => [place, []]));

  // The wrong pairs go first, so the right ones also show that a refusal spends nothing.
  for (const intended of [false, true]) {
    for (const [place, { takes, present }] of Object.entries(places)) {
      const own = kinds.filter(({ name }) => takes.includes(name) === intended);
      const answers = await Promise.all(own.map(present));
      expect(
        answers.filter(({ status }) => status >= 500),
        place,
      ).toEqual([]);
      passed[place].push(
        ...own.filter((_, index) => answers[index].status < 300).map(({ name }) => name),
      );
    }
  }

  for (const [place, { takes }] of Object.entries(places)) {
    expect.soft(passed[place].toSorted(), place).toEqual(takes.toSorted());
  }
  const unused = kinds.filter(({ name }) => !Object.values(passed).flat().includes(name));
  // No endpoint takes these two: they are read by the client that asked for them.
  expect(unused.map(({ name }) => name)).toEqual(['Status response', 'audit heads']);
});
