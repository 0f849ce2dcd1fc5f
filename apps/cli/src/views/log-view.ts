import type { AuditRecord, LineageMember, LoggedVersion, Reservation } from '@missionbound/core';
import { table } from '../terminal/table.js';
import { actorNamesIn, detailsOf } from './log-details.js';

export type LoggedMission = LineageMember & LoggedVersion & { log: AuditRecord[] };

const SETTLEMENTS = new Map<string, Reservation['state']>([
  ['reservation.committed', 'committed'],
  ['reservation.released', 'released'],
]);

/** The logs of a whole lineage as one table, oldest first. */
export function logTable(lineage: LoggedMission[]): string {
  const entries = lineage.flatMap(timed).sort((left, right) => left.at - right.at);
  const states = new Map<string | undefined, Reservation['state']>();
  for (const { record } of entries) {
    const settled = SETTLEMENTS.get(record.event_type);
    if (settled) states.set(record.reservation?.id, settled);
  }
  const names = actorNamesIn(entries.map(({ record }) => record));
  const rows = entries.map(({ record, mission }) => {
    const { sequence, timestamp, event_type, new_state, actor, initiated_by, reservation } = record;
    const version = mission.activated_at ? mission.generation : 'proposal';
    const by = [actor.sub, actor.client_id].filter(Boolean).join(' via ') || initiated_by;
    const state = reservation && (states.get(reservation.id) ?? 'reserved');
    const details = detailsOf(record, { mission, lineage, state, names });
    return [version, sequence, timestamp, event_type, new_state, by, details];
  });
  return table([['VERSION', '#', 'TIME', 'EVENT', 'STATE', 'BY', 'DETAILS'], ...rows]);
}

/** Clocks differ, so a record counts as no later than the next one of its log, as in the console. */
function timed(mission: LoggedMission) {
  let at = Infinity;
  const newestFirst = mission.log.toReversed().map((record) => {
    at = Math.min(at, Date.parse(record.timestamp));
    return { record, mission, at };
  });
  return newestFirst.reverse();
}
