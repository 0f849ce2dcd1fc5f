import { DEFAULT_EVENT_TYPE_PREFIX, scopeTokenSchema } from '@missionbound/core';
import { clientCredentialsSchema, issuerSchema, secureUrlSchema } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';
import { subjectSettings, tenantMappingSchema } from './subjects.js';

const text = z.string().min(1);

const STALENESS = "The oldest that this server's knowledge of a Mission may be.";

const freshnessSchema = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('assertion') }),
  clientCredentialsSchema.extend({
    model: z.literal('status'),
    max_staleness_seconds: z.int().nonnegative().default(0).describe(STALENESS),
  }),
  clientCredentialsSchema.extend({
    model: z.literal('events'),
    max_staleness_seconds: z.int().positive().default(30).describe(STALENESS),
    transmitter: issuerSchema.describe('The SSF transmitter that it polls.'),
    event_type_prefix: text.default(DEFAULT_EVENT_TYPE_PREFIX),
  }),
]);

const purposesSchema = z.strictObject({
  kinds: z
    .array(text)
    .optional()
    .describe('The kinds that are accepted. If left out, any kind is.'),
  actor_types: z
    .array(text)
    .optional()
    .describe(
      'The actor types that are accepted, such as agent. If left out, any actor or none is.',
    ),
  required: z.boolean().default(true).describe('Refuses a grant that states no purpose.'),
});

/** An issuer whose grants this server redeems, and on what terms. */
export const trustSchema = z.strictObject({
  issuer: issuerSchema,
  jwks_uri: secureUrlSchema.optional().describe('Its keys, if it publishes no metadata.'),
  mission_origins: z
    .array(issuerSchema)
    .default([])
    .describe('The origins whose Missions it may assert.'),
  tenants: uniqueBy('tenant', tenantMappingSchema).min(1),
  ...subjectSettings,
  clients: z.array(text).min(1).describe('The local clients that may present its grants.'),
  resources: z.array(text).min(1).describe('The local resources that its grants may reach.'),
  max_grant_lifetime: z
    .int()
    .positive()
    .optional()
    .describe('In seconds. A grant with more time between its iat and its exp is refused.'),
  access_token_lifetime: z
    .int()
    .positive()
    .optional()
    .describe("In seconds. Shortens the server's access_token_lifetime for this issuer's grants."),
  freshness: freshnessSchema
    .default({ model: 'assertion' })
    .describe(
      "How Mission state is known: by the grant's short life alone, or also by Mission Status or SSF events. The credentials are this server's at the issuer.",
    ),
  chain_authority: z
    .boolean()
    .default(false)
    .describe(
      "Lets the APIs that this issuer's grants reach get Chain Continuation Assertions for that issuer.",
    ),
  allow_without_mission: z
    .boolean()
    .default(false)
    .describe('Accepts ID-JAGs that have no Mission, judged by scope and local policy.'),
  allow_transaction_chaining: z
    .boolean()
    .default(false)
    .describe('Accepts its txn-chain+jwt grants too, under the rules for Mission-bound ID-JAGs.'),
  default_scopes: z
    .array(scopeTokenSchema)
    .default([])
    .describe('The scopes of an ID-JAG that has neither scope nor authorization_details.'),
  purposes: purposesSchema.optional().describe("Limits the purpose in its grants' client_context."),
});
export type IssuerTrust = z.infer<typeof trustSchema>;
