import {
  addressToDial,
  createFetch,
  type Fetch,
  type FetchOptions,
  RemoteIssuer,
  type Transport,
} from '@missionbound/oauth';
import { isHoldingTransaction } from '../database/open-transaction.js';
import { traceHeaders } from '../tracing/tracing.js';
import { undiciTransport } from './undici-transport.js';

type Addresses = Record<string, string>;
type Limits = Pick<FetchOptions, 'timeoutMs' | 'maxResponseBytes'>;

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
    return createFetch({ ...limits, headers: traceHeaders, transport: this.send });
  }

  /** For calls between roles. They go to the peer's internal listener, if settings name one. */
  internalFetchWithin(limits: Limits): Fetch {
    const addresses = this.internalAddresses;
    return createFetch({ ...limits, addresses, headers: traceHeaders, transport: this.send });
  }

  /** An authorization server that configuration names. Its keys are fetched once for all users. */
  issuer(issuer: string): RemoteIssuer {
    const remote = this.issuers.get(issuer) ?? new RemoteIssuer(issuer, { fetch: this.fetch });
    this.issuers.set(issuer, remote);
    return remote;
  }

  private readonly send: Transport = (url, init) => {
    // A slow peer would hold the transaction's connection, and soon the whole pool.
    if (isHoldingTransaction()) throw new Error('An HTTP call was made inside a transaction');
    return undiciTransport(addressToDial(new URL(url), this.addresses), init);
  };
}
