import type { MissionRecord } from '@missionbound/authority-client';
import type { ActorRecord } from '@missionbound/core';
import type { VNode } from 'preact';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Problem } from '../../parts/text.js';
import { ActionCheckboxes } from '../../proposal/action-checkboxes.js';
import { Goal } from '../../proposal/disclosure-view.js';
import { ConsoleLayout } from '../parts/console-layout.js';
import { IssuedTokensNote } from '../parts/issued-tokens-note.js';
import { missionPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';
import { ActorName } from './actors.js';

const NAMED_SUB_AGENTS = 10;

interface Props {
  viewer: Viewer;
  mission: MissionRecord;
  actors: ActorRecord[];
  problem?: string;
}

export function NarrowPage({ viewer, mission, actors, problem }: Props): VNode {
  const { id, disclosure, protocol, state } = mission;
  const path = missionPath(viewer, id);
  return (
    <ConsoleLayout viewer={viewer} title="Take away some access">
      <section class="card">
        <h1>Take away some access</h1>
        <p class="quiet">
          A narrower version replaces this Mission at once, and {disclosure.client.client_name} can
          carry on with what is left. To get anything back, it has to ask.{' '}
          {state === 'suspended' && 'It stays suspended. '}
          <IssuedTokensNote protocol={protocol} />
        </p>
        <Problem text={problem} />
        {protocol === 'oauth' && <SubAgentWarning mission={mission} actors={actors} />}
        <Goal disclosure={disclosure} />
        <PostForm to={`${path}/narrow`} browser={viewer.browser}>
          <ActionCheckboxes disclosure={disclosure} legend="Tick what it should lose" />
          <div class="buttons">
            <Link to={path} class="button">
              Cancel
            </Link>
            <button type="submit" class="primary">
              Take away
            </button>
          </div>
        </PostForm>
      </section>
    </ConsoleLayout>
  );
}

/**
 * Sub-agents do not move to a successor. The warning is always shown, since one may start after
 * this page is drawn.
 */
function SubAgentWarning({ mission, actors }: Pick<Props, 'mission' | 'actors'>): VNode {
  const subAgents = actors.filter(({ kind, revoked }) => kind === 'instance' && !revoked);
  const unnamed = subAgents.length - NAMED_SUB_AGENTS;
  return (
    <p class={subAgents.length > 0 ? 'waiting' : 'quiet'}>
      Every sub-agent stops, whatever you tick, until {mission.disclosure.client.client_name} hands
      it work again.
      {subAgents.length > 0 && ' So far it has used '}
      {subAgents.slice(0, NAMED_SUB_AGENTS).map((actor, index) => (
        <>
          {index > 0 && ', '}
          <ActorName actor={actor} mission={mission} />
        </>
      ))}
      {unnamed > 0 && ` and ${unnamed.toLocaleString('en')} more`}
      {subAgents.length > 0 && '.'}
    </p>
  );
}
