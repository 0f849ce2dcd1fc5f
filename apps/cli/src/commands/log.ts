import { setTimeout as sleep } from 'node:timers/promises';
import {
  administrationRecordSchema,
  auditRecordSchema,
  holdRecordSchema,
  untouched,
} from '@missionbound/core';
import { z } from 'zod';
import { ApiCaller, queryString } from '../mission-api/api-caller.js';
import { discover } from '../mission-api/discovery.js';
import { credentialsOf, issuerOf, type TargetOptions } from '../mission-api/target.js';
import { EXIT, Failure } from '../terminal/failure.js';
import { printable, printableJson } from '../terminal/printable.js';
import { printStream } from '../terminal/terminal.js';
import { recordLine } from '../views/record-line.js';

const POLL_MS = 1000;
const ADMINISTRATION_TYPES = /^(registry|hold)\./;

interface Options extends TargetOptions {
  agent?: string;
  subject?: string;
  type?: string;
  since?: Date;
  until?: Date;
  cursor?: string;
  administration?: boolean;
  follow?: boolean;
  json?: boolean;
}

const pageSchema = z.object({
  items: z.array(
    untouched(z.union([auditRecordSchema, administrationRecordSchema, holdRecordSchema])),
  ),
  next_cursor: z.string().nullable(),
  resume_cursor: z.string().optional(),
});
type LogPage = z.infer<typeof pageSchema>;
type Read = (cursor: string | undefined) => Promise<LogPage>;

/** Prints a page at a time, so a log of any length fits in memory. */
export async function printTenantLog(options: Options, signal: AbortSignal): Promise<void> {
  const { follow, json } = options;
  const once = await readerFor(options, signal);
  const read = follow ? outlastingOutages(once, signal) : once;
  let { cursor } = options;
  let isEmpty = true;

  async function* lines() {
    for (;;) {
      const { items, next_cursor, resume_cursor } = await read(cursor);
      for (const record of items) {
        isEmpty = false;
        yield `${json ? printableJson(record, 0) : recordLine(record)}\n`;
      }
      const moved = next_cursor !== null && next_cursor !== cursor;
      cursor = next_cursor ?? resume_cursor;
      if (next_cursor === null && !follow) return;
      if (!moved) await sleep(POLL_MS, undefined, { signal });
    }
  }

  try {
    const hint = options.type ? ' A misspelt --type matches none either.' : '';
    if (!(await printStream(lines()))) cursor = undefined;
    else if (isEmpty) console.error(`No record matches.${hint}`);
  } finally {
    if (cursor) console.error(printable(`To go on from here, add --cursor ${cursor}`));
  }
}

async function readerFor(options: Options, signal: AbortSignal): Promise<Read> {
  const { agent: client_id, subject, type: event_type, until, follow, cursor } = options;
  const since = options.since ?? (follow && !cursor ? new Date() : undefined);
  const credentials = await credentialsOf(options, 'auditor');
  const { log, origin, token } = await discover(await issuerOf(options), signal);
  if (!log) throw new Error(`${origin} has no log of the tenant; it may be an earlier release`);
  const api = { base: log, resource: origin, tokenEndpoint: token };
  const caller = new ApiCaller(api, credentials, signal);
  const times = { since: since?.toISOString(), until: until?.toISOString() };
  const administration = options.administration || ADMINISTRATION_TYPES.test(event_type ?? '');
  const include = administration ? 'administration' : undefined;
  const filters = { client_id, subject, event_type, include, ...times };
  return (cursor) => caller.call(`?${queryString({ ...filters, cursor })}`, pageSchema);
}

function outlastingOutages(read: Read, signal: AbortSignal): Read {
  return async (cursor) => {
    for (let failures = 0; ; failures++) {
      try {
        return await read(cursor);
      } catch (error) {
        const passing = error instanceof Failure && error.status === EXIT.unavailable;
        if (!passing || signal.aborted) throw error;
        if (failures === 0) console.error(`${error.message}. Trying until it answers.`);
        await sleep(POLL_MS * Math.min(1 + failures, 10), undefined, { signal });
      }
    }
  };
}
