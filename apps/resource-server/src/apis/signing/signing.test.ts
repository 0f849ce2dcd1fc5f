import { expect, test } from 'vitest';
import { Demo, refused } from '../../resource-server.fixture.js';

const demo = new Demo();
const signer = (constraints) => demo.client('signing', [['signatures.request', constraints]]);

test('a signature request is stored under its id', async () => {
  const client = await signer();
  const { status, body } = await client.post('/requests', { title: 'Board packet' });
  expect(status).toBe(201);
  expect(await demo.rows('signature_requests', client.mission)).toMatchObject([
    { id: body.id, tenant: 'a', title: 'Board packet', subject: 'user-1' },
  ]);
});

test('a constraint that this API does not enforce permits nothing', async () => {
  const client = await signer({ signers: 2 });
  expect(await client.post('/requests', { title: 'x' })).toEqual(refused(403, "'signers'"));
});

test.each([undefined, ' ', 7, 'x'.repeat(1001)])('bad title %# is a 400', async (title) => {
  expect(await (await signer()).post('/requests', { title })).toEqual(refused(400, 'body.title'));
});
