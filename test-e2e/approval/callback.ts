import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll } from 'vitest';

/** Serves an empty page for a browser to return to, until the file's tests end. Gives its URL. */
export async function serveCallback() {
  const server = createServer((_request, response) => response.end());
  afterAll(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/callback`;
}
