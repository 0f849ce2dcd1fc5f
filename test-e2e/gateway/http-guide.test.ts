import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Api } from '../../apps/gateway/src/http/proxy.fixture.js';
import { administratorOf } from '../clients/administrator.js';
import { readPage } from '../manual/page.js';
import { authorityOf } from '../stack/test-stack.js';
import { useGateway } from './use-gateway.js';

const api = new Api();

const policy = readPage('docs/guides/entitlements.md').block('Missionbound::Group');
const gateway = useGateway(settingsOfGuide, {
  configure: (settings) => Object.assign(authorityOf(settings), { decisions: { policy } }),
});

function settingsOfGuide({ url, stack }) {
  const guide = readPage('docs/guides/gateway-http.md').with({
    'https://auth.example': stack.authorization_server,
    'https://gateway.example': url,
    '{ env: BILLING_KEY }': 'the-key',
  });
  const [{ http }, catalog] = guide.blocks('yaml').map((yaml) => parse(yaml));
  const billing = { ...http.billing, allow_bearer: false };
  // The guide's catalog does not list this action as spending.
  const spend = { amount: { value: '5' }, currency: 'USD' };
  billing.routes.push({ ...billing.routes[0], path: '/customers/{id}/report', spend });
  return {
    http: { billing, deduplicating: { ...billing, deduplicates: true } },
    addresses: { 'http://billing.internal': api.url },
    catalog,
  };
}

async function missionAt(name, amount = '20') {
  const context = { max_budget: { amount, currency: 'USD' }, customer: 'c1' };
  const mission = await gateway.mission(name, { context });
  const refund = (amount, headers = {}, customer = 'c1') =>
    mission.call('/refunds', { method: 'POST', json: { customer, amount }, headers });
  return { ...mission, refund };
}

const answerWith = (status) => {
  api.answer = (_, response) => response.writeHead(status).end();
};

test("the guide's API is held to the Mission, until that is revoked", async () => {
  const { id, call } = await missionAt('billing');
  expect((await call('/customers/c1/invoices')).body).toBe('ok');
  expect((await call('/customers/c2/invoices')).body.error_description).toContain('c2');
  expect((await call('/customers')).body.error_description).toContain('No route');
  await gateway.parties.move(id, 'revoke');
  expect((await call('/customers/c1/invoices')).body.mission_state).toBe('revoked');

  expect(api.received).toMatchObject([
    {
      url: '/v1/customers/c1/invoices',
      headers: { 'x-api-key': 'the-key', 'missionbound-mission': id },
    },
  ]);
  expect(JSON.stringify(await gateway.parties.log(id))).toContain('GET /customers');
});

test('a refused refund costs nothing, and one that may have been made counts', async () => {
  const { refund } = await missionAt('billing');
  answerWith(422);
  expect((await refund(15)).status).toBe(422);
  answerWith(500);
  expect((await refund(15)).status).toBe(500);
  answerWith(201);
  expect((await refund(15)).body.mission_constraint).toBe('max_budget');
  expect((await refund(5)).status).toBe(201);
});

test('a repeated Idempotency-Key does not reach the API', async () => {
  const { refund } = await missionAt('billing');
  const headers = { 'idempotency-key': 'k1' };
  expect((await refund(5, headers)).status).toBe(200);
  expect(await refund(5, headers)).toMatchObject({
    status: 409,
    body: { error: 'duplicate_request' },
  });
  expect(api.received).toMatchObject([{ headers }]);
});

test('an API that deduplicates gets the repeat, which is counted once', async () => {
  const { refund } = await missionAt('deduplicating');
  const headers = { 'idempotency-key': 'k1' };
  const next = api.next();
  const first = refund(15, headers);
  const { response } = await next;
  const nextAgain = api.next();
  const repeat = refund(15, headers);
  const again = await nextAgain;

  response.writeHead(429).end();
  expect((await first).status).toBe(429);
  again.response.writeHead(201).end();
  expect((await repeat).status).toBe(201);
  answerWith(201);
  expect((await refund(15)).body.mission_constraint).toBe('max_budget');
  expect((await refund(5)).status).toBe(201);
});

test('an amount that the catalog would not count does not reach the API', async () => {
  const { call } = await missionAt('billing');
  expect(await call('/customers/c1/report')).toMatchObject({
    status: 403,
    body: { error_description: expect.stringContaining("list 'invoices.read' under spending") },
  });
  expect(api.received).toEqual([]);
});

test('the policy in the guide to groups keeps large amounts to one group', async () => {
  const { refund } = await missionAt('billing', '20000');
  answerWith(201);
  expect([(await refund(5000)).status, (await refund(5001)).status]).toEqual([201, 403]);
  const administrator = await administratorOf(gateway.stack);
  await administrator.put('/groups/treasury', { members: ['demo-member'] });
  expect((await refund(5001)).status).toBe(201);
});
