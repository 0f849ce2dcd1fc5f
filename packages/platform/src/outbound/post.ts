import * as http from 'node:http';
import * as https from 'node:https';

export interface Post {
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  maxResponseBytes: number;
}

export interface PostAnswer {
  status: number | undefined;
  text: string;
}

/** Follows no redirect. Only a failure of the connection has a `code`. */
export function post(address: string, { headers, body, ...limits }: Post): Promise<PostAnswer> {
  const { promise, resolve, reject } = Promise.withResolvers<PostAnswer>();
  const { request } = address.startsWith('https:') ? https : http;
  const sent = request(address, { method: 'POST', headers }).on('error', reject);
  const giveUp = (reason: string) => {
    reject(new Error(reason));
    sent.destroy();
  };
  const timer = setTimeout(giveUp, limits.timeoutMs, `No answer in ${limits.timeoutMs} ms`);

  sent.once('response', (response) => {
    const chunks: Buffer[] = [];
    let size = 0;
    response.on('error', reject).on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limits.maxResponseBytes) chunks.push(chunk);
      else giveUp(`The response is larger than ${limits.maxResponseBytes} bytes`);
    });
    response.once('end', () => {
      resolve({ status: response.statusCode, text: Buffer.concat(chunks).toString() });
    });
  });
  sent.end(body);
  return promise.finally(() => clearTimeout(timer));
}
