import type { StopMove } from '@missionbound/authority-client';
import { type MissionRecord, protocolOf } from '@missionbound/authority-client';
import type { MissionState } from '@missionbound/core';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal, Problem } from '../../parts/text.js';
import { AgentTextLegend, BackLink, ConsoleLayout } from '../parts/console-layout.js';
import { IssuedTokensNote } from '../parts/issued-tokens-note.js';
import { MissionList } from '../parts/mission-summary.js';
import { describeStop, describeTally, type Tally } from '../stopping/receipt.js';
import { missionPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';
import { FilterForm, OwnerFields, SelectField, SelectionNotes } from './filter-fields.js';
import { STATE_NAMES } from './search-page.js';
import type { OwnerSelection } from './selections.js';
import { previewFields, stopPath } from './stop-order.js';

export interface Preview {
  total: number;
  tally: { state: MissionState; count: number }[];
  newest: MissionRecord[];
}

const MOVES: Record<StopMove, { verb: string; done: string; effect: string }> = {
  suspend: {
    verb: 'Suspend',
    done: 'suspended',
    effect: 'Only an administrator can resume each Mission, even one that its user had suspended.',
  },
  revoke: { verb: 'Revoke', done: 'revoked', effect: 'This cannot be undone.' },
};

const CONFIRMATION = 'confirmation';

interface Props {
  viewer: Viewer;
  selection: OwnerSelection;
  move?: StopMove;
  /** Absent until a user or an agent is chosen. */
  preview?: Preview;
  /** What was just stopped. */
  done?: Tally;
  problem?: string;
}

export function StopPage({ move = 'suspend', preview, ...rest }: Props): VNode {
  const { viewer, selection, done, problem } = rest;
  const open = preview !== undefined && preview.total > 0;
  return (
    <ConsoleLayout viewer={viewer} title="Stop an agent or a user">
      <BackLink to={viewer.area.path}>{viewer.area.name}</BackLink>
      <h1>Stop an agent or a user</h1>
      <p class="quiet">Choose a user, an agent or both. Nothing stops until you confirm.</p>
      <Problem text={problem} />
      <Choice selection={selection} move={move} confirming={open} />
      <SelectionNotes
        selection={selection}
        pathFor={(user) => stopPath({ ...selection.owners, user, move })}
      />
      {preview && (done || !open) && (
        <p class={!done ? 'card empty' : open ? 'waiting' : 'done'} role="status">
          {done && <strong>{describeTally(move, done)} </strong>}
          {open ? (
            'More is left. Confirm again to go on.'
          ) : (
            <>
              Nothing <Whose selection={selection} /> is left to {move}.
            </>
          )}{' '}
          {done && <AfterStopNote selection={selection} />}
        </p>
      )}
      {open && <Confirmation viewer={viewer} selection={selection} move={move} preview={preview} />}
    </ConsoleLayout>
  );
}

/**
 * When a confirmation is shown, these fields are sent with its form, so that a change after the
 * preview is noticed.
 */
function Choice(props: { selection: OwnerSelection; move: StopMove; confirming: boolean }): VNode {
  const form = props.confirming ? CONFIRMATION : undefined;
  const moves = Object.entries(MOVES).map(([name, { verb }]): [string, string] => [name, verb]);
  const fields = (
    <>
      <OwnerFields selection={props.selection} form={form} />
      <SelectField name="move" label="Action" value={props.move} options={moves} form={form} />
    </>
  );
  if (!form) {
    return (
      <FilterForm to={PATHS.stop} submit="Preview" leadsBack>
        {fields}
      </FilterForm>
    );
  }
  return (
    <div class="card filters">
      {fields}
      {/* Preview is the form's first button, so Enter in a field previews and never confirms. */}
      <button type="submit" form={form} name="preview" value="on" class="primary">
        Preview
      </button>
    </div>
  );
}

function Whose({ selection, asking }: { selection: OwnerSelection; asking?: boolean }): VNode {
  const { owners, users, agents } = selection;
  const agent = owners.client ? agents.get(owners.client) : 'any agent';
  const user = users[0]?.name ?? users[0]?.username ?? owners.user ?? 'anyone';
  return <Literal text={`that ${agent} ${asking ? 'asks of' : 'does for'} ${user}`} />;
}

function AfterStopNote({ selection: { owners, hasAauth } }: Pick<Props, 'selection'>): VNode {
  return (
    <>
      {protocolOf(owners.client ?? '') === 'oauth' && <IssuedTokensNote protocol="oauth" />}{' '}
      {hasAauth && <IssuedTokensNote protocol="aauth" />} An agent can still ask for a new Mission.
    </>
  );
}

function Confirmation(props: Required<Omit<Props, 'done' | 'problem'>>): VNode {
  const { viewer, selection, move, preview } = props;
  const { total, tally, newest } = preview;
  const { verb, done, effect } = MOVES[move];
  const cancelled = tally.find(({ state }) => state === 'pending_approval')?.count ?? 0;
  const stopped = total - cancelled;
  return (
    <>
      <section class="card">
        <h2>
          {stopped > 0 ? verb : 'Cancel'} everything{' '}
          <Whose selection={selection} asking={stopped === 0} />?
        </h2>
        <dl class="tally">
          {tally.map(({ state, count }) => (
            <div key={state}>
              <dt>
                {state === 'pending_approval' ? 'Requests to cancel' : STATE_NAMES[state]}
                {move === 'suspend' && state === 'suspended' && ' by its user'}
              </dt>
              <dd>{count.toLocaleString('en')}</dd>
            </div>
          ))}
        </dl>
        <p class="quiet small">
          <AfterStopNote selection={selection} />
        </p>
        <PostForm
          id={CONFIRMATION}
          to={PATHS.stop}
          browser={viewer.browser}
          fields={previewFields({ ...selection.owners, move })}
          view={{ total: String(total) }}
          class="buttons"
        >
          <p class="quiet small">
            {stopped > 0 && effect} Requests that are not yet approved are cancelled for good. A
            Mission that has started since this preview is {done} too, if it matches.
          </p>
          <button type="submit" class="danger solid wraps">
            {describeStop(move, { stopped, cancelled }, 'offered')}
          </button>
        </PostForm>
      </section>
      <h2>{newest.length < total ? `The newest ${newest.length} of them` : 'What will stop'}</h2>
      <MissionList viewer={viewer} missions={newest} pathOf={(id) => missionPath(viewer, id)} />
      <AgentTextLegend />
    </>
  );
}
