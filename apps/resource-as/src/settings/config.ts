import { scopeTokenSchema, Vocabulary, vocabularySchema } from '@missionbound/core';
import {
  checkClientAuthentication,
  checkClientRegistration,
  clientAuthenticationSettings,
  clientRegistrationSchema,
  GRANT_TYPES,
  isPublic,
  servesSchema,
} from '@missionbound/oauth';
import { serviceConfigSchema, uniqueBy } from '@missionbound/platform';
import { z } from 'zod';
import { accessServerSchema, checkAccessServer } from './access-server.js';
import { actorRulesSchema } from './actor-rules.js';
import { checkSubjects, deniedSubjectSchema } from './subjects.js';
import { trustSchema } from './trust.js';
import { mcpSettingsSchema, validationSettingsSchema } from './validation.js';

const text = z.string().min(1);
export const ASSERTION_GRANTS = [GRANT_TYPES.jwtBearer, GRANT_TYPES.jwtDpop];

const clientSchema = clientRegistrationSchema
  .extend({
    grant_types: z
      .array(z.enum([...ASSERTION_GRANTS, GRANT_TYPES.tokenExchange]))
      .default(ASSERTION_GRANTS)
      .describe('With token exchange, an API may ask for Chain Continuation Assertions.'),
    serves: servesSchema
      .optional()
      .describe('For an API: the resources and local tenants whose tokens it may introspect.'),
  })
  .superRefine((client, context) => {
    checkClientRegistration(client, context);
    if (client.grant_types.includes(GRANT_TYPES.tokenExchange) && !client.serves) {
      context.addIssue({
        code: 'custom',
        path: ['serves'],
        message: 'is needed for token exchange',
      });
    }
    if (client.serves && isPublic(client)) {
      context.addIssue({
        code: 'custom',
        path: ['serves'],
        message: 'a public client cannot introspect',
      });
    }
  });
export type Client = z.infer<typeof clientSchema>;

const resourceSchema = z.strictObject({
  resource: z.url(),
  actions: z
    .array(scopeTokenSchema)
    .min(1)
    .describe('The actions that a token may have. Any other is left out.'),
  enforces: z
    .array(text)
    .default([])
    .describe('The constraint keys that it enforces. A grant with any other is refused.'),
  constraints: z
    .record(text, z.json())
    .default({})
    .describe(
      "Constraints that are added to every entry for the resource, or that tighten the grant's.",
    ),
  regions: z
    .array(text)
    .optional()
    .describe('The regions besides ISO 3166-1 codes that geo_bounds may name here.'),
  denied_subjects: z
    .array(deniedSubjectSchema)
    .default([])
    .describe(
      'The users who get no token for it, by one of the names that their issuer gives them.',
    ),
  actors: actorRulesSchema
    .prefault({})
    .describe('Which chains of sub-agents and services get a token for the resource.'),
  mcp: mcpSettingsSchema.optional().describe('Its tools, against which proposals are validated.'),
});
export type LocalResource = z.infer<typeof resourceSchema>;

export const resourceAsConfigSchema = serviceConfigSchema
  .extend({
    clients: uniqueBy('client_id', clientSchema),
    ...clientAuthenticationSettings,
    resources: uniqueBy('resource', resourceSchema).describe(
      'The APIs that this server protects, and its policy for each.',
    ),
    issuers: uniqueBy('issuer', trustSchema).describe(
      'The issuers whose ID-JAGs are accepted, and what each may speak for.',
    ),
    delegated_validation: validationSettingsSchema.prefault({}),
    aauth: accessServerSchema.optional().describe('Makes it an AAuth access server too.'),
    vocabulary: vocabularySchema
      .prefault({})
      .describe('How constraints and RAR types narrow. A key that is not listed is kept exactly.'),
    access_token_lifetime: z
      .int()
      .positive()
      .default(600)
      .describe('In seconds. No token outlives its Mission.'),
    inline_depth: z
      .int()
      .min(1)
      .max(8)
      .default(4)
      .describe(
        'With more actors than this, an access token has only its newest actor and a digest.',
      ),
  })
  .superRefine(checkClientAuthentication)
  .superRefine(checkAccessServer)
  .superRefine(checkSubjects)
  .superRefine(({ clients, resources, issuers, vocabulary, delegated_validation }, context) => {
    const problem = (message: string, ...path: PropertyKey[]) =>
      context.addIssue({ code: 'custom', path, message });

    const known = {
      clients: clients.map(({ client_id }) => client_id),
      resources: resources.map(({ resource }) => resource),
    };
    for (const [index, trust] of issuers.entries()) {
      for (const list of ['clients', 'resources'] as const) {
        for (const [position, name] of trust[list].entries()) {
          if (known[list].includes(name)) continue;
          problem(`is not listed in ${list}`, 'issuers', index, list, position);
        }
      }
    }

    for (const [index, consumer] of delegated_validation.consumers.entries()) {
      const path = ['delegated_validation', 'consumers', index, 'resources'];
      for (const [position, name] of consumer.resources.entries()) {
        if (!known.resources.includes(name))
          problem('is not listed in resources', ...path, position);
      }
    }
    for (const [index, { mcp }] of resources.entries()) {
      for (const [position, tool] of mcp?.deprecated.entries() ?? []) {
        if (Object.hasOwn(mcp?.tools ?? {}, tool)) continue;
        problem('is not listed in tools', 'resources', index, 'mcp', 'deprecated', position);
      }
    }

    const rules = new Vocabulary(vocabulary).constraints;
    for (const [index, { constraints, enforces }] of resources.entries()) {
      for (const [key, value] of Object.entries(constraints)) {
        const path = ['resources', index, 'constraints', key];
        const { accepts, expects } = rules.narrowing(key);
        if (!enforces.includes(key)) problem('is not listed in enforces', ...path);
        if (!accepts(value)) problem(`must be ${expects}`, ...path);
      }
    }
  });
export type ResourceAsConfig = z.infer<typeof resourceAsConfigSchema>;
