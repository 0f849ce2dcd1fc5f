import type { MissionRecord } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PostForm } from '../../parts/layout.js';
import { Leftover } from '../parts/issued-tokens-note.js';
import { missionPath, type Viewer } from '../viewer/viewer.js';

/** An AAuth agent belongs to one person until they are parted. */
export function AgentCard({ viewer, mission }: { viewer: Viewer; mission: MissionRecord }) {
  if (mission.protocol !== 'aauth' || !mission.activated_at) return null;
  return (
    <section class="card">
      <h2>The agent</h2>
      <p>
        Disconnecting <code>{mission.client_id}</code> revokes all its Missions for this person, and
        frees it to work for someone else. <Leftover protocol="aauth" />
      </p>
      <PostForm
        to={`${missionPath(viewer, mission.id)}/disconnect`}
        visit={viewer.visit}
        class="buttons"
      >
        <button type="submit" class="danger">
          Disconnect the agent
        </button>
      </PostForm>
    </section>
  );
}

export function NewAgentNotice({ agent }: { agent: string }): VNode {
  return (
    <p class="waiting">
      This agent is new. <strong>{agent.split('@').at(-1)}</strong> vouches for its name. Once you
      approve, it works for you and nobody else.
    </p>
  );
}
