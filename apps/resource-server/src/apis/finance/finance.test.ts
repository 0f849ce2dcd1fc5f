import { expect, test } from 'vitest';
import { Demo, refused } from '../../resource-server.fixture.js';

const demo = new Demo();
const payer = () => demo.client('finance', [['payments.create']]);

test('a token for one period reads that report and no other, and pays nothing', async () => {
  const client = await demo.client('finance', [['query_financials', { period: 'Q2 2026' }]]);
  expect(await client.get('/reports/Q2%202026')).toMatchObject({
    status: 200,
    body: { demo: true, period: 'Q2 2026' },
  });
  expect(await client.get('/reports/Q3%202026')).toEqual(refused(403, "not 'Q3 2026'"));
  expect(await client.post('/payments', { amount: 1, currency: 'USD' })).toEqual(
    refused(403, 'payments.create'),
  );
});

test.each([
  ['12.50', '12.50'],
  [0.1, '0.1'],
  [40, '40'],
  ['999999999999.999', '999999999999.999'],
])('a payment of %j is stored exactly', async (amount, stored) => {
  const client = await payer();
  const { status, body } = await client.post('/payments', { amount, currency: 'EUR' });
  expect({ status, ...body }).toMatchObject({ status: 201, amount: stored, currency: 'EUR' });
  expect(await demo.rows('payments', client.mission)).toMatchObject([
    { id: body.id, tenant: 'a', amount: stored, currency: 'EUR' },
  ]);
});

test.each([
  ...[0, '0.00', -1, '1e3', 1e-7, 0.1 + 0.2, '1,00', 'NaN', null, undefined].map((amount) => [
    { amount },
    'body.amount: expected a positive decimal',
  ]),
  [{ currency: 'dollars' }, 'body.currency'],
  [{ currency: undefined }, 'body.currency'],
])('a payment with %o is a 400, and is not stored', async (change, reason) => {
  const client = await payer();
  const payment = { amount: '1', currency: 'USD', ...change };
  expect(await client.post('/payments', payment)).toEqual(refused(400, reason));
  expect(await demo.rows('payments', client.mission)).toEqual([]);
});

test('an Idempotency-Key pays once, even with no decision point', async () => {
  const client = await payer();
  const pay = (amount, key = 'invoice-7') =>
    client.post('/payments', { amount, currency: 'USD' }, { 'idempotency-key': key });
  const [first, second] = await Promise.all([pay('5'), pay('5')]);
  expect(second).toEqual(first);
  expect(await pay('6')).toEqual(refused(422, 'another request'));
  expect(await pay('5', '')).toEqual(refused(400, 'Idempotency-Key'));
  expect(await demo.rows('payments', client.mission)).toMatchObject([{ id: first.body.id }]);
});
