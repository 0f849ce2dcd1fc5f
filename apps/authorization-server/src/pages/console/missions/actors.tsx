import type { MissionRecord } from '@missionbound/authority-client';
import { type ActorNode, type ActorRecord, actorsIn, actorTree } from '@missionbound/core';
import type { VNode } from 'preact';
import { withQuery } from '../../parts/addresses.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { AgentText, counted, Literal, Time } from '../../parts/text.js';
import { IssuedTokensNote } from '../parts/issued-tokens-note.js';
import { missionPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';

const SHOWN_AT_FIRST = 50;
/** Below this level a phone has no room to indent, so each actor names the one above it. */
const INDENTED_LEVELS = 5;
const KINDS = { agent: 'Agent', instance: 'Sub-agent', service: 'Service' };

export interface ActorsView {
  all?: boolean;
  /** The key that has just been evicted. */
  evicted?: string;
}

interface Props extends ActorsView {
  viewer: Viewer;
  mission: MissionRecord;
  actors: ActorRecord[];
}

/**
 * The tree of all who have held the lineage's tokens, each under the actor that delegated to it.
 */
export function ActorsCard({ actors, ...props }: Props): VNode | null {
  const { viewer, mission, all, evicted } = props;
  if (!mission.activated_at || actors.length === 0) return null;
  const roots = actorTree(actors);
  const nodes = actorsIn(roots);
  const shown = new Map(
    nodes.slice(0, all ? undefined : SHOWN_AT_FIRST).map((node, n) => [node, n]),
  );
  // The URL's query is checked against the actor's record, so that a crafted link cannot claim an
  // eviction.
  const justEvicted = nodes.find(({ jkt, revoked }) => revoked && jkt === evicted);
  return (
    <section class="card actors" id="actors">
      <h2>Who is acting</h2>
      {justEvicted && (
        <p class="done" role="status">
          Evicted <ActorName actor={justEvicted} mission={mission} /> with{' '}
          <Key jkt={justEvicted.jkt} />
          {justEvicted.children.length > 0 && ', and all below it'}.
        </p>
      )}
      {isRunning(mission) && (
        <p class="quiet small">
          Evicting stops one key and all below it, for good. The rest carry on, and the agent can
          bring a new key: to stop the agent itself, revoke the Mission.{' '}
          <IssuedTokensNote protocol={mission.protocol} />
        </p>
      )}
      <Branch {...props} nodes={roots} shown={shown} level={1} />
      {shown.size < nodes.length && (
        <p class="pager">
          <Link to={`${withQuery(missionPath(viewer, mission.id), { actors: 'all' })}#actors`}>
            Show all {counted(nodes.length, 'actor')}
          </Link>
        </p>
      )}
    </section>
  );
}

interface BranchProps extends Omit<Props, 'actors'> {
  nodes: ActorNode[];
  /** The actors that are shown, each with its position on the page. */
  shown: Map<ActorNode, number>;
  level: number;
  above?: ActorNode;
}

function Branch(props: BranchProps): VNode | null {
  const { shown, level } = props;
  const nodes = props.nodes.filter((node) => shown.has(node));
  if (nodes.length === 0) return null;
  return (
    <ul class={level > INDENTED_LEVELS ? 'tree flat' : 'tree'}>
      {nodes.map((node) => (
        <li key={shown.get(node)}>
          <Actor {...props} node={node} />
          <Branch {...props} nodes={node.children} level={level + 1} above={node} />
        </li>
      ))}
    </ul>
  );
}

function Actor(props: BranchProps & { node: ActorNode }): VNode {
  const { viewer, mission, node, level, above } = props;
  const id = `actor-${props.shown.get(node)}`;
  const below = actorsIn(node.children).filter(({ revoked }) => !revoked).length;
  return (
    <div class={node.revoked ? 'actor evicted' : 'actor'}>
      <div id={id}>
        <p>
          <ActorName actor={node} mission={mission} />
        </p>
        <p class="quiet small">
          {KINDS[node.kind]} with <Key jkt={node.jkt} />, since <Time at={node.first_seen_at} />
        </p>
        {above && level > INDENTED_LEVELS && (
          <p class="quiet small">
            Level {level}, under <ActorName actor={above} mission={mission} />
          </p>
        )}
      </div>
      {node.revoked && <span class="badge revoked">Evicted</span>}
      {!node.revoked && isRunning(mission) && (
        <PostForm
          to={`${missionPath(viewer, mission.id)}/evict`}
          browser={viewer.browser}
          fields={{ jkt: node.jkt }}
          view={props.all ? { actors: 'all' } : undefined}
        >
          <button type="submit" class="danger" aria-describedby={id}>
            {below > 0 ? `Evict with ${below} below` : 'Evict'}
          </button>
        </PostForm>
      )}
    </div>
  );
}

const isRunning = ({ state }: MissionRecord) => state === 'active' || state === 'suspended';

/** A sub-agent's name is shaded as the agent's own words. A service's name comes from a server. */
export function ActorName(props: {
  actor: Pick<ActorRecord, 'kind' | 'actor'>;
  mission: MissionRecord;
}): VNode {
  const { kind, actor } = props.actor;
  if (kind === 'agent') return <Literal text={props.mission.disclosure.client.client_name} />;
  const Name = kind === 'service' ? Literal : AgentText;
  return <Name text={String(actor?.sub ?? '')} />;
}

export function Key({ jkt }: { jkt: string }): VNode {
  return (
    <>
      key <code>{jkt.slice(0, 8)}</code>
    </>
  );
}
