import type { Layout } from './layout.js';
import type { Plan } from './plan.js';

const NAME = 'agent';

/** The AAuth identifier of the standard client `agent`. */
export function aauthAgentOf({ issuer }: Layout): string {
  return `aauth:${NAME}@${new URL(issuer).host}`;
}

/** The authorization server's `agent_provider`. An issuer with a path gets none: AAuth forbids it. */
export function agentProviderOf(
  { layout: { issuer, personServer }, credentials }: Plan,
  name: string,
) {
  if (new URL(issuer).origin !== issuer) return undefined;
  return {
    name,
    person_server: personServer,
    agents: [{ client_id: credentials('agent').client_id, name: NAME }],
  };
}
