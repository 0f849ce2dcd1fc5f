import { expect, test } from 'vitest';
import { Demo, refused } from '../../resource-server.fixture.js';

const demo = new Demo();
const BOTH = 'documents.read documents.write';
const path = (folder) => `/folders/${encodeURIComponent(folder)}/documents`;
const within = (folder, ...classifications) =>
  demo.client(
    'docs',
    (classifications.length ? classifications : [undefined]).map((classification) => [
      BOTH,
      { classification, folder },
    ]),
  );
const titles = async (client, folder) =>
  (await client.get(path(folder))).body.items.map(({ title }) => title);

test("a document comes back as it was sent, under the server's own id", async () => {
  const folder = 'Q2 / résumé';
  const client = await within(folder);
  const sent = { title: "<b>'; --", content: { slides: [1, 2] } };
  const created = await client.post(path(folder), { ...sent, id: 'mine', folder: 'other' });
  expect(created).toMatchObject({
    status: 201,
    body: { ...sent, id: expect.stringMatching(/^doc_/), folder, classification: null },
  });
  expect((await client.get(path(folder))).body).toEqual({
    items: [created.body],
    next_cursor: null,
  });
});

test('another folder is refused, and nothing is stored', async () => {
  const client = await within('board', 'confidential');
  const refusal = refused(403, "'folder' allows 'board', not 'payroll'");
  expect(await client.get(path('payroll'))).toEqual(refusal);
  expect(await client.post(path('payroll'), { title: 'x' })).toEqual(refusal);
  expect(await demo.rows('documents', client.mission)).toEqual([]);
});

test('reading does not allow writing', async () => {
  const reader = await demo.client('docs', [['documents.read']]);
  expect(await reader.post(path('board'), {})).toEqual(refused(403, 'documents.write'));
});

test("a document takes the token's classification, and cannot have another", async () => {
  const client = await within('board', 'confidential');
  expect((await client.post(path('board'), {})).body.classification).toBe('confidential');
  expect(await client.post(path('board'), { classification: 'public' })).toEqual(
    refused(403, "allows 'confidential', not 'public'"),
  );
});

test('a read returns only the classifications that the token allows', async () => {
  const unlimited = await within('mixed');
  for (const classification of [undefined, 'public', 'confidential', 'secret']) {
    await unlimited.post(path('mixed'), { title: classification ?? 'none', classification });
  }
  expect(await titles(unlimited, 'mixed')).toEqual(['secret', 'confidential', 'public', 'none']);
  expect(await titles(await within('mixed', 'public'), 'mixed')).toEqual(['public']);
  expect(await titles(await within('mixed', 'public', 'secret'), 'mixed')).toEqual([
    'secret',
    'public',
  ]);
});

test('a clearance in one folder says nothing of another', async () => {
  await (await within('one')).post(path('one'), { classification: 'secret' });
  const client = await demo.client('docs', [
    [BOTH, { folder: 'one', classification: 'public' }],
    [BOTH, { folder: 'two', classification: 'secret' }],
  ]);
  expect(await titles(client, 'one')).toEqual([]);
});

test("one tenant does not see another's documents", async () => {
  await (await within('shared')).post(path('shared'), { title: 'of a' });
  const server = await demo.start({ tenant: 'b', mission_state: 'status' });
  const other = await demo.client('docs', [[BOTH]], { server, tenant: 'b' });
  await other.post(path('shared'), { title: 'of b' });
  expect(await titles(other, 'shared')).toEqual(['of b']);
});

test('a large folder comes in pages', async () => {
  const client = await within('large');
  for (let n = 0; n < 101; n++) await client.post(path('large'), { n });
  const first = (await client.get(path('large'))).body;
  const second = (await client.get(`${path('large')}?cursor=${first.next_cursor}`)).body;
  expect(first.items).toHaveLength(100);
  expect(second).toMatchObject({ items: [{ n: 0 }], next_cursor: null });
  expect(await client.get(`${path('large')}?cursor=x`)).toEqual(refused(400, 'cursor'));
});

test.each([
  ['no body', 'board', undefined, 'expected an object'],
  ['a list', 'board', [], 'expected an object'],
  ['a title that is not text', 'board', { title: 1 }, 'body.title'],
  ['a classification that is not text', 'board', { classification: [] }, 'body.classification'],
  ['U+0000 in the body', 'board', { title: '\0' }, 'U+0000'],
  ['U+0000 in the folder', '\0', {}, 'U+0000'],
  ['a long folder name', 'x'.repeat(201), {}, 'folder'],
])('%s is a 400', async (_name, folder, body, reason) => {
  const client = await demo.client('docs', [[BOTH]]);
  expect(await client.post(path(folder), body)).toEqual(refused(400, reason));
});
