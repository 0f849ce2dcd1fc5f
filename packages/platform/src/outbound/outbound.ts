import {
  addressToDial,
  createFetch,
  type Fetch,
  type FetchOptions,
  RemoteIssuer,
} from '@missionbound/oauth';
import type { Dispatcher } from 'undici';
import { isHoldingTransaction } from '../database/open-transaction.js';
import { traceHeaders } from '../tracing/tracing.js';
import { connections, publicTransport, undiciTransport } from './undici-transport.js';

type Addresses = Record<string, string>;
type Limits = Pick<FetchOptions, 'timeoutMs' | 'maxResponseBytes'>;
type Post = Limits & { headers: Record<string, string>; body: string };

type StreamedRequest = Omit<Dispatcher.DispatchOptions, 'origin' | 'headers'> & {
  headers: Record<string, string | string[]>;
};

export interface Streaming {
  /** The origin that is dialled. */
  origin: string;
  dispatch(request: StreamedRequest, handler: Dispatcher.DispatchHandler): void;
}

/** The way out of a service: every call has a time-out and a size cap, and honours `addresses`. */
export class Outbound {
  readonly fetch: Fetch;
  private readonly issuers = new Map<string, RemoteIssuer>();

  constructor(
    private readonly addresses: Addresses,
    private readonly internalAddresses: Addresses = {},
  ) {
    this.fetch = this.fetchWithin({});
  }

  /** For calls that need other limits than 5 seconds and 1 MiB, such as a long poll. */
  fetchWithin(limits: Limits): Fetch {
    return this.fetchVia({}, limits);
  }

  /** For calls between roles. They go to the peer's internal listener, if settings name one. */
  internalFetchWithin(limits: Limits): Fetch {
    return this.fetchVia(this.internalAddresses, limits);
  }

  /** For a URL that the operator did not choose. It reaches public addresses, and `origins`. */
  publicFetch(origins: readonly string[], limits: Limits = {}): Fetch {
    const listed = this.fetchWithin(limits);
    const fetch = outsideTransactions(createFetch({ ...limits, transport: publicTransport }));
    return (url, init) => (origins.includes(new URL(url).origin) ? listed : fetch)(url, init);
  }

  /** For a proxy, which passes on bodies of any size and keeps the time itself. */
  streamingTo(peer: URL): Streaming {
    const { origin } = new URL(addressToDial(peer, this.addresses));
    return {
      origin,
      dispatch(request, handler) {
        const headers = { ...request.headers, ...traceHeaders() };
        connections().dispatch({ ...request, origin, headers }, handler);
      },
    };
  }

  /** An authorization server that configuration names. Its keys are fetched once for all users. */
  issuer(issuer: string): RemoteIssuer {
    const remote = this.issuers.get(issuer) ?? new RemoteIssuer(issuer, { fetch: this.fetch });
    this.issuers.set(issuer, remote);
    return remote;
  }

  /** @deprecated Use `fetchWithin`. */
  async post(url: string, { headers, body, ...limits }: Post) {
    const response = await this.fetchWithin(limits)(url, { method: 'POST', headers, body });
    return { status: response.status, text: await response.text() };
  }

  /** A peer that `preferred` does not name is dialled as `addresses` says. */
  private fetchVia(preferred: Addresses, limits: Limits): Fetch {
    const fetch = createFetch({
      ...limits,
      addresses: preferred,
      headers: traceHeaders,
      transport: (url, init) => undiciTransport(addressToDial(new URL(url), this.addresses), init),
    });
    return outsideTransactions(fetch);
  }
}

/** A slow peer would hold a transaction's connection, and soon the whole pool. */
function outsideTransactions(fetch: Fetch): Fetch {
  return async (url, init) => {
    if (isHoldingTransaction()) throw new Error('An HTTP call was made inside a transaction');
    return fetch(url, init);
  };
}
