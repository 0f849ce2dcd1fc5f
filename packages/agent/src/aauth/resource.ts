import {
  type MissionReference,
  parseRequirement,
  type ResourceToken,
  type SignedInit,
  scopeValues,
} from '@missionbound/aauth';
import { z } from 'zod';
import { AgentError } from '../errors/errors.js';
import { abortable } from '../waiting/abortable.js';
import { capabilitiesOf, settle, unsupported, type WaitOptions } from './deferred.js';
import { answerIn } from './errors.js';
import { type Parties, refusesToken } from './parties.js';
import type { Peer } from './peer.js';

export interface AccessOptions extends WaitOptions {
  /** Markdown that tells the person why, should they be asked. */
  justification?: string;
}

interface HeldToken {
  jwt: string;
  scopes: string[];
  usableUntil: number;
}

/**
 * A call may need an attempt each for a stale token, another held token, an expired resource token
 * and a step-up.
 */
const MOST_ATTEMPTS = 5;
const EXPIRY_MARGIN_MS = 5000;

const resourceTokenSchema = z.object({ resource_token: z.string() });
const authTokenSchema = z.object({ auth_token: z.string() });

/** One resource under one mission, with the auth tokens that are held for it. */
export class Resource {
  /** The most recently used token comes first. */
  #held: HeldToken[] = [];
  readonly #asking = new Map<string, { held: Promise<HeldToken>; signal?: AbortSignal | null }>();

  constructor(
    private readonly parties: Parties,
    private readonly server: Peer,
    private readonly mission: MissionReference,
  ) {}

  async fetch(url: string, init: SignedInit, options: AccessOptions): Promise<Response> {
    const { parties, server } = this;
    const tried = new Set<HeldToken>();
    let token = this.#find(() => true);
    let granted: string | undefined;
    for (let attempt = 1; ; attempt++) {
      const request = { ...init, ...this.#context(options), signal: options.signal };
      const response = await parties.send(server.transport, url, request, token?.jwt);
      const field = response.status === 401 ? response.headers.get('aauth-requirement') : null;
      const stale = token && refusesToken(response);
      if (!field && !stale) return this.#final(response, url, options);
      await response.body?.cancel();

      if (token) tried.add(token);
      if (stale) this.#held = this.#held.filter((one) => one !== token);
      const asked = parseRequirement(field);
      if (attempt === MOST_ATTEMPTS) throw this.#unsatisfied();
      if (asked?.requirement !== 'auth-token') {
        if (field && !(token && (stale || asked))) throw unsupported(field, server.id);
        token = undefined;
        continue;
      }
      const jwt = asked['resource-token'];
      const requested = await this.#verified(jwt, options);
      // The resource refused a token that was just granted for this scope, so asking the person
      // again would not help.
      if (requested.scope === granted) throw this.#unsatisfied();
      const covers = ({ scopes }: HeldToken) =>
        scopeValues(requested.scope).every((scope) => scopes.includes(scope));
      token = this.#find((one) => !tried.has(one) && covers(one));
      if (token) continue;
      token = await this.#obtain(jwt, requested, options).catch(unlessExpired);
      if (token) granted = requested.scope;
    }
  }

  /**
   * Gets an auth token through the authorization endpoint, and gives the scopes that were granted.
   */
  async authorize(scope: string, options: AccessOptions): Promise<string[]> {
    const { parties, server } = this;
    const attempt = async () => {
      const init = { json: { scope }, ...this.#context(options) };
      const response = await parties.post(server, 'authorization_endpoint', init, options);
      const { resource_token: jwt } = await answerIn(response, resourceTokenSchema, server.id);
      return this.#obtain(jwt, await this.#verified(jwt, options), options);
    };
    return [...((await attempt().catch(unlessExpired)) ?? (await attempt())).scopes];
  }

  #context(options: WaitOptions): SignedInit {
    return { mission: this.mission, capabilities: capabilitiesOf(options) };
  }

  /**
   * Follows AAuth's deferred response, which says where and when to poll. Any other 202 goes to the
   * caller.
   */
  #final(response: Response, url: string, options: WaitOptions): Promise<Response> | Response {
    const has = (name: string) => response.headers.has(name);
    if (!has('aauth-requirement') && !(has('location') && has('retry-after'))) return response;
    const send = (to: string, init: SignedInit) =>
      this.parties.send(
        this.server.transport,
        to,
        { ...init, ...this.#context(options) },
        this.#find(() => true)?.jwt,
      );
    return settle(response, url, this.server, send, options);
  }

  #find(fits: (token: HeldToken) => boolean): HeldToken | undefined {
    const live = this.#held.filter(({ usableUntil }) => Date.now() < usableUntil);
    const token = live.find(fits);
    this.#held = token ? [token, ...live.filter((one) => one !== token)] : live;
    return token;
  }

  async #verified(jwt: string, { signal }: WaitOptions): Promise<ResourceToken> {
    const claims = await abortable(
      this.parties.resourceToken(jwt, this.server),
      signal ?? undefined,
    );
    const { approver, s256 } = claims.mission ?? {};
    if (approver === this.mission.approver && s256 === this.mission.s256) return claims;
    // An auth token without this mission could not be stopped by revoking the mission.
    const message = 'The resource token does not carry this mission';
    throw new AgentError('invalid_resource_token', message, { server: this.server.id });
  }

  /** Calls that want the same scope share one request, so that the person is asked once. */
  async #obtain(jwt: string, requested: ResourceToken, options: AccessOptions): Promise<HeldToken> {
    const { signal } = options;
    const other = this.#asking.get(requested.scope);
    if (!other) {
      const held = this.#ask(jwt, requested, options).finally(() =>
        this.#asking.delete(requested.scope),
      );
      this.#asking.set(requested.scope, { held, signal });
      return held;
    }
    try {
      return await abortable(other.held, signal ?? undefined);
    } catch (error) {
      if (signal?.aborted || !other.signal?.aborted) throw error;
      return this.#obtain(jwt, requested, options);
    }
  }

  async #ask(
    resource_token: string,
    requested: ResourceToken,
    options: AccessOptions,
  ): Promise<HeldToken> {
    const { parties } = this;
    const { personServer } = parties;
    const { justification } = options;
    const json = { resource_token, justification, capabilities: capabilitiesOf(options) };
    const response = await parties.post(personServer, 'token_endpoint', { json }, options);
    const { auth_token: jwt } = await answerIn(response, authTokenSchema, personServer.id);
    const { scope, exp } = await parties.authToken(jwt, requested);
    const held = { jwt, scopes: scopeValues(scope), usableUntil: exp * 1000 - EXPIRY_MARGIN_MS };
    this.#held = [held, ...this.#held.filter(({ scopes }) => `${scopes}` !== `${held.scopes}`)];
    return held;
  }

  #unsatisfied(): AgentError {
    const { id: server } = this.server;
    const message = `${server} does not accept the auth token that was issued for it`;
    return new AgentError('auth_token_refused', message, { server });
  }
}

/** A resource token can expire while the person decides. The draft says to start again. */
function unlessExpired(error: unknown): undefined {
  if (error instanceof AgentError && error.code === 'expired_resource_token') return undefined;
  throw error;
}
