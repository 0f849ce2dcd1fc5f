import { type Disclosure, describeKey, describeNumber, STAGES } from '@missionbound/core';
import type { VNode } from 'preact';
import { Fact, Facts } from '../parts/facts.js';
import { AgentValue } from '../parts/plain-value.js';
import { AgentText, Duration, Moment } from '../parts/text.js';

const nameOf = ({ type, id }: { type: string; id?: string }) =>
  [describeKey(type), id].filter(Boolean).join(' ');

/**
 * Shows a `client_context` purpose, without the title and description if the page has them already.
 */
export function ContextView({
  client_context: context,
  intent,
  purpose_name,
  agent_note,
}: Disclosure): VNode | null {
  if (!context) return null;
  const { display, actor, params, id, justification, constraints = {} } = context;
  const { expires_at, max_duration, max_uses, delegation_depth } = constraints;
  const said: [string, string | undefined][] = [
    ['Title', display?.title === intent.goal ? undefined : display?.title],
    ['Description', display?.description === agent_note ? undefined : display?.description],
    ['Asked by', actor && nameOf(actor)],
    ['On behalf of', actor?.delegation?.map(nameOf).join(', ')],
    ['Justification', justification],
    ['Reference', id],
  ];
  return (
    <>
      <h2>About the request</h2>
      <Facts>
        <Fact name="Kind">
          {(context.kind === intent.purpose && purpose_name) || <code>{context.kind}</code>}
        </Fact>
        {said.map(
          ([name, text]) =>
            text && (
              <Fact key={name} name={name}>
                <AgentText text={text} />
              </Fact>
            ),
        )}
        {params && (
          <Fact name="Details">
            <AgentValue value={params} />
          </Fact>
        )}
        {expires_at && (
          <Fact name="Valid until">
            <Moment at={expires_at} />
          </Fact>
        )}
        {max_duration && (
          <Fact name="Runs for at most">
            <Duration of={max_duration} />
          </Fact>
        )}
        {max_uses !== undefined && (
          <Fact name="Further tokens">At most {describeNumber(max_uses)}</Fact>
        )}
        {delegation_depth !== undefined && (
          <Fact name="Hand-offs">At most {describeNumber(delegation_depth)} in a row</Fact>
        )}
      </Facts>
    </>
  );
}

/** Warns that a Mission from an early migration stage does not limit the application. */
export function StageNotice({ stage }: Disclosure): VNode | null {
  if (stage === undefined) return null;
  return (
    <p class="waiting">
      This application's access is not limited to the task.
      {stage === STAGES.shadow &&
        ' Its Mission is only recorded: stopping it may not stop the application.'}
    </p>
  );
}
