import {
  type MissionRecord,
  type MissionSummary,
  protocolOf,
} from '@missionbound/authority-client';
import { isTerminal, type ManagementMove, ownMember, stateAfter } from '@missionbound/core';
import type { VNode } from 'preact';
import { PostForm } from '../../parts/post-form.js';
import { IssuedTokensNote } from '../parts/issued-tokens-note.js';
import { missionPath } from '../viewer/paths.js';
import { personOf, type Viewer } from '../viewer/viewer.js';

const LABELS: [ManagementMove, string][] = [
  ['suspend', 'Suspend'],
  ['resume', 'Resume'],
  ['complete', 'Complete'],
  ['revoke', 'Revoke'],
];

interface Props {
  viewer: Viewer;
  mission: MissionRecord;
  /** The page to come back to. */
  from: 'list' | 'mission';
}

/**
 * A button for each move that would change the Mission's state, and a note on who may resume it.
 */
export function Moves({ viewer, mission: { id, state, held, protocol }, from }: Props): VNode {
  const { administrator } = personOf(viewer);
  const locked = held && !administrator;
  const open = LABELS.filter(
    ([move]) => (stateAfter(state, move) ?? state) !== state && !(locked && move === 'resume'),
  );
  if (administrator && state === 'suspended' && !held) open.unshift(['suspend', 'Keep suspended']);
  return (
    <>
      {open.map(([move, label]) => (
        <PostForm
          key={move}
          to={`${missionPath(viewer, id)}/${move}`}
          browser={viewer.browser}
          view={{ from }}
        >
          <button
            type="submit"
            class={move === 'revoke' ? 'danger' : undefined}
            aria-describedby={`goal-${id}`}
          >
            {label}
          </button>
        </PostForm>
      ))}
      {state === 'suspended' && (locked || administrator) && (
        <p class="small footnote">
          {held
            ? 'Only an administrator can resume it.'
            : 'Its user suspended it, and can resume it.'}
        </p>
      )}
      {/* A list has this note only for AAuth, whose tokens cannot be taken back. */}
      {(from === 'mission' || protocol === 'aauth') && (
        <p class="quiet small footnote">
          Stopping it does not undo what was done. <IssuedTokensNote protocol={protocol} />
        </p>
      )}
    </>
  );
}

/** The suffix of the `done` parameter if the form was sent from an earlier version's page. */
export const ON_SUCCESSOR = '-successor';

const OUTCOMES: Record<string, { holds(mission: MissionSummary): boolean; text: string }> = {
  revoke: {
    holds: ({ state }) => state === 'revoked',
    text: 'The Mission is revoked. Its agent can get no new access.',
  },
  suspend: {
    holds: ({ state }) => state === 'suspended',
    text: 'The Mission is suspended. Its agent can get no new access until it is resumed.',
  },
  resume: {
    holds: ({ state }) => state === 'active',
    text: 'The Mission is active again.',
  },
  complete: {
    holds: ({ state, superseded_by }) => state === 'completed' && !superseded_by,
    text: 'The Mission is completed. Its agent can get no new access.',
  },
  disconnect: {
    holds: ({ state }) => isTerminal(state),
    text: 'The agent is disconnected, and its Missions for this person have ended.',
  },
  narrow: {
    holds: ({ supersedes, state }) =>
      supersedes !== null && ['active', 'suspended'].includes(state),
    text: 'This version has replaced the one before it.',
  },
};

/**
 * Confirms a move only if the Mission's state agrees, so that a crafted link cannot claim a stop.
 */
export function Outcome(props: { done?: string; mission?: MissionSummary }): VNode | null {
  const { done = '', mission } = props;
  const move = done.endsWith(ON_SUCCESSOR) ? done.slice(0, -ON_SUCCESSOR.length) : done;
  const outcome = ownMember(OUTCOMES, move);
  if (!mission || !outcome?.holds(mission)) return null;
  return (
    <p class="done" role="status">
      {outcome.text}{' '}
      {move !== done &&
        mission.supersedes &&
        'It had been replaced, so this was done to its latest version. '}
      {move !== 'resume' && <IssuedTokensNote protocol={protocolOf(mission.client_id)} />}
    </p>
  );
}
