import {
  AUTH_TOKEN,
  type AuthToken,
  parseSignatureError,
  RESOURCE_TOKEN,
  type ResourceToken,
  type SignedInit,
  type SigningKey,
  signedFetch,
  TokenVerifier,
} from '@missionbound/aauth';
import type { Fetch } from '@missionbound/oauth/portable';
import { AgentError } from '../errors/errors.js';
import type { Registration } from '../servers/registration.js';
import { abortable } from '../waiting/abortable.js';
import { type AgentTokenSource, AgentTokens, claimsOf, isBoundTo } from './agent-token.js';
import { type Handlers, settle, type WaitOptions } from './deferred.js';
import { reaching } from './errors.js';
import { type NetworkOptions, Peer } from './peer.js';
import { providerAt } from './provider.js';

export interface PartyOptions extends NetworkOptions, Handlers {
  /** The agent's registration at a Missionbound authorization server, or any other source. */
  provider: Registration | AgentTokenSource;
  person_server: string;
  /** The identifiers of the resources that it may call. It calls no other. */
  resources: readonly string[];
  /**
   * The access servers whose keys the agent may fetch, to check the signatures of their auth
   * tokens.
   */
  access_servers?: readonly string[];
  /** By default a new Ed25519 key, which cannot be exported. */
  key?: SigningKey;
}

const TOKEN_ERRORS = ['expired_jwt', 'invalid_jwt'];

/** Whether a server refused the token in `Signature-Key`. */
export function refusesToken({ status, headers }: Response): boolean {
  const { error = '' } = parseSignatureError(headers.get('signature-error')) ?? {};
  return status === 401 && TOKEN_ERRORS.includes(error);
}

/** The servers that the caller named, and the agent's identity towards them. */
export class Parties {
  readonly personServer: Peer;
  readonly identity: AgentTokens;
  readonly #resources: Peer[];
  readonly #signers: string[];
  readonly #verifier: TokenVerifier;
  readonly #handlers: Handlers;

  constructor(options: PartyOptions) {
    const { provider, person_server, resources, access_servers = [], local } = options;
    if (!provider || !Array.isArray(resources)) {
      throw new TypeError(
        'An AAuth agent needs a provider, a person_server and a list of resources',
      );
    }
    const source = typeof provider === 'function' ? provider : providerAt(provider, options);
    this.personServer = new Peer('personServer', person_server, options);
    this.identity = new AgentTokens(source, person_server, options.key);
    this.#resources = resources.map((id) => new Peer('resource', id, options));
    this.#signers = [person_server, ...access_servers];
    this.#verifier = new TokenVerifier({
      local,
      personServers: [this.personServer.discovered],
      resources: this.#resources.map(({ discovered }) => discovered),
      accessServers: access_servers.map((id) => new Peer('accessServer', id, options).discovered),
    });
    this.#handlers = {
      onInteraction: options.onInteraction,
      onClarification: options.onClarification,
    };
  }

  resourceAt(url: string): Peer {
    const origin = URL.parse(url)?.origin;
    const resource = this.#resources.find(({ id }) => id === origin);
    if (resource) return resource;
    throw new AgentError('unknown_resource', `${origin ?? url} is not among the agent's resources`);
  }

  /** A call's own handlers, with the agent's handlers as defaults. */
  waiting(options: WaitOptions): WaitOptions {
    const { onInteraction, onClarification } = this.#handlers;
    return {
      signal: options.signal,
      onInteraction: options.onInteraction ?? onInteraction,
      onClarification: options.onClarification ?? onClarification,
    };
  }

  /** Signs under the agent token, or under `jwt`. An agent token that is refused is renewed once. */
  async send(fetch: Fetch, url: string, init: SignedInit, jwt?: string): Promise<Response> {
    const attempt = async () => {
      init.signal?.throwIfAborted();
      const identity = await abortable(this.identity.current(), init.signal ?? undefined);
      const credential = { key: identity.key, jwt: jwt ?? identity.jwt };
      return { identity, response: await signedFetch(url, init, credential, { fetch }) };
    };
    const { identity, response } = await attempt();
    if (jwt || !refusesToken(response)) return response;
    await response.body?.cancel();
    this.identity.discard(identity);
    return (await attempt()).response;
  }

  /** Posts to one of a server's endpoints, and waits for the final answer. */
  async post(server: Peer, endpoint: string, init: SignedInit, options: WaitOptions) {
    const { signal } = options;
    signal?.throwIfAborted();
    const url = await abortable(server.endpoint(endpoint), signal ?? undefined);
    const send = (to: string, own: SignedInit) => this.send(server.fetch, to, own);
    return settle(await send(url, { ...init, signal }), url, server, send, options);
  }

  async resourceToken(jwt: string, { id: server }: Peer): Promise<ResourceToken> {
    const refuse = (reason: string) => new AgentError('invalid_resource_token', reason, { server });
    const { claims: agent } = await this.identity.current();
    // The token's audience is not checked here, since the Person Server decides whom it trusts.
    const claimed = claimsOf(jwt, RESOURCE_TOKEN.claims);
    if (!claimed) throw refuse('The resource token is malformed');
    if (claimed.iss !== server) throw refuse('The resource token is from another resource');
    const expected = { agent, audience: claimed.aud };
    return reaching(server, this.#verifier.resourceToken(jwt, expected, refuse));
  }

  /** Checks an auth token against `asked`, the resource token for which it was issued. */
  async authToken(jwt: string, asked: ResourceToken): Promise<AuthToken> {
    const server = this.personServer.id;
    const refuse = (problem: string) => new AgentError('invalid_auth_token', problem, { server });
    const claims = claimsOf(jwt, AUTH_TOKEN.claims);
    if (!claims) throw refuse('The auth token is malformed');
    const { key } = await this.identity.current();
    const matches = {
      issuer: claims.iss === asked.aud,
      resource: claims.aud === asked.iss,
      agent: claims.agent === asked.agent && !claims.act,
      key: await isBoundTo(key, claims),
    };
    const [wrong] = Object.entries(matches).find(([, holds]) => !holds) ?? [];
    if (wrong) throw refuse(`The auth token has another ${wrong}`);
    // For any other issuer, the draft lets the agent rely on its Person Server's check of the
    // signature.
    if (!this.#signers.includes(claims.iss)) return claims;
    return reaching(claims.iss, this.#verifier.authToken(jwt, asked.iss, refuse));
  }
}
