import { scopeTokenSchema } from '@missionbound/core';
import { issuerSchema, secureUrlSchema } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';

const text = z.string().min(1);

export const mcpSettingsSchema = z.strictObject({
  url: secureUrlSchema.describe('Its MCP endpoint: the only source that is ever read.'),
  tools: z.record(text, scopeTokenSchema).describe('Each tool, and the action that it performs.'),
  deprecated: z.array(text).default([]).describe('Tools for which no new authority is validated.'),
});

const consumerSchema = z.strictObject({
  issuer: issuerSchema.describe('The origin of its Missions.'),
  jwks_uri: secureUrlSchema.optional().describe('Its keys, if it publishes no metadata.'),
  tenants: uniqueBy(
    'tenant',
    z.strictObject({
      tenant: text.describe("The consumer's name for the tenant."),
      aud_tenant: text.describe('The local tenant that it stands for.'),
    }),
  ).min(1),
  resources: z.array(text).min(1).describe('The local resources that it may ask about.'),
  agents: z
    .array(text)
    .optional()
    .describe('The client ids, as the consumer knows them, that may be validated. Left out, any.'),
});
export type Consumer = z.infer<typeof consumerSchema>;

export const validationSettingsSchema = z.strictObject({
  consumers: uniqueBy('issuer', consumerSchema)
    .default([])
    .describe('The state authorities that may ask. With none, the endpoint is not advertised.'),
  lifetime_seconds: z
    .int()
    .positive()
    .max(86_400)
    .default(300)
    .describe('How long an answer holds.'),
  on_drift: z
    .enum(['refuse', 'report'])
    .default('refuse')
    .describe(
      "What to do if a source_digest is not the live tool's. report answers with the live digest.",
    ),
});
export type ValidationSettings = z.infer<typeof validationSettingsSchema>;
