import { type Interaction, MESSAGE_LENGTH, type Prompt } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal, Moment, Problem } from '../../parts/text.js';
import { Goal } from '../../proposal/disclosure-view.js';
import type { SignInFit } from '../../sign-in/steps/sign-in-steps.js';
import { Chat } from '../parts/chat.js';
import { CodeCheck } from '../parts/code-check.js';
import { BackLink, ConsoleLayout } from '../parts/console-layout.js';
import { IssuedTokensNote } from '../parts/issued-tokens-note.js';
import { MessageFields } from '../parts/message-fields.js';
import { PROMPT_WORDING, promptTitleOf } from '../parts/prompt-wording.js';
import { missionPath, requestPath, stepUpPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';
import type { MissionInLineage } from '../viewer/viewer-missions.js';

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
  signIn: SignInFit;
  code?: string;
  problem?: string;
}

/**
 * A prompt of an AAuth agent under a running Mission. No answer to it changes the Mission's
 * authority.
 */
export function RequestPage(props: RequestProps): VNode {
  const { viewer, interaction, prompt, mission } = props;
  const { status, reason, agent } = interaction;
  return (
    <ConsoleLayout viewer={viewer} title="A request from an agent" tab={PATHS.approvals}>
      <BackLink to={PATHS.approvals}>Approvals</BackLink>
      <Problem text={props.problem} />
      <section class="card">
        <h1>{promptTitleOf(agent, prompt)}</h1>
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
        <MessageFields words={prompt} />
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
  const { effect, yes, no } = PROMPT_WORDING[prompt.kind];
  return (
    <PostForm to={requestPath(id)} browser={viewer.browser}>
      <p>
        {effect} {prompt.kind === 'completion' && <IssuedTokensNote protocol="aauth" />}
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
          <Link to={stepUpPath(requestPath(id))} class="button primary">
            Confirm it is you
          </Link>
        )}
      </div>
    </PostForm>
  );
}
