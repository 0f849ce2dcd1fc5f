import type { Interaction } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { Link } from '../../parts/links.js';
import { Moment } from '../../parts/text.js';
import { requestPath } from '../viewer/paths.js';
import { MessageFields } from './message-fields.js';
import { promptTitleOf } from './prompt-wording.js';

/** What AAuth agents ask under running Missions, as rows that each lead to one page. */
export function PromptList({ interactions }: { interactions: Interaction[] }): VNode | null {
  if (interactions.length === 0) return null;
  return (
    <div class="card list">
      {interactions.map(({ id, agent, prompt, expires_at }) => (
        <article key={id}>
          <h3>
            <Link to={requestPath(id)}>{prompt && promptTitleOf(agent, prompt)}</Link>
          </h3>
          {prompt?.kind === 'permission' && <MessageFields words={{ action: prompt.action }} />}
          <p class="byline">
            expires <Moment at={expires_at} />
          </p>
        </article>
      ))}
    </div>
  );
}
