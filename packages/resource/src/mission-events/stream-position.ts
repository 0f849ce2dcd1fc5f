import { type HeartbeatPayload, resolveResource } from '@missionbound/core/portable';
import { randomId } from '@missionbound/oauth/portable';
import { z } from 'zod';
import type { MissionQuery } from '../mission-state/source.js';

/**
 * A heartbeat dated further ahead than this is ignored, as it would stretch the staleness bound.
 */
const MAX_CLOCK_LEAD_MS = 5000;

/** How far a receiver has followed its stream. */
export const positionSchema = z.object({
  /**
   * Identifies a run of the stream with no missed event. State from an earlier epoch is not
   * trusted, since a lost event may have changed it.
   */
  epoch: z.string(),
  streamId: z.string().optional(),
  sequence: z.int(),
  /**
   * The latest heartbeat of each origin. `provenAt` is the earlier of its `asOf` and its arrival.
   */
  heartbeats: z.array(
    z.object({
      origin: z.string(),
      asOf: z.number(),
      provenAt: z.number(),
      sequence: z.int(),
      tenants: z.array(z.string()),
      resources: z.array(z.string()),
    }),
  ),
});
export type Position = z.infer<typeof positionSchema>;

/** The members of an event or a heartbeat that give its place in the stream. */
interface Sequenced {
  stream_id: string;
  sequence: number;
}

export function newEpoch(event?: Sequenced): Position {
  const epoch = randomId('epoch');
  return { epoch, streamId: event?.stream_id, sequence: event?.sequence ?? 0, heartbeats: [] };
}

/** Whether an event is a duplicate or arrives late: the stream has already moved past it. */
export function isBehind(position: Position, event: Sequenced): boolean {
  return event.stream_id === position.streamId && event.sequence <= position.sequence;
}

export function afterEvent(position: Position, event: Sequenced): Position {
  if (isBehind(position, event)) return position;
  const next = event.stream_id === position.streamId && event.sequence === position.sequence + 1;
  return next ? { ...position, sequence: event.sequence } : newEpoch(event);
}

export function afterHeartbeat(position: Position, beat: HeartbeatPayload, now: Date): Position {
  const { origin, sequence, tenants, resources } = beat;
  const asOf = Date.parse(beat.as_of);
  const last = position.heartbeats.find((heartbeat) => heartbeat.origin === origin);
  // A transmitter that was restored from a backup counts from an earlier number again.
  const rewound = last !== undefined && asOf > last.asOf && sequence < last.sequence;
  const unbroken = isBehind(position, beat) && !rewound;
  if (unbroken && last && asOf <= last.asOf) return position;

  const base = unbroken ? position : newEpoch(beat);
  if (asOf > now.getTime() + MAX_CLOCK_LEAD_MS) return base;
  const others = base.heartbeats.filter((heartbeat) => heartbeat !== last);
  const provenAt = Math.min(asOf, now.getTime());
  return {
    ...base,
    heartbeats: [...others, { origin, asOf, provenAt, sequence, tenants, resources }],
  };
}

export function isCurrent(position: Position, origin: string, oldestAllowed: Date): boolean {
  return position.heartbeats.some(
    (heartbeat) => heartbeat.origin === origin && heartbeat.provenAt > oldestAllowed.getTime(),
  );
}

/**
 * Whether the stream carries this Mission's events. If not, the absence of events does not show
 * that it is active.
 */
export function covers(position: Position, query: MissionQuery): boolean {
  const { mission, tenant, audience, resources = [audience] } = query;
  return position.heartbeats.some(
    (heartbeat) =>
      heartbeat.origin === mission.origin &&
      heartbeat.tenants.includes(tenant) &&
      resources.some((resource) => resolveResource(resource, heartbeat.resources)),
  );
}
