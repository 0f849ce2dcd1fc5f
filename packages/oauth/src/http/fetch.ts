import { Misconfigured } from '../protocol/errors.js';
import { readAtMost } from './body.js';
import { failedCall } from './failed-call.js';

export type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/** Sends one request, and follows no redirect. Any `fetch` function fits this type. */
export type Transport = (
  url: string,
  init: RequestInit & { headers: Headers; signal: AbortSignal },
) => Promise<Answer>;

type Answer = ResponseInit & { body: AsyncIterable<Uint8Array> | null };

export interface FetchOptions {
  /** For each public URL of a peer, the address to dial instead. */
  addresses?: Record<string, string>;
  timeoutMs?: number;
  maxResponseBytes?: number;
  /** Added to every request, such as trace context. */
  headers?: () => Record<string, string>;
  /** What sends the request. By default, the global `fetch`. */
  transport?: Transport;
}

const timedOut = () => new DOMException('The operation was aborted due to timeout', 'TimeoutError');

/**
 * A `fetch` for calls between servers. It gives up after a time or a size, follows no redirect,
 * and reports every failure to get an answer as `Unavailable`, or as `Misconfigured` if it will last.
 */
export function createFetch(options: FetchOptions = {}): Fetch {
  const { addresses = {}, timeoutMs = 5000, maxResponseBytes = 1024 * 1024 } = options;
  const tooLarge = () =>
    new Misconfigured('The server', `its answer is larger than ${maxResponseBytes} bytes`, {
      cause: new RangeError(`The response is larger than ${maxResponseBytes} bytes`),
    });

  return async (url, init = {}) => {
    const headers = new Headers(init.headers);
    for (const [name, value] of Object.entries(options.headers?.() ?? {})) headers.set(name, value);
    const target = new URL(url);
    // `AbortSignal.timeout` would keep every call in memory until its time is up.
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(timedOut()), timeoutMs);
    const signal = init.signal ? AbortSignal.any([init.signal, timeout.signal]) : timeout.signal;
    try {
      const address = addressToDial(target, addresses);
      const send = options.transport ?? fetch;
      const response = await send(address, { ...init, headers, signal, redirect: 'manual' });
      const body = await readAtMost(response.body, maxResponseBytes, tooLarge);
      return new Response(body.length > 0 ? body : null, response);
    } catch (error) {
      throw failedCall(target.origin, error);
    } finally {
      clearTimeout(timer);
    }
  };
}

/**
 * Replaces a peer's public origin with its internal address. This covers the peer's well-known URLs
 * too, which lie outside its path.
 */
export function addressToDial(url: URL, addresses: Record<string, string>): string {
  const path = url.pathname.replace(/^\/\.well-known\/[^/]+/, '');
  const [peer] = Object.entries(addresses)
    .map(([publicUrl, address]) => ({ base: new URL(publicUrl), address }))
    .filter(({ base }) => base.origin === url.origin)
    .filter(({ base }) => `${path}/`.startsWith(base.pathname.replace(/\/?$/, '/')))
    .sort((left, right) => right.base.pathname.length - left.base.pathname.length);
  return peer ? new URL(peer.address).origin + url.pathname + url.search : url.href;
}
