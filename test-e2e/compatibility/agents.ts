import type { Checkout } from './checkout.js';

/** The demo world's agent, on a checkout's library. */
export function agentOf(checkout: Checkout, stack) {
  const { Agent } = checkout.load('packages/agent');
  return new Agent({
    issuer: stack.authorization_server,
    ...stack.clients.agent,
    registrations: [{ issuer: stack.resource_as, ...stack.clients.agent_at_resource_as }],
  });
}
