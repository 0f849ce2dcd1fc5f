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
