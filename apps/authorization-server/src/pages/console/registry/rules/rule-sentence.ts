import type { JsonObject } from '@missionbound/core';
import { moneyText } from '../../../parts/typed-values.js';
import { limitsOf } from '../grants/grant-list.js';
import type { ApiList } from '../grants/known-apis.js';
import { describeCallApproval } from '../safeguards/call-approval-fields.js';
import { asObjects, asText, asTexts } from '../sections/members.js';

const AND = new Intl.ListFormat('en-GB');
const OR = new Intl.ListFormat('en-GB', { type: 'disjunction' });
const quoted = (text: string) => `“${text}”`;

interface Names {
  apis: ApiList;
  clientName(id: string): string;
}

/** Says which Missions a rule is about, and what it asks of them. */
export function describeRule(rule: JsonObject, names: Names): string {
  const conditions = conditionsOf(rule, names);
  const that = conditions.length > 0 && `Mission that ${AND.format(conditions)}`;
  const subject = that ? `A ${that}` : 'Every Mission';
  const group = asText(rule.approver_group);
  const reviewers = [
    rule.administrator && 'an administrator',
    group && `a member of ${quoted(group)}`,
  ];
  const needed = reviewers.filter((one) => typeof one === 'string');
  const calls = describeCallApproval(rule.call_approval);
  const sentences = [
    needed.length > 0
      ? `${subject} needs the approval of ${AND.format(['its user', ...needed])}.`
      : `This rule adds no reviewer for ${that ? `a ${that}` : 'any Mission'}.`,
    calls && `${calls}${rule.resource || rule.actions ? ', for those actions' : ''}.`,
    automaticOf(rule, names),
    rule.agent_completion &&
      `Its agent ${rule.agent_completion === 'accept' ? 'may' : 'may not'} declare it complete.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function conditionsOf(rule: JsonObject, { apis, clientName }: Names): string[] {
  const [client, purpose, resource] = [rule.client_id, rule.purpose, rule.resource].map(asText);
  const groups = asTexts(rule.user_groups).map(quoted);
  const actions = asTexts(rule.actions).map((action) => quoted(apis.wordingOf(resource, action)));
  const budget = moneyText(rule.budget_above);
  const deed = actions.length > 0 ? `may use ${OR.format(actions)}` : 'may act';
  const conditions = [
    client && `is proposed by ${clientName(client)}`,
    groups.length > 0 && `is for a member of ${OR.format(groups)}`,
    purpose && `names the purpose ${purpose}`,
    resource ? `${deed} at ${apis.nameOf(resource)}` : actions.length > 0 && deed,
    budget && `may spend more than ${budget}`,
  ];
  return conditions.filter((one) => typeof one === 'string');
}

function automaticOf({ automatic }: JsonObject, { apis }: Names): string | undefined {
  const grants = asObjects(automatic).map((grant) => {
    const resource = asText(grant.resource) ?? '';
    const actions = asTexts(grant.actions).map((one) => quoted(apis.wordingOf(resource, one)));
    const limits = limitsOf(grant).join('; ');
    return `${AND.format(actions)} at ${apis.nameOf(resource)}${limits && ` (${limits})`}`;
  });
  if (grants.length === 0) return undefined;
  return `Its later requests for ${AND.format(grants)} are approved with nobody asked.`;
}
