import { z } from 'zod';
import { beyond, shareAction } from '../authority/change.js';
import { type AuthorizationDetail, RESOURCE_ACCESS } from '../authority/detail.js';
import type { Vocabulary } from '../authority/vocabulary.js';
import { callApprovalPolicySchema } from '../catalog/call-approval.js';
import { moneySchema } from '../values/money.js';

const text = z.string().min(1);

const ruleShapeSchema = z.strictObject({
  tenant: text.optional(),
  client_id: text.optional(),
  purpose: text.optional(),
  user_groups: z
    .array(text)
    .min(1)
    .optional()
    .describe('Matches a Mission whose user is in one of these groups.'),
  resource: text.optional().describe('Matches a Mission that may do anything at this resource.'),
  actions: z
    .array(text)
    .min(1)
    .optional()
    .describe('Matches a Mission that may do one of these actions.'),
  budget_above: moneySchema
    .optional()
    .describe(
      'Matches a Mission that may spend more than this. So does one with no budget, or with a budget in another currency.',
    ),
  approver_group: text
    .optional()
    .describe('The group of which a member must approve as well as the user.'),
  administrator: z
    .boolean()
    .default(false)
    .describe('Whether an administrator must approve as well as the user.'),
  automatic: z
    .array(
      z.strictObject({
        type: text.default(RESOURCE_ACCESS),
        resource: text,
        actions: z.array(text).min(1),
        constraints: z.record(text, z.json()).default({}),
      }),
    )
    .default([])
    .describe('An access request that stays within these entries is approved with nobody asked.'),
  call_approval: callApprovalPolicySchema
    .optional()
    .describe('Makes calls of the actions that it matches wait for the user to approve each one.'),
  agent_completion: z
    .enum(['accept', 'refuse'])
    .optional()
    .describe(
      '`refuse` keeps the agent from completing a Mission that matches. `accept` lets it, and is only for a rule in the settings file that names no resource, action, budget, group or call_approval.',
    ),
});
export type ApprovalRule = z.infer<typeof ruleShapeSchema>;

export const approvalRuleSchema = ruleShapeSchema.superRefine(checkRuleMembers);

const ADDING = [
  'user_groups',
  'resource',
  'actions',
  'budget_above',
  'approver_group',
  'call_approval',
] as const;

/** The member that makes a rule add to the others. A rule of the file that has none is plain. */
export function addingMemberOf(rule: ApprovalRule): string | undefined {
  return ADDING.find((name) => rule[name] !== undefined);
}

/**
 * Refuses the members that could have no effect, and those with which an agent could choose whether
 * a rule about authority binds it.
 */
export function checkRuleMembers(rule: ApprovalRule, context: z.RefinementCtx): void {
  if (rule.call_approval && rule.purpose !== undefined) {
    const message = 'cannot go with call_approval, since an agent could name another purpose';
    context.addIssue({ code: 'custom', path: ['purpose'], message });
  }
  const adding = addingMemberOf(rule);
  if (adding && rule.agent_completion === 'accept') {
    const message = `accept cannot go with ${adding}, since such a rule can only add to what other rules and settings demand`;
    context.addIssue({ code: 'custom', path: ['agent_completion'], message });
  }
  if (!(rule.resource ?? rule.actions ?? rule.budget_above)) return;
  const refuse = (member: keyof ApprovalRule, reason: string) =>
    context.addIssue({
      code: 'custom',
      path: [member],
      message: `cannot go with resource, actions or budget_above, since ${reason}`,
    });
  if (rule.purpose !== undefined) refuse('purpose', 'an agent could name another purpose');
  if (rule.automatic.length > 0) refuse('automatic', 'an agent would gain by asking for more');
}

type Governed = { tenant: string; client_id: string; purpose: string | null };

/** Whether a rule's `tenant`, `client_id` and `purpose` each match or are left out. */
export function ruleMatches(rule: Partial<Governed>, mission: Governed): boolean {
  return (['tenant', 'client_id', 'purpose'] as const).every(
    (name) => rule[name] === undefined || rule[name] === mission[name],
  );
}

export function ruleFor(
  rules: readonly ApprovalRule[],
  mission: Governed,
): ApprovalRule | undefined {
  return rules.find((rule) => ruleMatches(rule, mission));
}

/** Loosening a bound on an action that is already held always needs a person. */
export function isAutomatic(
  rule: ApprovalRule | undefined,
  held: readonly AuthorizationDetail[],
  proposed: readonly AuthorizationDetail[],
  vocabulary: Vocabulary,
): boolean {
  const gained = beyond(proposed, held, vocabulary);
  return (
    rule !== undefined &&
    beyond(gained, rule.automatic, vocabulary).length === 0 &&
    !gained.some((part) => held.some((entry) => shareAction(entry, part)))
  );
}
