import type { MissionRecord } from '@missionbound/authority';
import {
  type ActorRecord,
  type AuditRecord,
  type Disclosure,
  epochSeconds,
  ownMember,
} from '@missionbound/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { Duration } from '../../pages/text.js';
import type { Viewer } from '../viewer.js';
import { DelegationLine, holderOf } from './actor-events.js';
import { ActorName, Key } from './actors.js';

const CREDENTIALS: Record<string, string> = {
  aauth_token: 'Auth token',
  id_jag: 'Cross-domain grant',
  txn_token: 'Transaction token',
  txn_chain: 'Cross-domain grant',
};

const heldSchema = z.object({ resources: z.array(z.string()), scope: z.string() });
export const credentialSchema = heldSchema.extend({
  type: z.string(),
  audience: z.string(),
  onward: heldSchema.optional(),
  delegated: heldSchema.optional(),
  new_actor: z.boolean().optional(),
  workload: z.string().optional(),
  jkt: z.string().optional(),
  exp: z.number(),
});
type Credential = z.infer<typeof credentialSchema>;

interface Props {
  viewer: Viewer;
  /** The version under which it was issued. */
  mission: MissionRecord;
  actors: ActorRecord[];
  record: AuditRecord;
  credential: Credential;
}

export function Issuance(props: Props): VNode {
  const { viewer, mission, record, credential } = props;
  const { type, onward, delegated, new_actor, workload } = credential;
  const isGrant = type === 'id_jag' || type === 'txn_chain';
  const allowed = allowedBy(credential, mission.disclosure).join(', ');
  const holder = workload ? undefined : holderOf(props);
  const minutes = Math.max(1, Math.round((credential.exp - epochSeconds(record.timestamp)) / 60));
  return (
    <>
      {(new_actor || delegated) && <DelegationLine {...props} />}
      {delegated && <p>{allowedBy(delegated, mission.disclosure).join(', ')}</p>}
      <p>
        <strong>{ownMember(CREDENTIALS, type) ?? 'Access token'}</strong> issued to{' '}
        {holder ? (
          <ActorName actor={holder} mission={mission} />
        ) : (
          viewer.directory.clientName(workload ?? record.actor.client_id ?? mission.client_id)
        )}
      </p>
      {(allowed || !(workload || delegated)) && <p>{allowed || 'Learn who the user is'}</p>}
      {onward && (
        <p>Passed on for other domains: {allowedBy(onward, mission.disclosure).join(', ')}</p>
      )}
      <p class="quiet small">
        Valid for <Duration of={minutes * 60} />
        {isGrant && ` at ${credential.audience}`}
        {credential.jkt && type !== 'txn_token' && (
          <>
            , with <Key jkt={credential.jkt} />
          </>
        )}
      </p>
    </>
  );
}

/** A credential's actions, in the words that the user approved. */
function allowedBy(
  { resources, scope }: z.infer<typeof heldSchema>,
  disclosure: Disclosure,
): string[] {
  const held = scope.split(' ');
  const labels = disclosure.authorization_details.flatMap(({ resource, actions }, entry) =>
    actions.flatMap((action, position) =>
      resources.includes(resource) && held.includes(action)
        ? [disclosure.permissions[entry]?.actions[position] ?? action]
        : [],
    ),
  );
  return [...new Set(labels)];
}
