import {
  CLARIFICATION_ROUNDS,
  type Interaction,
  MESSAGE_LENGTH,
} from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { AgentText, Literal } from '../../parts/text.js';
import { interactionPath, requestPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';

/** The person's questions about a request, the agent's answers, and the way to ask another. */
export function Chat({ viewer, interaction }: { viewer: Viewer; interaction: Interaction }) {
  const { id, chat, clarifies, status } = interaction;
  const open = status === 'pending' && clarifies;
  if (!open && chat.length === 0) return null;
  const unanswered = chat.some(({ answer }) => answer === undefined);
  return (
    <section class="card" id="chat">
      <h2>Questions for the agent</h2>
      {chat.map(({ question, answer }) => (
        <div key={question}>
          <p>
            <span class="quiet">You:</span> <Literal text={question} />
          </p>
          {answer && (
            <p class="prose">
              <AgentText text={answer} />
            </p>
          )}
        </div>
      ))}
      {open && unanswered && (
        <p class="waiting" role="status">
          The agent has yet to answer. <Link to={interactionPath(interaction)}>Look again</Link>
        </p>
      )}
      {open && !unanswered && chat.length < CLARIFICATION_ROUNDS && (
        <AskForm viewer={viewer} id={id} />
      )}
    </section>
  );
}

function AskForm({ viewer, id }: { viewer: Viewer; id: string }): VNode {
  return (
    <PostForm to={requestPath(id)} browser={viewer.browser} fields={{ move: 'ask' }}>
      <label for={`ask-${id}`}>Ask before you decide</label>
      <input id={`ask-${id}`} name="text" required maxlength={MESSAGE_LENGTH} autocomplete="off" />
      <div class="buttons">
        <button type="submit">Ask</button>
      </div>
    </PostForm>
  );
}
