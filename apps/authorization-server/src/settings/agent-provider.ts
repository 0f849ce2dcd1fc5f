import { checkServerIdentifiers } from '@missionbound/aauth';
import { isPublic } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';
import type { Client } from './client.js';

const DAY = 24 * 3600;

const agentSchema = z.strictObject({
  client_id: z.string().min(1).describe('A client that has credentials.'),
  name: z
    .string()
    .regex(/^[a-z0-9._-]{1,255}$/, 'expected lower-case letters, digits, ".", "_" and "-"')
    .describe('The agent is aauth:NAME@HOST, where HOST is that of url.'),
});

export const agentProviderSchema = z.strictObject({
  name: z.string().min(1).optional().describe('What its metadata calls it.'),
  person_server: z.string().describe('The ps claim of its agent tokens.'),
  token_seconds: z
    .int()
    .positive()
    .max(DAY)
    .default(3600)
    .describe('The life of an agent token, which cannot be revoked.'),
  agents: uniqueBy('client_id', agentSchema).min(1),
});
export type AgentProviderSettings = z.infer<typeof agentProviderSchema>;

interface Settings {
  url: string;
  environment: 'production' | 'development';
  clients: Client[];
  agent_provider?: AgentProviderSettings;
}

export function checkAgentProvider(config: Settings, context: z.RefinementCtx): void {
  const { agent_provider: provider, clients } = config;
  if (!provider) return;
  const report = (message: string, ...path: PropertyKey[]) =>
    context.addIssue({ code: 'custom', path, message });

  const identifiers = {
    url: config.url,
    agent_provider: { person_server: provider.person_server },
  };
  checkServerIdentifiers(config.environment, identifiers, context);
  for (const [index, { client_id, name }] of provider.agents.entries()) {
    const path = ['agent_provider', 'agents', index];
    const client = clients.find((one) => one.client_id === client_id);
    // A public client has no credentials, so anyone could get that agent's token.
    if (!client || isPublic(client)) {
      report('must be a client that has credentials', ...path, 'client_id');
    }
    if (provider.agents.findIndex((one) => one.name === name) < index) {
      report('is the name of another agent', ...path, 'name');
    }
  }
}
