import { z } from 'zod';
import { RESOURCE_ACCESS } from '../authority/detail.js';
import { vocabularySchema } from '../authority/vocabulary.js';
import { durationSchema } from '../time/duration.js';
import { markSchema } from '../values/marks.js';
import { entryIdSchema } from '../wire/registry.js';
import { budgetPolicySchema } from './budget-policy.js';
import { callApprovalPolicySchema } from './call-approval.js';

const text = z.string().min(1);
const bounds = z.record(text, z.json()).default({});

/** RFC 6749 §3.3: an action is also a scope value. */
export const scopeTokenSchema = z
  .string()
  .regex(/^[\x21\x23-\x5B\x5D-\x7E]+$/, 'expected a scope value: ASCII with no space or quote');

/** A file's entry needs neither. Each has no default, so that a catalog's digest stays as it was. */
const placement = {
  id: entryIdSchema.optional().describe('Its id in the administration API.'),
  tenant: text.optional().describe('The only tenant that has it. By default, every tenant does.'),
};

const resourceSchema = z.strictObject({
  ...placement,
  resource: z.url(),
  name: text.describe('What the consent page calls it.'),
  authorization_servers: z
    .array(z.url())
    .describe(
      'The issuers of its access tokens. With none, it is a side effect local to the agent.',
    ),
  actions: z.record(scopeTokenSchema, text).describe('Each action, and its plain wording.'),
  read_only: z
    .array(text)
    .optional()
    .describe('The actions that change nothing. Only these are ticked when the task form opens.'),
  bearer_tokens: z
    .boolean()
    .optional()
    .describe('Gives Bearer tokens for it to mission_unaware clients. It must decide every call.'),
  asks_decision_point: z
    .boolean()
    .optional()
    .describe('Says that its API asks the decision point about every call (RS-D).'),
  call_approval: z
    .record(text, callApprovalPolicySchema)
    .optional()
    .describe('The actions whose calls wait for the user to approve each one.'),
  pin_tools: z
    .boolean()
    .optional()
    .describe('Withholds an MCP tool that has changed since approval, until the user accepts it.'),
  enforces: z.array(text).default([]).describe('The constraint keys that it must enforce.'),
  spending: z.array(text).default([]).describe('The actions that max_budget binds.'),
  budgets: z
    .record(text, budgetPolicySchema)
    .optional()
    .describe('For each of the spending actions: what budget a Mission must have for it.'),
  marks: z
    .record(text, z.array(markSchema).min(1))
    .optional()
    .describe(
      'For an action: whether it reads private data, takes in untrusted content, or has an outside effect.',
    ),
  destinations: z
    .record(text, z.array(text).min(1))
    .optional()
    .describe('For an outside effect: the constraint keys that together say where it goes.'),
  regions: z
    .array(text)
    .min(1)
    .optional()
    .describe('If known: where it acts, for geo_bounds. ISO 3166-1 codes, or names of your own.'),
  classifications: z
    .array(text)
    .min(1)
    .optional()
    .describe(
      'If known: what it holds. Once any resource lists some, data_classification can name only listed ones.',
    ),
});

const objectSchema = z.strictObject({
  ...placement,
  names: z.array(text).min(1),
  groups: z
    .array(text)
    .min(1)
    .optional()
    .describe('If given, it is only for members of one of these groups.'),
  requestable: z
    .boolean()
    .default(true)
    .describe('Whether a refused token request may lead to an access request for it.'),
  grants: z
    .array(
      z.strictObject({
        type: text.default(RESOURCE_ACCESS),
        resource: text,
        actions: z.array(text).min(1),
        constraints: bounds,
        members: bounds,
      }),
    )
    .min(1),
});

const phraseSchema = z.strictObject({
  text,
  resource: text,
  // The consent page shows a known phrase as enforced, so the phrase must set at least one bound.
  constraints: bounds.refine((keys) => Object.keys(keys).length > 0, 'must bind at least one key'),
});

const purposeSchema = z.strictObject({
  purpose: z.url(),
  name: text,
  objects: z
    .array(text)
    .optional()
    .describe('The only objects that an intent with this purpose may name.'),
  max_lifetime: durationSchema.optional(),
  kind: z
    .strictObject({
      objects: z
        .array(text)
        .min(1)
        .describe('The objects that a client_context of this kind asks for.'),
      lifetime: durationSchema
        .default('P1D')
        .describe('How long the Mission lasts if the client_context has no expires_at.'),
      params: z
        .record(text, z.union([z.enum(['string', 'number', 'boolean']), z.array(text).min(1)]))
        .optional()
        .describe('Each parameter with its type or its values. If left out, any will do.'),
    })
    .optional()
    .describe('Lets a client_context name this purpose as its kind.'),
});

const riskTierSchema = z.strictObject({
  name: text,
  max_token_seconds: z.int().positive().optional().describe('The longest that a token lives.'),
  assurance_level: text.optional(),
  denied_actions: z.array(text).default([]),
});

export const catalogShapeSchema = vocabularySchema.extend({
  version: text.describe(
    'Your label for this catalog. It is kept on every Mission derived from it.',
  ),
  max_lifetime: durationSchema.default('P30D'),
  resources: z.array(resourceSchema),
  objects: z.array(objectSchema).describe("What each of an intent's objects stands for."),
  phrases: z
    .array(phraseSchema)
    .default([])
    .describe('The plain-language constraints that are enforced, and what each stands for.'),
  purposes: z.array(purposeSchema).default([]),
  assurance_levels: z
    .record(text, z.strictObject({ name: text, acr_values: z.array(text).min(1) }))
    .default({})
    .describe('The values of assurance_level, and the sign-ins that meet each.'),
  risk_tiers: z.record(text, riskTierSchema).default({}).describe('The values of risk_tier.'),
});

export { objectSchema as catalogObjectSchema, resourceSchema as catalogResourceSchema };
export type CatalogConfig = z.infer<typeof catalogShapeSchema>;
export type CatalogResource = z.infer<typeof resourceSchema>;
export type CatalogObject = z.infer<typeof objectSchema>;
export type CatalogPhrase = z.infer<typeof phraseSchema>;
export type CatalogPurpose = z.infer<typeof purposeSchema>;
