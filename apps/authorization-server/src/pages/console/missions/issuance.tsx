import type { MissionRecord } from '@missionbound/authority-client';
import type { ActorRecord, AuditRecord, CredentialWords } from '@missionbound/core';
import type { VNode } from 'preact';
import type { Viewer } from '../viewer/viewer.js';
import { DelegationLine, holderOf } from './actor-events.js';
import { ActorName, Key } from './actors.js';

interface Props {
  viewer: Viewer;
  /** The version under which the credential was issued. */
  mission: MissionRecord;
  actors: ActorRecord[];
  record: AuditRecord;
  credential: CredentialWords;
}

export function Issuance(props: Props): VNode {
  const { viewer, mission, record, credential } = props;
  const { kind, allows, delegates, delegated, onward, validity, workload, jkt } = credential;
  const holder = workload ? undefined : holderOf(props);
  return (
    <>
      {delegates && <DelegationLine {...props} />}
      {delegated && <p>{delegated}</p>}
      <p>
        <strong>{kind}</strong> issued to{' '}
        {holder ? (
          <ActorName actor={holder} mission={mission} />
        ) : (
          viewer.directory.clientName(workload ?? record.actor.client_id ?? mission.client_id)
        )}
      </p>
      {allows && <p>{allows}</p>}
      {onward && <p>{onward}</p>}
      <p class="quiet small">
        {validity}
        {jkt && (
          <>
            , with <Key jkt={jkt} />
          </>
        )}
      </p>
    </>
  );
}
