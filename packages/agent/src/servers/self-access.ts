import { AUTHZEN_METADATA, decisionPointMetadataSchema } from '@missionbound/core';
import { lazy, wellKnownUrl } from '@missionbound/oauth/portable';
import * as openid from 'openid-client';
import { explain, invalidResponse } from './explain.js';
import { readAnswer, requireUnder } from './mission-api.js';
import type { Servers } from './servers.js';

const known = new WeakMap<Servers, Map<string, SelfAccess>>();

/**
 * Calls one state authority with the client's own token, since a Mission-bound token is not
 * accepted there.
 */
export class SelfAccess {
  #token = this.#newToken();

  private constructor(
    private readonly servers: Servers,
    private readonly origin: string,
  ) {}

  /** All the Missions of one agent share the token. */
  static at(servers: Servers, origin: string): SelfAccess {
    const origins = known.get(servers) ?? new Map<string, SelfAccess>();
    const access = origins.get(origin) ?? new SelfAccess(servers, origin);
    known.set(servers, origins.set(origin, access));
    return access;
  }

  readonly decisionPoint = lazy(async () => {
    const { origin, servers } = this;
    const call = servers.boundedFetch(wellKnownUrl(origin, AUTHZEN_METADATA));
    const metadata = decisionPointMetadataSchema.safeParse(await readAnswer(origin, call)).data;
    if (metadata?.policy_decision_point === origin) return metadata;
    throw invalidResponse(origin, 'it does not describe its own decision point');
  });

  /** Sends a request, and gives the body of the answer. */
  async send(method: 'GET' | 'POST', address: string, json?: object): Promise<unknown> {
    const url = requireUnder(this.origin, address);
    const call = async () => {
      const used = this.#token;
      const authorization = `Bearer ${await used()}`;
      const headers = { authorization, ...(json && { 'content-type': 'application/json' }) };
      const body = json && JSON.stringify(json);
      const response = await this.servers.boundedFetch(url, { method, headers, body });
      if (response.status === 401 && this.#token === used) this.#token = this.#newToken();
      return response;
    };
    // Retrying after a 401 is safe, since an expired token is refused before anything is counted.
    return readAnswer(
      this.origin,
      call().then((response) => (response.status === 401 ? call() : response)),
    );
  }

  #newToken(): () => Promise<string> {
    return lazy(async () => {
      const { issuer } = this.servers;
      const parameters = { resource: this.origin, scope: 'missions.self' };
      const grant = openid.clientCredentialsGrant(await this.servers.client(issuer), parameters);
      return (await explain(issuer, grant)).access_token;
    });
  }
}
