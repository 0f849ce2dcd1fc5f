import { type AgentRequest } from '@missionbound/aauth';
import { type AgentProvider } from '../settings/config.js';

/** An agent whose signature and agent token have been verified. */
export interface Caller extends AgentRequest {
  provider: AgentProvider;
}

/** The calling agent, in the terms of the state authority's calls. */
export function partyOf({ provider, agent, jkt }: Caller) {
  return { tenant: provider.tenant, client_id: agent, jkt };
}

/** The most that the agent may be given, which its provider's settings decide. */
export function policyOf({ provider: { missions, purpose } }: Caller) {
  return { ...missions, purposes: purpose ? [purpose] : [], purpose_required: false };
}

export function clientOf(caller: Caller) {
  return { ...policyOf(caller), client_name: caller.agent };
}
