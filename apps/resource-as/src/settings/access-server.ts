import {
  checkServerIdentifiers,
  MAX_AUTH_TOKEN_SECONDS,
  scopeValueSchema,
  serverIdentifierSchema,
} from '@missionbound/aauth';
import { type ServiceConfig, uniqueBy } from '@missionbound/platform';
import { z } from 'zod';

const identifiers = z.array(serverIdentifierSchema).min(1);

const resourceSchema = z.strictObject({
  resource: serverIdentifierSchema,
  scopes: z
    .array(scopeValueSchema)
    .min(1)
    .describe('The scopes that a token may have. Any other is left out.'),
  require_mission: z
    .boolean()
    .default(false)
    .describe('Refuses a resource token that names no mission.'),
});

export const accessServerSchema = z.strictObject({
  person_servers: identifiers.describe('The only callers of its AAuth token endpoint.'),
  agent_providers: identifiers.describe('The only issuers of agent tokens that it accepts.'),
  resources: uniqueBy('resource', resourceSchema)
    .min(1)
    .describe('The only issuers of resource tokens that it accepts, and its policy for each.'),
  auth_token_lifetime: z
    .int()
    .positive()
    .max(MAX_AUTH_TOKEN_SECONDS)
    .default(300)
    .describe(
      "In seconds. No auth token outlives the agent token, or the Person Server's not_after.",
    ),
});
export type AccessServerSettings = z.infer<typeof accessServerSchema>;

export function checkAccessServer(
  { environment, url, aauth }: ServiceConfig & { aauth?: AccessServerSettings },
  context: z.RefinementCtx,
): void {
  if (!aauth) return;
  const { person_servers, agent_providers } = aauth;
  const resources = aauth.resources.map(({ resource }) => ({ resource }));
  checkServerIdentifiers(
    environment,
    { url, aauth: { person_servers, agent_providers, resources } },
    context,
  );
}
