import {
  addressToDial,
  createFetch,
  type Fetch,
  RemoteIssuer,
  Unavailable,
} from '@missionbound/oauth';
import { traceHeaders } from '../tracing/tracing.js';
import { type Post, type PostAnswer, post } from './post.js';

/** The way out of a service: every call has a time-out and a size cap, and honours `addresses`. */
export class Outbound {
  readonly fetch: Fetch;
  private readonly issuers = new Map<string, RemoteIssuer>();

  constructor(private readonly addresses: Record<string, string>) {
    this.fetch = this.fetchWithin({});
  }

  /** For calls that need other limits than 5 seconds and 1 MiB, such as a long poll. */
  fetchWithin(limits: { timeoutMs?: number; maxResponseBytes?: number }): Fetch {
    return createFetch({ addresses: this.addresses, headers: traceHeaders, ...limits });
  }

  /** For a call on the way of every token, where `fetch` would take a sixth of the process's time. */
  async post(url: string, { headers, ...rest }: Post): Promise<PostAnswer> {
    const target = new URL(url);
    try {
      const traced = { ...headers, ...traceHeaders() };
      return await post(addressToDial(target, this.addresses), { ...rest, headers: traced });
    } catch (error) {
      throw new Unavailable(target.origin, error);
    }
  }

  /** An authorization server that configuration names. Its keys are fetched once for all users. */
  issuer(issuer: string): RemoteIssuer {
    const remote = this.issuers.get(issuer) ?? new RemoteIssuer(issuer, { fetch: this.fetch });
    this.issuers.set(issuer, remote);
    return remote;
  }
}
