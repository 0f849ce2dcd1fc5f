import type { AuditRecord, LineageMember, LoggedVersion, Reservation } from '@missionbound/core';
import { Columns, type Row } from '../terminal/table.js';
import { detailsOf, noteActorName } from './log-details.js';
import { LogTimes, oldestFirst, type TimedLog } from './log-order.js';

type Version = LineageMember & LoggedVersion;
type ReadLog = (id: string, limit?: number) => AsyncIterable<AuditRecord>;

const HEADINGS = ['VERSION', '#', 'TIME', 'EVENT', 'STATE', 'BY', 'DETAILS'];

const SETTLEMENTS = new Map<string, Reservation['state']>([
  ['reservation.committed', 'committed'],
  ['reservation.released', 'released'],
]);

/** The logs of a whole lineage as one table, oldest first, a line at a time. */
export async function* logTable(lineage: Version[], readLog: ReadLog): AsyncGenerator<string> {
  const { logs, columns, states, names } = await survey(lineage, readLog);
  yield `${columns.line(HEADINGS)}\n`;
  for await (const { owner: mission, record } of oldestFirst(logs)) {
    const state = record.reservation && (states.get(record.reservation.id) ?? 'reserved');
    const details = detailsOf(record, { mission, lineage, state, names });
    yield `${columns.line([...leadingCells(mission, record), details])}\n`;
  }
}

/** A row depends on later records, and a log can be too long to hold, so it is read twice. */
async function survey(lineage: Version[], readLog: ReadLog) {
  const logs: TimedLog<Version>[] = [];
  const columns = new Columns();
  const states = new Map<string | undefined, Reservation['state']>();
  const names = new Map<string, string>();
  columns.fit(HEADINGS);
  for (const mission of lineage) {
    const times = new LogTimes();
    for await (const record of readLog(mission.id)) {
      times.add(record);
      columns.fit(leadingCells(mission, record));
      noteActorName(record, names);
      const settled = SETTLEMENTS.get(record.event_type);
      if (settled) states.set(record.reservation?.id, settled);
    }
    // The second reading stops where this one did, though the log may grow meanwhile.
    logs.push({ owner: mission, times, records: readLog(mission.id, times.length) });
  }
  return { logs, columns, states, names };
}

function leadingCells(mission: Version, record: AuditRecord): Row {
  const { sequence, timestamp, event_type, new_state, actor, initiated_by } = record;
  const version = mission.activated_at ? mission.generation : 'proposal';
  const by = [actor.sub, actor.client_id].filter(Boolean).join(' via ') || initiated_by;
  return [version, sequence, timestamp, event_type, new_state, by];
}
