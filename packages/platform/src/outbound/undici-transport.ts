import type { Transport } from '@missionbound/oauth';
import { Agent, EnvHttpProxyAgent, interceptors, request } from 'undici';

const CONNECTIONS = { allowH2: false };

/** It follows the switch with which Node's own `fetch` is told to use `HTTPS_PROXY`. */
function usesProxy(): boolean {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(' ')];
  return process.env.NODE_USE_ENV_PROXY === '1' || flags.includes('--use-env-proxy');
}

const agent = usesProxy() ? new EnvHttpProxyAgent(CONNECTIONS) : new Agent(CONNECTIONS);
// A document that is stored compressed is sent so, even to a client that did not ask for it.
const dispatcher = agent.compose(interceptors.decompress({ skipErrorResponses: false }));

/** Sends without the web streams of `fetch`, which would double the cost of a call. */
export const undiciTransport: Transport = async (url, init) => {
  const { headers, body } = await encode(url, init);
  const answer = await request(url, {
    dispatcher,
    method: init.method ?? 'GET',
    // Some firewalls refuse a request that lacks these two.
    headers: { accept: '*/*', 'user-agent': 'node', ...Object.fromEntries(headers) },
    body,
    signal: init.signal,
  });
  const answered = Object.entries(answer.headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return { status: answer.statusCode, headers: answered, body: answer.body };
};

/** `Request` knows how to turn a form or a stream into bytes, and which media type it has. */
async function encode(url: string, init: Parameters<Transport>[1]) {
  const { headers, body } = init;
  if (!body || typeof body === 'string') return { headers, body };
  const encoded = new Request(url, init);
  return { headers: encoded.headers, body: await encoded.bytes() };
}
