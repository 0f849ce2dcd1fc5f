import type { Entry, JsonObject } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import type { VNode } from 'preact';
import type { Client } from '../../../../settings/client.js';
import { linesIn, moneyOf, moneyText, textIn } from '../../../parts/typed-values.js';
import { Folded, Group, NEW_ID } from '../forms/field-groups.js';
import { Input, Lines, Select, Tick } from '../forms/fields.js';
import { GrantFields } from '../grants/grant-fields.js';
import { grantsIn } from '../grants/grant-form.js';
import { type ApiList, MOST_CHOICES } from '../grants/known-apis.js';
import { CallApprovalFields, callApprovalIn } from '../safeguards/call-approval-fields.js';
import { ShowsSafeguards, showsSafeguards } from '../safeguards/shown.js';
import { asObjects, asText, asTexts, withMembers, without } from '../sections/members.js';

const COMPLETIONS = [
  ['', 'As the settings say'],
  ['refuse', 'No'],
];

export function RuleFields(props: { entry?: Entry; apis: ApiList; agents: Client[] }): VNode {
  const { entry, apis, agents } = props;
  const body = entry?.body ?? {};
  const agentNames = agents.map(({ client_id, client_name }) => [client_id, client_name]);
  const apiNames = apis.addresses.map((resource) => [resource, apis.nameOf(resource)]);
  return (
    <>
      {!entry && (
        <Input
          name={NEW_ID}
          label="Name"
          hint="Such as “Large payments”. It cannot be changed later."
          required
        />
      )}
      <Group
        title="Which Missions"
        hint="A Mission must meet all that you fill in. With nothing, the rule is for every Mission."
      >
        <div class="side-by-side">
          <Choice
            name="agent"
            label="Agent"
            value={asText(body.client_id)}
            options={agents.length <= MOST_CHOICES && agentNames}
          />
          <Choice
            name="api"
            label="API"
            value={asText(body.resource)}
            options={apis.complete && apiNames}
          />
        </div>
        <Lines
          name="actions"
          label="Any of these actions"
          hint="One scope on each line, such as payments.create."
          value={asTexts(body.actions)}
        />
        <Input
          name="budget_above"
          label="Budget above"
          hint="Such as 1,000 USD. No budget, or one in another currency, counts as above."
          value={moneyText(body.budget_above)}
        />
        <Lines
          name="user_groups"
          label="The user is in any of these groups"
          hint="One group on each line."
          value={asTexts(body.user_groups)}
        />
      </Group>
      <Group title="Who must approve besides the user">
        <Tick name="administrator" label="An administrator" checked={body.administrator === true} />
        <Input
          name="approver_group"
          label="A member of the group"
          hint="Spell it exactly. If nobody is in it, requests wait until they expire."
          value={asText(body.approver_group)}
        />
      </Group>
      <Group
        title="Single calls"
        hint="For the API and actions above. An API that does not ask the decision point cannot hold a call, so its tokens go without those actions."
      >
        <ShowsSafeguards />
        <CallApprovalFields name="call_approval" policy={body.call_approval} />
      </Group>
      <Folded
        summary="Purpose, completion and automatic approval"
        open={Boolean(body.purpose ?? body.agent_completion ?? body.automatic)}
        holds={['purpose', 'agent_completion', 'action:']}
      >
        <Input
          name="purpose"
          label="Only for the purpose"
          hint="A purpose URI. The agent chooses its purpose, so this cannot go with an API, actions or a budget."
          value={asText(body.purpose)}
        />
        <Select
          name="agent_completion"
          label="The agent may declare the Mission complete"
          value={asText(body.agent_completion)}
          options={COMPLETIONS}
        />
        <Group
          title="Approved with nobody asked"
          hint="A running Mission that requests no more than this gets it at once."
        >
          <GrantFields apis={apis} grants={asObjects(body.automatic)} />
        </Group>
      </Folded>
    </>
  );
}

/** A select box or, if there are too many to choose from, a field for the id. */
function Choice(props: {
  name: string;
  label: string;
  value?: string;
  options: string[][] | false;
}) {
  const { options, ...field } = props;
  if (!options) return <Input {...field} hint="Its id or address, or nothing for any." />;
  const { value } = field;
  const unlisted = value && !options.some(([id]) => id === value) ? [[value, value]] : [];
  return <Select {...field} options={[['', 'Any'], ...unlisted, ...options]} />;
}

export function ruleIn(form: RequestParameters, before: JsonObject = {}): JsonObject {
  const rule = withMembers(before, {
    client_id: textIn(form, 'agent'),
    resource: textIn(form, 'api'),
    actions: linesIn(form, 'actions'),
    budget_above: moneyOf(textIn(form, 'budget_above'), before.budget_above),
    user_groups: linesIn(form, 'user_groups'),
    administrator: form.has('administrator'),
    approver_group: textIn(form, 'approver_group'),
    purpose: textIn(form, 'purpose'),
    agent_completion: form.get('agent_completion'),
    automatic: grantsIn(form, asObjects(before.automatic)),
  });
  if (!showsSafeguards(form)) return rule;
  // An empty object means every call here, so `withMembers` must not see it.
  const call_approval = callApprovalIn(form, 'call_approval', before.call_approval);
  return call_approval ? { ...rule, call_approval } : without(rule, ['call_approval']);
}
