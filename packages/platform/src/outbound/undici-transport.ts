import { createRequire } from 'node:module';
import type { Transport } from '@missionbound/oauth';
import type * as Undici from 'undici';
import { lookUpPublic, requirePublicHost } from './public-addresses.js';

const CONNECTIONS = { allowH2: false };

/** It follows the switch with which Node's own `fetch` is told to use `HTTPS_PROXY`. */
function usesProxy(): boolean {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(' ')];
  return process.env.NODE_USE_ENV_PROXY === '1' || flags.includes('--use-env-proxy');
}

const require = createRequire(import.meta.url);
// A service that calls nobody never loads undici, but its absence still stops the start.
const UNDICI = require.resolve('undici');
const proxied = usesProxy();

function loadClient() {
  const { Agent, EnvHttpProxyAgent, interceptors, request }: typeof Undici = require(UNDICI);
  const proxy = proxied ? new EnvHttpProxyAgent(CONNECTIONS) : undefined;
  // A document that is stored compressed is sent so, even to a client that did not ask for it.
  const decompress = interceptors.decompress({ skipErrorResponses: false });
  const plain: Undici.Dispatcher = proxy ?? new Agent(CONNECTIONS);
  const guarded = proxy ?? new Agent({ ...CONNECTIONS, connect: { lookup: lookUpPublic } });
  return {
    request,
    plain,
    anywhere: plain.compose(decompress),
    publicOnly: guarded.compose(decompress),
  };
}

// A proxy is set up at once, so that a malformed address stops the start too.
let loaded = proxied ? loadClient() : undefined;

function client() {
  loaded ??= loadClient();
  return loaded;
}

/** Passes bytes as they are. */
export const connections = (): Undici.Dispatcher => client().plain;

/** Sends without the web streams of `fetch`, which would double the cost of a call. */
export const undiciTransport: Transport = (url, init) => send(client().anywhere, url, init);

/** Refuses a host that is on a private network. */
export const publicTransport: Transport = async (url, init) => {
  await requirePublicHost(new URL(url), proxied);
  return send(client().publicOnly, url, init);
};

async function send(dispatcher: Undici.Dispatcher, url: string, init: Parameters<Transport>[1]) {
  const { headers, body } = await encode(url, init);
  const answer = await client().request(url, {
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
}

/** `Request` knows how to turn a form or a stream into bytes, and which media type it has. */
async function encode(url: string, init: Parameters<Transport>[1]) {
  const { headers, body } = init;
  if (!body || typeof body === 'string') return { headers, body };
  const encoded = new Request(url, init);
  return { headers: encoded.headers, body: await encoded.bytes() };
}
