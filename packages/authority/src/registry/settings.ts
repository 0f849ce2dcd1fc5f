import {
  type ApprovalRule,
  approvalRuleSchema,
  type CatalogConfig,
  catalogSchema,
} from '@missionbound/core';
import { issuerSchema } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';
import { type StepUpRule, stepUpRuleSchema } from '../model/gate/step-up.js';
import { type PrivacyRule, privacyRuleSchema } from '../model/mission/sectors.js';
import { decisionSettingsSchema } from './authzen-settings.js';
import { type ValidationRule, validationRuleSchema } from './validation-settings.js';

const text = z.string().min(1);
const httpUrl = z.url({ protocol: /^https?$/ });

const approvalSettingsSchema = z.strictObject({
  rules: z
    .array(approvalRuleSchema)
    .default([])
    .describe(
      "The first that matches a Mission applies. With none, the user's approval is enough.",
    ),
  pending_seconds: z
    .int()
    .positive()
    .max(30 * 86_400)
    .default(86_400)
    .describe('How long a request may wait for a person.'),
  max_live_missions: z
    .int()
    .positive()
    .default(50)
    .describe('Active and suspended, for each user.'),
  max_pending: z.int().positive().default(100).describe('Requests that wait for one user.'),
  webhooks: z
    .array(z.strictObject({ tenant: text, url: httpUrl }))
    .default([])
    .describe("Told when one of the tenant's requests waits for someone."),
  callbacks: z
    .array(z.strictObject({ client_id: text, url: httpUrl, issuer: issuerSchema.optional() }))
    .default([])
    .describe('The only addresses that an access request may name as its callback.'),
});

const personServerSchema = z.strictObject({
  issuer: issuerSchema,
  tenants: z.array(text).min(1),
  same_accounts_as: issuerSchema.describe('The authorization server at which its people sign in.'),
});

/** The settings of the state authority, wherever it is mounted. */
export const authoritySettingsSchema = z
  .strictObject({
    catalog: catalogSchema.describe("Maps an intent's words to authority."),
    status_fresh_seconds: z
      .int()
      .positive()
      .default(5)
      .describe('How long a Mission Status answer may be relied on.'),
    heartbeat_seconds: z
      .number()
      .positive()
      .default(2)
      .describe('How often receivers are told that they have missed nothing.'),
    agent_completion: z
      .enum(['accept', 'refuse'])
      .default('accept')
      .describe('Whether an agent may complete its own active Mission.'),
    approvals: approvalSettingsSchema.prefault({}),
    decisions: decisionSettingsSchema.prefault({}),
    delegated_validation: uniqueBy('resource', validationRuleSchema)
      .default([])
      .describe('The resources whose own authorization server checks what is proposed for them.'),
    step_up: z
      .array(stepUpRuleSchema)
      .default([])
      .describe("What a user's sign-in must be. Every rule that matches applies."),
    pairwise: uniqueBy('audience', privacyRuleSchema)
      .default([])
      .describe('The audiences that get ids of their own, in Missions proposed from now on.'),
    person_servers: uniqueBy('issuer', personServerSchema)
      .default([])
      .describe('The AAuth Person Servers that may propose Missions and issue tokens under them.'),
  })
  .superRefine(checkRules);

interface Rules {
  catalog: CatalogConfig;
  approvals: { rules: ApprovalRule[] };
  step_up: StepUpRule[];
  pairwise: PrivacyRule[];
  delegated_validation: ValidationRule[];
}

/** `homes` are the authorization servers whose names for users Missions are kept in. */
export function checkPersonServers(
  servers: { issuer: string; same_accounts_as: string }[],
  homes: string[],
  context: z.RefinementCtx,
  ...path: string[]
): void {
  for (const [index, { issuer, same_accounts_as }] of servers.entries()) {
    const report = (name: string, message: string) =>
      context.addIssue({ code: 'custom', path: [...path, 'person_servers', index, name], message });
    if (homes.includes(issuer)) report('issuer', 'is an authorization server');
    if (!homes.includes(same_accounts_as))
      report('same_accounts_as', `must be one of ${homes.join(', ')}`);
  }
}

/** A misspelt name would quietly leave its Missions without their review, step-up or privacy. */
export function checkRules(
  { catalog, approvals, step_up, pairwise, delegated_validation }: Rules,
  context: z.RefinementCtx,
): void {
  const known = {
    purposes: catalog.purposes.map(({ purpose }) => purpose),
    resources: catalog.resources.map(({ resource }) => resource),
    'resources or servers': catalog.resources.flatMap((api) => [
      api.resource,
      ...api.authorization_servers,
    ]),
    actions: catalog.resources.flatMap(({ actions }) => Object.keys(actions)),
  };
  const check = (
    list: keyof typeof known,
    name: string | undefined,
    ...path: (string | number)[]
  ) => {
    if (name === undefined || known[list].includes(name)) return;
    context.addIssue({ code: 'custom', path, message: `is not among the catalog's ${list}` });
  };
  for (const [index, { purpose, automatic }] of approvals.rules.entries()) {
    check('purposes', purpose, 'approvals', 'rules', index, 'purpose');
    for (const [entry, { resource }] of automatic.entries()) {
      check('resources', resource, 'approvals', 'rules', index, 'automatic', entry, 'resource');
    }
  }
  for (const [index, { purpose, resource, actions = [] }] of step_up.entries()) {
    check('purposes', purpose, 'step_up', index, 'purpose');
    check('resources', resource, 'step_up', index, 'resource');
    for (const [entry, action] of actions.entries())
      check('actions', action, 'step_up', index, 'actions', entry);
  }
  for (const [index, { audience }] of pairwise.entries()) {
    check('resources or servers', audience, 'pairwise', index, 'audience');
  }
  for (const [index, { resource, issuer }] of delegated_validation.entries()) {
    check('resources', resource, 'delegated_validation', index, 'resource');
    const listed = catalog.resources.find((api) => api.resource === resource);
    if (!listed || listed.authorization_servers.includes(issuer)) continue;
    const message = "is not among the resource's authorization_servers";
    context.addIssue({ code: 'custom', path: ['delegated_validation', index, 'issuer'], message });
  }
}
export type AuthoritySettings = z.infer<typeof authoritySettingsSchema>;

export const projectionIssuersSchema = uniqueBy(
  'issuer',
  z.strictObject({
    issuer: issuerSchema,
    tenants: z.array(z.string().min(1)).min(1),
    same_accounts_as: issuerSchema
      .optional()
      .describe(
        'Another of these servers, with the same user and client ids. They share their Missions.',
      ),
    operator_reach: z
      .enum(['own', 'tenant'])
      .default('own')
      .describe(
        "What its operators and auditors reach in their tenant: this server's own Missions, or those of every server.",
      ),
  }),
)
  .min(1)
  .superRefine((issuers, context) => {
    for (const [index, { same_accounts_as: home }] of issuers.entries()) {
      if (!home || issuers.some((known) => known.issuer === home && !known.same_accounts_as))
        continue;
      const message = 'must be a listed issuer that has no same_accounts_as of its own';
      context.addIssue({ code: 'custom', path: [index, 'same_accounts_as'], message });
    }
  })
  .describe('The authorization servers that may issue tokens under its Missions, and for whom.');
