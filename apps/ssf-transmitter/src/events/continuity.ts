import { addDuration, type BusEvent, HEARTBEAT_EVENT, sha256 } from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import type { Heartbeat } from './event-types.js';

/** How a message relates to those before it. After a `gap`, an event may have been lost. */
export type Continuity = 'repeated' | 'unbroken' | 'gap';

interface Progress {
  position: number;
  /** The times of the origin's last message and of its last heartbeat. */
  heard_at: Date;
  vouched_at: Date | null;
}

export function originOf(message: BusEvent): string {
  return message.name === HEARTBEAT_EVENT ? message.origin : message.mission.origin;
}

/**
 * The key is a digest, since the database could reject odd text and so block the message for ever.
 */
export const originKey = (message: BusEvent) => sha256(originOf(message));

/**
 * Records a message against its origin's progress. Any new message that is out of step is a gap,
 * backwards too: an origin that was restored from a backup uses its positions again.
 */
export async function recordProgress(
  transaction: Queryable,
  message: BusEvent,
  now: Date,
): Promise<Continuity> {
  const [progress] = await transaction.query<Progress>(
    'SELECT position::float8, heard_at, vouched_at FROM origins WHERE key = $1',
    [originKey(message)],
  );
  const isHeartbeat = message.name === HEARTBEAT_EVENT;
  const repeated = isHeartbeat
    ? progress && isOutdated(message, progress)
    : !(await isFirstSighting(transaction, message, now));
  if (repeated) return 'repeated';

  // A time in the future would make every later heartbeat look outdated.
  const heardAt = new Date(Math.min(Date.parse(message.occurred_at), now.getTime()));
  await transaction.query(
    `INSERT INTO origins (key, position, heard_at, vouched_at) VALUES ($1, $2, $3, $4)
     ON CONFLICT (key) DO UPDATE
     SET position = $2, heard_at = $3, vouched_at = coalesce($4, origins.vouched_at)`,
    [originKey(message), message.position, heardAt, isHeartbeat ? heardAt : null],
  );
  const expected = (progress?.position ?? 0) + (isHeartbeat ? 0 : 1);
  return message.position === expected ? 'unbroken' : 'gap';
}

function isOutdated({ position, occurred_at }: Heartbeat, progress: Progress): boolean {
  if (position > progress.position) return false;
  const overtakenAt = position < progress.position ? progress.heard_at : progress.vouched_at;
  return overtakenAt !== null && Date.parse(occurred_at) <= overtakenAt.getTime();
}

/** A duplicate that comes after its id was swept is passed on. Receivers order by `version`. */
async function isFirstSighting(
  transaction: Queryable,
  message: BusEvent,
  now: Date,
): Promise<boolean> {
  const inserted = await transaction.query(
    'INSERT INTO handled_events VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING 1',
    [sha256(originKey(message) + message.id), addDuration(now, 'P90D')],
  );
  return inserted.length > 0;
}
