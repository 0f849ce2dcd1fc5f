import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { Outbound } from './outbound.js';

const routes = {
  '/echo': async (request, response) => response.end(request.headers.note + (await text(request))),
  '/large': (_, response) => response.end('x'.repeat(1001)),
  '/moved': (_, response) => response.writeHead(307, { location: '/echo' }).end(),
  '/silent': () => {},
  '/stalled': (_, response) => response.write('x'),
  '/cut': (request, response) => response.write('x', () => request.socket.destroy()),
};
const server = createServer((request, response) => routes[request.url](request, response));
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close().closeAllConnections());

const PUBLIC = 'http://127.0.0.1:1';
const outbound = new Outbound({ [PUBLIC]: `http://127.0.0.1:${server.address().port}` });
const usual = { headers: { note: 'a' }, body: 'é€', timeoutMs: 20_000, maxResponseBytes: 1001 };
const post = (path, changes) => outbound.post(PUBLIC + path, { ...usual, ...changes });

test('a post is dialled at the address of its peer', async () => {
  expect(await post('/echo')).toEqual({ status: 200, text: 'aé€' });
});

test('a redirect is not followed', async () => {
  expect(await post('/moved')).toEqual({ status: 307, text: '' });
});

test('an answer may fill the size cap, and not exceed it', async () => {
  expect((await post('/large')).text).toHaveLength(1001);
  await expect(post('/large', { maxResponseBytes: 1000 })).rejects.toMatchObject({
    status: 503,
    cause: { message: 'The response is larger than 1000 bytes' },
  });
});

test.each(['/silent', '/stalled'])('a peer that is %s is unavailable in time', async (path) => {
  const error = await post(path, { timeoutMs: 100 }).catch((thrown) => thrown);
  expect(error).toMatchObject({ status: 503, cause: { message: 'No answer in 100 ms' } });
  expect(error.cause).not.toHaveProperty('code');
});

test('half an answer is a failed connection', async () => {
  await expect(post('/cut')).rejects.toMatchObject({ status: 503, cause: { code: 'ECONNRESET' } });
});
