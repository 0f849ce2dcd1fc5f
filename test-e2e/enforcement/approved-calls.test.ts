import {
  DecisionPoint,
  MemoryCache,
  MissionStatusSource,
  ProtectedResource,
} from '@missionbound/resource';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as FirstClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as FirstTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import canonicalize from 'canonicalize';
import { decodeJwt } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { evaluationOf } from '../clients/evaluation.js';
import { bodyOf, call, sha256 } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { tokenOf, Workload } from '../clients/workload.js';
import { addGateway } from '../gateway/gateway-settings.js';
import { readPage } from '../manual/page.js';
import { serveMail } from '../servers/mail.js';
import { authorityOf } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const mail = serveMail();

let stack;
let parties;
let urls;
useStack(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  async (settings, stack) => {
    const action = 'mail.send';
    const upstreams = { mail: { url: `${mail.url}/mcp`, protocol: 'legacy' } };
    const rest = { upstream: mail.url, routes: [{ method: 'POST', path: '/mail', action }] };
    ({ urls } = await addGateway(settings, stack, () => ({
      mcp: { tools: { upstreams, tools: { send: { action } } } },
      http: { rest, undecided: { ...rest, tier: 'RS-C' } },
    })));
    const { finance, docs } = stack.resources;
    settings['resource-server'].apis.docs.tier = 'RS-D';
    const held = {
      [urls.tools]: action,
      [urls.rest]: action,
      [urls.undecided]: action,
      [finance]: 'payments.create',
      [docs]: 'documents.write',
    };
    for (const listed of authorityOf(settings).catalog.resources) {
      if (!held[listed.resource]) continue;
      listed.asks_decision_point = true;
      listed.call_approval = { [held[listed.resource]]: {} };
    }
  },
);

const PAYMENT = { amount: '12.50', currency: 'USD' };
const URLS = { elicitation: { url: {} } };
const WAITS = { error: 'approval_required' };
const missionFor = (object) => parties.mission(boardPacket({ objects: [object], constraints: [] }));

async function atGateway(name) {
  const { refresh, key } = await missionFor(name);
  return { key, token: bodyOf(await refresh({ resource: urls[name] })).access_token };
}

async function atDemoApi(mission, resource) {
  const { access_token: grant } = bodyOf(await mission.idJag({ resource }));
  return {
    key: mission.key,
    token: bodyOf(await mission.redeem(grant, { resource })).access_token,
  };
}

/** The user opens the link, finds `text` on the page, and answers. */
async function answer(link, text, decision = 'approve') {
  const { member } = parties.users;
  const page = await member.visit(link);
  expect(page.text).toContain(text);
  await member.submit(page, 'button[name=decision]', { decision });
}

const SERVERS = {
  'the gateway': async () => ({
    ...(await atGateway('tools')),
    url: urls.tools,
    request: { name: 'send', arguments: { to: 'ann@example.com' } },
    shown: 'ann@example.com',
  }),
  McpGuard: async () => ({
    ...(await atDemoApi(await missionFor('vendor payments'), stack.resources.finance)),
    url: `${stack.resources.finance}/mcp`,
    request: { name: 'create_payment', arguments: PAYMENT },
    shown: 'create_payment',
  }),
};

async function connect({ url, token, key }, client, Transport = StreamableHTTPClientTransport) {
  const withToken = async (address, init) => {
    const headers = new Headers(init.headers);
    headers.set('authorization', `DPoP ${token}`);
    headers.set('dpop', await key.proof(init.method, url, { ath: sha256(token) }));
    return fetch(address, { ...init, headers });
  };
  await client.connect(new Transport(new URL(url), { fetch: withToken }));
  onTestFinished(() => client.close());
  return client;
}

describe.each(Object.keys(SERVERS))('through %s', (name) => {
  const info = { name: 'test', version: '1' };

  test('a client with no elicitation relays the link, and an approval works once', async () => {
    const { request, shown, ...server } = await SERVERS[name]();
    const client = await connect(server, new Client(info));
    const { structuredContent: refusal } = await client.callTool(request);
    await answer(refusal.approval_uri, shown);
    expect((await client.callTool(request)).isError).toBeFalsy();
    expect((await client.callTool(request)).structuredContent).toMatchObject(WAITS);
  });

  test('SDK 1.x gets a URL elicitation, and calls again', async () => {
    const { request, shown, ...server } = await SERVERS[name]();
    const first = new FirstClient(info, { capabilities: URLS });
    const client = await connect(server, first, FirstTransport);
    const { code, elicitations } = await client.callTool(request).catch((error) => error);
    expect(code).toBe(-32042);
    await answer(elicitations[0].url, shown);
    expect((await client.callTool(request)).isError).toBeFalsy();
  });

  test('on 2026-07-28, one call of the SDK lasts until the user has approved', async () => {
    const { request, shown, ...server } = await SERVERS[name]();
    const options = { capabilities: URLS, versionNegotiation: { mode: { pin: '2026-07-28' } } };
    const client = await connect(server, new Client(info, options));
    const answers = [];
    client.setRequestHandler('elicitation/create', ({ params }) => {
      answers.push(answer(params.url, shown));
      return { action: 'accept' };
    });
    expect((await client.callTool(request)).isError).toBeFalsy();
    expect(await Promise.all(answers)).toHaveLength(1);
  });
});

test('an HTTP API behind the gateway gets only the approved request, once', async () => {
  const { token, key } = await atGateway('rest');
  const post = (to) => call(`${urls.rest}/mail`, token, { key, method: 'POST', json: { to } });
  await answer((await post('ann@example.com')).body.approval_uri, 'ann@example.com');
  await answer((await post('eve@example.com')).body.approval_uri, 'eve@example.com', 'deny');
  expect((await post('eve@example.com')).body.error).toBe('access_denied');
  expect((await post('ann@example.com')).status).toBe(200);
  expect((await post('ann@example.com')).body).toMatchObject(WAITS);
  expect(mail.posted).toEqual([{ to: 'ann@example.com' }]);
});

test('an API that does not ask, though the catalog says so, refuses a held action', async () => {
  const { token, key } = await atGateway('undecided');
  const json = { to: 'unasked@example.com' };
  expect(await call(`${urls.undecided}/mail`, token, { key, method: 'POST', json })).toMatchObject({
    status: 502,
    body: { error_description: expect.stringContaining('needs tier RS-D and not RS-C') },
  });
  expect(mail.posted).not.toContainEqual(json);
});

test("a Resource AS's token says that its calls need a decision too", async () => {
  const { finance } = stack.resources;
  const { token } = await atDemoApi(await missionFor('vendor payments'), finance);
  expect(decodeJwt(token).needs_decision).toEqual([finance]);
});

test('so does a Txn-Token', async () => {
  const { docs } = stack.resources;
  const { refresh } = await parties.mission(boardPacket());
  const token = bodyOf(await refresh({ resource: docs })).access_token;
  const workload = await Workload.of(parties);
  const txnToken = tokenOf(await workload.txnToken(token, { scope: 'documents.write' }));
  expect(decodeJwt(txnToken).needs_decision).toEqual([docs]);
});

test('calls that reach the gateway together share one request for approval, and use it once', async () => {
  const { token, key } = await atGateway('rest');
  const json = { to: 'together@example.com' };
  const post = () => call(`${urls.rest}/mail`, token, { key, method: 'POST', json });
  const together = () => Promise.all([post(), post(), post(), post()]);
  const links = new Set((await together()).map(({ body }) => body.approval_uri));
  expect(links.size).toBe(1);
  await answer([...links][0], json.to);
  expect((await together()).map(({ status }) => status).sort()).toEqual([200, 403, 403, 403]);
  expect(mail.posted.filter(({ to }) => to === json.to)).toEqual([json]);
});

test('a repeat of an approved payment under its key gives the same payment', async () => {
  const { finance } = stack.resources;
  const { token, key } = await atDemoApi(await missionFor('vendor payments'), finance);
  const headers = { 'idempotency-key': 'inv-7' };
  const pay = () =>
    call(`${finance}/payments`, token, { key, method: 'POST', json: PAYMENT, headers });
  await answer((await pay()).body.approval_uri, '12.50');
  const payment = bodyOf(await pay());
  expect(bodyOf(await pay())).toEqual(payment);
});

test('a document that names no classification needs one approval', async () => {
  const { docs } = stack.resources;
  const { refresh, key } = await parties.mission(boardPacket());
  const token = bodyOf(await refresh({ resource: docs })).access_token;
  const url = `${docs}/folders/board-materials/documents`;
  const post = () => call(url, token, { key, method: 'POST', json: { title: 'Minutes of May' } });
  await answer((await post()).body.approval_uri, 'Minutes of May');
  expect((await post()).status).toBe(201);
});

const guide = readPage('docs/guides/approve-calls-at-an-api.md');

test("the guide's example for the library shows the whole call, and refuses as the guide says", async () => {
  const resource = stack.resources.finance;
  const origins = [stack.mission_authority];
  const { client_id: clientId, client_secret: clientSecret } = stack.clients.receiver;
  const client = { issuer: stack.authorization_server, clientId, clientSecret };
  const finance = new ProtectedResource({
    resource,
    trust: [{ issuer: stack.resource_as, tenants: ['example-corp'], origins }],
    actions: ['payments.create'],
    tier: 'RS-D',
    missionState: new MissionStatusSource({ origins, client, maxStalenessSeconds: 5 }),
    decisionPoint: new DecisionPoint({ origins, client }),
    cache: new MemoryCache(),
  });
  const { token, key } = await atDemoApi(await missionFor('vendor payments'), resource);
  const accountOf = (payee) => `the account of ${payee}`;
  async function pay(payee) {
    const url = `${resource}/payments`;
    const dpop = await key.proof('POST', url, { ath: sha256(token) });
    const request = { method: 'POST', url, headers: { authorization: `DPoP ${token}`, dpop } };
    const names = { finance, request, ...PAYMENT, memo: 'May', payee, accountOf };
    return guide.run('wholeCall:', names).catch((error) => error.toJSON());
  }

  const refusal = await pay('Ann Ltd');
  expect(Object.keys(refusal)).toEqual(
    expect.arrayContaining(Object.keys(JSON.parse(guide.blocks('json')[0]))),
  );
  await answer(refusal.approval_uri, 'the account of Ann Ltd');
  expect(await pay('Eve Ltd')).toMatchObject(WAITS);
  expect(await pay('Ann Ltd')).toBeUndefined();
});

test("the guide's example for an API without the library works", async () => {
  const source = guide.files()['authzen.js'];
  const { refusalOf } = await import(`data:text/javascript;base64,${btoa(source)}`);
  const caller = { as: 'receiver', scope: 'missions.decide' };
  const ask = async (json) =>
    bodyOf(await parties.api('POST', '/access/v1/evaluation', { ...caller, json }));
  const mission = await missionFor('vendor payments');
  const question = await evaluationOf(mission, stack.resources.finance, 'payments.create', PAYMENT);
  const pay = (payee) => refusalOf(question, { payee, ...PAYMENT }, { ask, canonicalize });

  await answer((await pay('Ann Ltd')).approval_uri, 'Ann Ltd');
  expect(await pay('Eve Ltd')).toMatchObject(WAITS);
  expect(await pay('Ann Ltd')).toBeUndefined();
});

describe('at the decision point', () => {
  const caller = { as: 'receiver', scope: 'missions.decide' };
  const post = async (path, json) =>
    bodyOf(await parties.api('POST', `/access/v1/${path}`, { ...caller, json }));
  async function paymentWith(members) {
    const mission = await missionFor('vendor payments');
    const asked = await evaluationOf(mission, stack.resources.finance, 'payments.create', PAYMENT);
    return { ...asked, context: { ...asked.context, ...members } };
  }

  test('the same call in one batch opens one approval, and uses it once', async () => {
    const asked = await paymentWith({ parameters: '{"payee":"Ann Ltd"}' });
    const batch = async () =>
      (await post('evaluations', { ...asked, evaluations: [{}, {}, {}] })).evaluations;
    const links = new Set((await batch()).map(({ context }) => context.call_approval.approval_uri));
    expect(links.size).toBe(1);
    await answer([...links][0], 'Ann Ltd');
    expect((await batch()).map(({ decision }) => decision)).toEqual([true, false, false]);
  });

  test("an API's own `tool` and `parameters` are taken, and shown to nobody", async () => {
    const asked = await paymentWith({ tool: 'pay', parameters: { payee: 'Ann Ltd' } });
    expect((await post('evaluation', asked)).context).toMatchObject({
      reason: 'policy',
      message: expect.stringContaining('did not offer its arguments'),
    });
  });
});
