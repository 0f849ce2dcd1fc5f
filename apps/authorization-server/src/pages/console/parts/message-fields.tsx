import { describeAction, isJsonObject, type LineageMember, ownMember } from '@missionbound/core';
import type { VNode } from 'preact';
import { AgentValue } from '../../parts/plain-value.js';
import { AgentText, Literal } from '../../parts/text.js';

const LABELS = {
  action: 'Action',
  scope: 'To',
  resource: 'At',
  justification: 'Why',
  description: 'Description',
  parameters: 'Parameters',
  result: 'Result',
  summary: 'Summary',
  question: 'Question',
  answer: 'Answer',
};

interface Props {
  words?: unknown;
  byPerson?: boolean;
  /** The versions whose disclosures have the labels of the actions in a scope. */
  lineage?: readonly LineageMember[];
}

/** Shows the fields of an AAuth request or log entry. Their Markdown is shown as plain text. */
export function MessageFields({ words, byPerson, lineage = [] }: Props): VNode | null {
  if (!isJsonObject(words)) return null;
  return (
    <>
      {Object.entries(LABELS).map(([name, label]) => {
        const value = ownMember(words, name);
        if (value === undefined || value === '') return null;
        if (typeof value !== 'string') {
          return (
            <div key={name} class="prose said">
              <span class="quiet">{label}:</span> <AgentValue value={value} />
            </div>
          );
        }
        const Text = byPerson && name !== 'action' ? Literal : AgentText;
        return (
          <p key={name} class="prose">
            <span class="quiet">{label}:</span>{' '}
            {name === 'scope' ? (
              <Scope scope={value} resource={String(words.resource)} lineage={lineage} />
            ) : (
              <Text text={value} />
            )}
          </p>
        );
      })}
    </>
  );
}

/**
 * An action that is in no version or proposal has no label, so the agent's name for it is shown.
 */
function Scope(props: { scope: string; resource: string; lineage: readonly LineageMember[] }) {
  const { scope, resource, lineage } = props;
  return scope.split(' ').map((action, position) => (
    <span key={action}>
      {position > 0 && ', '}
      {describeAction({ action, resource }, lineage) ?? <AgentText text={action} />}
    </span>
  ));
}
