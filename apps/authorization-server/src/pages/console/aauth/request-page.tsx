import { type Interaction, MESSAGE_LENGTH, type Prompt } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { Link, PostForm } from '../../parts/layout.js';
import { Literal, Moment, Problem } from '../../parts/text.js';
import { Goal } from '../../proposal/disclosure-view.js';
import { Chat } from '../parts/chat.js';
import { BackLink, ConsoleLayout } from '../parts/console-layout.js';
import { Leftover } from '../parts/issued-tokens-note.js';
import { Words } from '../parts/message-fields.js';
import type { MissionInLineage } from '../viewer/mission-reader.js';
import { missionPath, requestPath, type Viewer } from '../viewer/viewer.js';
import { CodeCheck } from './code-page.js';

const WORDING: Record<Prompt['kind'], { title: string; effect: string; yes: string; no: string }> =
  {
    permission: {
      title: 'asks your permission',
      effect: 'This allows the one action. The Mission gets no more access.',
      yes: 'Allow',
      no: 'Deny',
    },
    question: {
      title: 'has a question',
      effect: 'The agent reads your answer. The Mission gets no more access.',
      yes: 'Send',
      no: 'Do not answer',
    },
    completion: {
      title: 'says that it has finished',
      effect: 'Accepting completes the Mission, and its agent can get no new access.',
      yes: 'Accept',
      no: 'Not yet',
    },
    sign_in: {
      title: 'needs you to confirm it is you',
      effect:
        'The Mission allows this, but only after a stronger or more recent sign-in. Deny refuses only this request, and leaves the Mission running.',
      yes: 'Confirm',
      no: 'Deny',
    },
  };

const OUTCOMES: Partial<Record<Interaction['status'], string>> = {
  approved: 'You said yes.',
  denied: 'You said no.',
  expired: 'This request was not decided in time.',
  abandoned: 'This request was not decided in time.',
};

export interface RequestProps extends MissionInLineage {
  viewer: Viewer;
  interaction: Interaction;
  prompt: Prompt;
  signIn: 'enough' | 'lacking' | 'beyond reach';
  code?: string;
  problem?: string;
}

export const titleOf = (agent: string, { kind }: Prompt) => `${agent} ${WORDING[kind].title}`;

/** Something that an AAuth agent asks under a running Mission, and that changes no authority. */
export function RequestPage(props: RequestProps): VNode {
  const { viewer, interaction, prompt, mission } = props;
  const { status, reason, agent } = interaction;
  return (
    <ConsoleLayout viewer={viewer} title="A request from an agent" tab={PATHS.approvals}>
      <BackLink to={PATHS.approvals}>Approvals</BackLink>
      <Problem text={props.problem} />
      <section class="card">
        <h1>{titleOf(agent, prompt)}</h1>
        {status === 'pending' ? (
          <CodeCheck code={props.code} />
        ) : (
          <p class={status === 'approved' ? 'done' : 'quiet'} role="status">
            {interaction.answer ? (
              <>
                You answered: <Literal text={interaction.answer} />
              </>
            ) : (
              (OUTCOMES[status] ?? `${reason}.`)
            )}
          </p>
        )}
        <Words words={prompt} />
        <h2>Under this Mission</h2>
        <Goal disclosure={mission.disclosure} />
        <p>
          <Link to={missionPath(viewer, mission.id)}>See the Mission</Link>
        </p>
        {status === 'pending' && <Choices {...props} />}
      </section>
      <Chat viewer={viewer} interaction={interaction} />
    </ConsoleLayout>
  );
}

function Choices({ viewer, interaction: { id, expires_at }, prompt, signIn }: RequestProps): VNode {
  const { effect, yes, no } = WORDING[prompt.kind];
  return (
    <PostForm to={requestPath(id)} visit={viewer.visit}>
      <p>
        {effect} {prompt.kind === 'completion' && <Leftover protocol="aauth" />}
      </p>
      {signIn === 'beyond reach' && (
        <p class="waiting">This needs a kind of sign-in that your account does not have.</p>
      )}
      {prompt.kind === 'question' && (
        <>
          <label for="text">Your answer</label>
          <textarea id="text" name="text" rows={3} maxlength={MESSAGE_LENGTH / 2} />
        </>
      )}
      <div class="buttons">
        <p class="quiet small">
          Open until <Moment at={expires_at} />
        </p>
        <button type="submit" name="move" value="decline">
          {no}
        </button>
        {signIn === 'enough' && (
          <button type="submit" name="move" value="accept" class="primary">
            {yes}
          </button>
        )}
        {signIn === 'lacking' && (
          <Link to={`${requestPath(id)}/sign-in`} class="button primary">
            Confirm it is you
          </Link>
        )}
      </div>
    </PostForm>
  );
}

export function RequestList({ requests }: { requests: Interaction[] }): VNode | null {
  if (requests.length === 0) return null;
  return (
    <div class="card list">
      {requests.map(({ id, agent, prompt, expires_at }) => (
        <article key={id}>
          <h3>
            <Link to={requestPath(id)}>{prompt && titleOf(agent, prompt)}</Link>
          </h3>
          {prompt?.kind === 'permission' && <Words words={{ action: prompt.action }} />}
          <p class="byline">
            expires <Moment at={expires_at} />
          </p>
        </article>
      ))}
    </div>
  );
}
