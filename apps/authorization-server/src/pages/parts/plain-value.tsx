import { type Json, type Outline, outlineOf } from '@missionbound/core';
import type { VNode } from 'preact';
import { Literal } from './text.js';

interface Props {
  value: Json;
  /**
   * The name of the member that has this value, which decides whether a number is shown as an
   * amount.
   */
  name?: string;
}

/** Shows any JSON value as nested text. That may be a list, so it cannot go in a paragraph. */
export function PlainValue({ value, name }: Props): VNode {
  return <Parts outline={outlineOf(value, name)} />;
}

/** Shows a value that the agent chose, shaded like the agent's words. */
export function AgentValue(props: Props): VNode {
  return (
    <div class="agent">
      <PlainValue {...props} />
    </div>
  );
}

function Parts({ outline }: { outline: Outline }): VNode {
  if (typeof outline === 'string') return <Literal text={outline} />;
  return (
    <ul class="value">
      {outline.map(({ name, value }) => (
        <li key={name}>
          <Literal text={name} />: <Parts outline={value} />
        </li>
      ))}
    </ul>
  );
}
