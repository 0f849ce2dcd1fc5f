import {
  type BusEvent,
  HEARTBEAT_EVENT,
  type HeartbeatPayload,
  MISSION_EVENTS,
  type MissionEventPayload,
} from '@missionbound/core';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { opaque } from '../protocol/subject.js';
import type { SecurityEvent } from '../queue/queue.js';
import type { Receiver } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import type { Stream } from '../streams/stream.js';

export const VERIFICATION = 'https://schemas.openid.net/secevent/ssf/event-type/verification';
const SESSION_REVOKED = 'https://schemas.openid.net/secevent/caep/event-type/session-revoked';

export type Heartbeat = Extract<BusEvent, { name: typeof HEARTBEAT_EVENT }>;
export type MissionEvent = Exclude<BusEvent, Heartbeat>;

/** The events that a stream can ask for, and what a bus message becomes in each. */
@Injectable()
export class EventTypes {
  readonly supported: string[];
  private readonly prefix: string;

  constructor(@InjectConfig() config: SsfTransmitterConfig) {
    this.prefix = config.event_type_prefix;
    const own = [...MISSION_EVENTS, HEARTBEAT_EVENT].map((name) => this.prefix + name);
    this.supported = [...own, SESSION_REVOKED];
  }

  /**
   * The events that a message becomes, of the types that the stream asked for. The stream's
   * `sequence` must already count the message.
   */
  eventsFor(receiver: Receiver, stream: Stream, message: BusEvent): SecurityEvent[] {
    const events =
      message.name === HEARTBEAT_EVENT
        ? [this.heartbeat(receiver, stream, message)]
        : [this.stateChange(stream, message), ...sessionRevoked(message)];
    return events.filter(({ type }) => stream.events_requested?.includes(type));
  }

  private heartbeat(
    { tenants, resources }: Receiver,
    { id, sequence }: Stream,
    message: Heartbeat,
  ): SecurityEvent {
    const { name, origin, occurred_at: as_of } = message;
    const payload: HeartbeatPayload = {
      origin,
      as_of,
      tenants,
      resources,
      stream_id: id,
      sequence,
    };
    return { type: this.prefix + name, subject: opaque(id), payload };
  }

  private stateChange({ id, sequence }: Stream, message: MissionEvent): SecurityEvent {
    const payload: MissionEventPayload = {
      mission: message.mission,
      prior_state: message.prior_state,
      new_state: message.new_state,
      version: message.version,
      superseded_by: message.superseded_by,
      jkt: message.jkt,
      revoked_chains: message.revoked_chains,
      tenant: message.tenant,
      event_timestamp: timestampOf(message),
      stream_id: id,
      sequence,
    };
    return { type: this.prefix + message.name, subject: missionSubject(message).user, payload };
  }
}

/** SSF §3.3, with the Mission as the session. */
export function missionSubject({ subject, mission, tenant }: MissionEvent) {
  return {
    format: 'complex',
    user: { format: 'iss_sub', ...subject },
    session: opaque(mission.id),
    tenant: opaque(tenant),
  };
}

/** CAEP §3.1. A revoked session never comes back, so a suspension is not one. */
function sessionRevoked(message: MissionEvent): SecurityEvent[] {
  const isLive = (state: string) => state === 'active' || state === 'suspended';
  if (!isLive(message.prior_state) || isLive(message.new_state)) return [];
  const payload = {
    event_timestamp: timestampOf(message),
    initiating_entity: message.initiated_by,
    reason_admin: { en: `The Mission is ${message.new_state}` },
  };
  return [{ type: SESSION_REVOKED, subject: missionSubject(message), payload }];
}

function timestampOf({ occurred_at }: MissionEvent): number {
  return Math.floor(Date.parse(occurred_at) / 1000);
}
