import { signedFetch } from '@missionbound/aauth';
import { importJWK } from 'jose';
import { bodyOf, newKey, OAuthClient, send } from '../clients/oauth-client.js';
import type { Checkout } from './checkout.js';

/** The demo's agent, on a checkout's library. */
export function agentOf(checkout: Checkout, stack) {
  const { Agent } = checkout.load('packages/agent');
  return new Agent({
    issuer: stack.authorization_server,
    ...stack.clients.agent,
    registrations: [{ issuer: stack.resource_as, ...stack.clients.agent_at_resource_as }],
  });
}

/** The demo's AAuth agent, on a checkout's library. */
export function aauthAgentOf(checkout: Checkout, stack, onInteraction?) {
  const { AAuthAgent } = checkout.load('packages/agent', './aauth');
  const { agent_provider, resource } = stack.aauth;
  return new AAuthAgent({
    provider: { issuer: agent_provider, ...stack.clients.agent },
    person_server: stack.person_server,
    resources: [resource],
    local: resource.startsWith('http:'),
    onInteraction,
  });
}

export const FEEDBACK = {
  description: 'Summarize the customer feedback of Q2',
  tools: [{ name: 'FeedbackReader', description: 'Read customer feedback records' }],
};

/** Sends single AAuth requests with the key `jwk`, so that one can be left waiting. */
export async function aauthSender(stack, jwk) {
  const { d: _private, ...publicJwk } = jwk;
  const key = await newKey({
    privateKey: await importJWK(jwk, 'ES256'),
    publicKey: await importJWK(publicJwk, 'ES256'),
  });
  const metadata = bodyOf(await send(`${stack.aauth.agent_provider}/.well-known/aauth-agent.json`));
  const provider = new OAuthClient(metadata, stack.clients.agent);
  const { agent_token: jwt } = bodyOf(await provider.post('agent_token', {}, key));
  return (path: string, json?: object) =>
    signedFetch(new URL(path, stack.person_server).href, { json }, { key, jwt });
}

export function pay(mission, stack, amount: string): Promise<Response> {
  return mission.fetch(`${stack.resources.finance}/payments`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ amount, currency: 'USD' }),
  });
}
