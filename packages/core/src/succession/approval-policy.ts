import { z } from 'zod';
import { beyond, shareAction } from '../authority/change.js';
import { type AuthorizationDetail, RESOURCE_ACCESS } from '../authority/detail.js';
import type { Vocabulary } from '../authority/vocabulary.js';

const text = z.string().min(1);

export const approvalRuleSchema = z.strictObject({
  tenant: text.optional(),
  client_id: text.optional(),
  purpose: text.optional(),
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
  agent_completion: z
    .enum(['accept', 'refuse'])
    .optional()
    .describe('Overrides agent_completion for the Missions that match.'),
});
export type ApprovalRule = z.infer<typeof approvalRuleSchema>;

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
