import { issuerSchema, secureUrlSchema } from '@missionbound/oauth';
import { z } from 'zod';

const OCCASIONS = ['approval', 'exchange'] as const;
export type Occasion = (typeof OCCASIONS)[number];

export const policyServiceSchema = z.strictObject({
  url: issuerSchema.describe('Its AuthZEN identifier, from which its metadata is found.'),
  access_evaluation_endpoint: secureUrlSchema
    .optional()
    .describe('The endpoint to call, if the service publishes no metadata.'),
  bearer_token: z
    .string()
    .regex(/^[\x21-\x7E]+$/, 'expected ASCII with no space')
    .optional()
    .describe("Sent to the service. Without it, a JWT signed with this server's key is sent."),
  before: z
    .array(z.enum(OCCASIONS))
    .min(1)
    .default([...OCCASIONS])
    .describe('What it is asked about.'),
  timeout_ms: z.int().positive().max(30_000).default(2000),
});
export type PolicyServiceSettings = z.infer<typeof policyServiceSchema>;
