import { type Json, type Outline, outlineOf } from '@missionbound/core';
import type { VNode } from 'preact';
import { Literal } from './text.js';

interface Props {
  value: Json;
  /** What it is a value of, which tells an amount from a label. */
  name?: string;
}

/** Any JSON value as nested words. It may be a list, so it cannot go in a paragraph. */
export function PlainValue({ value, name }: Props): VNode {
  return <Parts outline={outlineOf(value, name)} />;
}

/** The same for a value that the agent chose, shaded like its words. */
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
