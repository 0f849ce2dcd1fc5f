import type { MissionRecord } from '@missionbound/authority-client';
import { type ActorRecord, type AuditRecord, isJsonObject } from '@missionbound/core';
import { chainDigest } from '@missionbound/oauth';
import type { VNode } from 'preact';
import { ActorName, Key } from './actors.js';

interface Props {
  mission: MissionRecord;
  actors: ActorRecord[];
  record: AuditRecord;
}

/** The sub-agent or service that a record is about. Nothing if it is the agent itself. */
export function holderOf({ actors, record }: Props) {
  const { act } = record.actor;
  if (!isJsonObject(act)) return undefined;
  const digest = chainDigest(act);
  return actors.find(({ act_chain_digest }) => act_chain_digest === digest);
}

export function DelegationLine(props: Props): VNode | null {
  const { mission, actors } = props;
  const holder = holderOf(props);
  if (!holder) return null;
  const giver = holder.parent && actors.find((one) => one.act_chain_digest === holder.parent);
  return (
    <p>
      <strong>{holder.kind === 'service' ? 'Passed on' : 'Delegated'}</strong> by{' '}
      <ActorName actor={giver || { kind: 'agent' }} mission={mission} /> to{' '}
      <ActorName actor={holder} mission={mission} />
    </p>
  );
}

export function EvictedLine({ mission, actors, record }: Props): VNode | null {
  const jkt = isJsonObject(record.key) ? record.key.id : undefined;
  const actor = actors.find((one) => one.jkt === jkt);
  if (record.event_type !== 'mission.actor-revoked' || !actor) return null;
  return (
    <p>
      <ActorName actor={actor} mission={mission} /> with <Key jkt={actor.jkt} />, and any below it
    </p>
  );
}
