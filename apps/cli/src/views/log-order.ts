import type { AuditRecord } from '@missionbound/core';

/**
 * The times by which one log's records are ordered among those of others. Clocks differ, so a
 * record counts as no later than any that follows it in its log, as in the console.
 */
export class LogTimes {
  length = 0;
  earliest = Infinity;
  private latest = -Infinity;
  /** Where the clock went back. Each is later than the one before it, and most logs have none. */
  private readonly setbacks: { sequence: number; at: number }[] = [];

  /** Takes each record of the log in turn. */
  add({ sequence, timestamp }: AuditRecord): void {
    const at = Date.parse(timestamp);
    if (at < this.latest) {
      this.setbacks.length = this.setbacks.findLastIndex((setback) => setback.at < at) + 1;
      this.setbacks.push({ sequence, at });
    }
    this.length += 1;
    this.earliest = Math.min(this.earliest, at);
    this.latest = at;
  }

  /** Gives the same records again, each with the time that it counts as. */
  async *of(records: AsyncIterable<AuditRecord>) {
    let next = 0;
    for await (const record of records) {
      const setback = this.setbacks[next];
      if (setback?.sequence === record.sequence) next += 1;
      yield { record, at: Math.min(Date.parse(record.timestamp), setback?.at ?? Infinity) };
    }
  }
}

export interface TimedLog<Owner> {
  owner: Owner;
  times: LogTimes;
  records: AsyncIterable<AuditRecord>;
}

/** Merges logs, oldest first. A log is not read until its first record is due. */
export async function* oldestFirst<Owner>(logs: TimedLog<Owner>[]) {
  const unfinished = logs.map(({ owner, times, records }) => {
    const next: { at: number; record?: AuditRecord } = { at: times.earliest };
    return { owner, next, rest: times.of(records) };
  });
  while (unfinished.length > 0) {
    const due = unfinished.reduce((first, log) => (log.next.at < first.next.at ? log : first));
    if (due.next.record) yield { owner: due.owner, record: due.next.record };
    const { done, value } = await due.rest.next();
    if (done) unfinished.splice(unfinished.indexOf(due), 1);
    else due.next = value;
  }
}
