import { type AgentRequest, RequestVerifier, type TokenVerifier } from '@missionbound/aauth';
import { parseIJson, parseShape, quote } from '@missionbound/core';
import { Cache, Clock, OAuthError } from '@missionbound/oauth';
import { bodyText, httpRequestOf, InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { type AgentProvider, identifiersOf, type PersonServerConfig } from '../settings/config.js';

/** An agent whose signature and agent token have been verified. */
export interface Caller extends AgentRequest {
  provider: AgentProvider;
}

@Injectable()
export class Agents {
  readonly tokens: TokenVerifier;
  private readonly verifier: RequestVerifier;

  constructor(
    @InjectConfig() private readonly config: PersonServerConfig,
    cache: Cache,
    clock: Clock,
    { fetch }: Outbound,
  ) {
    this.verifier = new RequestVerifier({
      ...{ ...identifiersOf(config), cache, clock, fetch },
      identifier: config.url,
      agentProviders: config.agent_providers.map(({ issuer }) => issuer),
      resources: config.resources,
      accessServers: config.access_servers,
      requireContentDigest: config.require_content_digest,
    });
    this.tokens = this.verifier.tokens;
  }

  async authenticate(request: FastifyRequest): Promise<Caller> {
    const body = Buffer.isBuffer(request.body) ? request.body : undefined;
    const signed = await this.verifier.agent({ ...httpRequestOf(request), body });
    const { iss, ps = this.config.url, parent_agent } = signed.claims;
    const provider = this.config.agent_providers.find(({ issuer }) => issuer === iss);
    if (!provider) throw new Error(`${iss} was trusted, and is not configured`);
    if (parent_agent) {
      throw new OAuthError('invalid_agent_token', 'A sub-agent cannot call a Person Server');
    }
    if (ps !== this.config.url) {
      const reason = `The agent token names another Person Server, ${quote(ps)}`;
      throw new OAuthError('invalid_agent_token', reason);
    }
    return { ...signed, provider };
  }

  /** The body is read only once its sender is known. */
  async read<Body>(request: FastifyRequest, schema: z.ZodType<Body>) {
    const caller = await this.authenticate(request);
    const json = parseIJson(bodyText(request, 'application/json') || '{}', 'body');
    return { caller, body: parseShape(schema, json, 'body') };
  }
}

/** Who asks, as the state authority is told. */
export function partyOf({ provider, agent, jkt }: Caller) {
  return { tenant: provider.tenant, client_id: agent, jkt };
}

/** What the agent may be given. Its name is its identifier, for which its provider vouches. */
export function policyOf({ provider: { missions, purpose } }: Caller) {
  return { ...missions, purposes: purpose ? [purpose] : [], purpose_required: false };
}

export function clientOf(caller: Caller) {
  return { ...policyOf(caller), client_name: caller.agent };
}
