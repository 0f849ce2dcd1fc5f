import { open } from 'node:fs/promises';
import {
  type AdministrationRecord,
  type AuditRecord,
  administrationRecordSchema,
  auditRecordSchema,
  formatPath,
  type HoldRecord,
  holdRecordSchema,
  isJsonObject,
  matchesItsHash,
  untouched,
} from '@missionbound/core';
import { readFailureOf } from '@missionbound/platform/text-file';

export type SavedRecord = AuditRecord | AdministrationRecord | HoldRecord;

/** These ids go into the path of a request, which they must not lead elsewhere. */
const ID = /^[\w-]+$/;
const missionRecordSchema = untouched(
  auditRecordSchema
    .refine(({ mission }) => ID.test(mission.id), { path: ['mission', 'id'] })
    .refine(({ key }) => !key || ID.test(key.id), { path: ['key', 'id'] }),
);

/** Reads a file with one record of the tenant's log on each line, without holding it in memory. */
export async function* readStream(file: string, signal: AbortSignal): AsyncGenerator<SavedRecord> {
  const handle = await open(file).catch((cause) => {
    throw new Error(`${file} ${readFailureOf(cause)}`, { cause });
  });
  try {
    if (!(await handle.stat()).isFile()) {
      throw new Error(`${file} is read twice, so it must be a plain file`);
    }
    let number = 0;
    for await (const line of handle.readLines()) {
      signal.throwIfAborted();
      number++;
      if (line.trim()) yield recordOn(line.trim(), `Line ${number} of ${file}`);
    }
  } finally {
    await handle.close();
  }
}

function recordOn(line: string, where: string): SavedRecord {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    throw new Error(`${where} is not JSON. Each line must hold one whole record.`);
  }
  const { data: record, error } = schemaFor(value).safeParse(value);
  if (error) {
    const path = formatPath(['record', ...(error.issues[0]?.path ?? [])]);
    throw new Error(`${where} has no valid ${path}`);
  }
  if ('mission' in record && !matchesItsHash(record)) {
    throw new Error(`${where} does not match its hash, so it has changed since it was sent`);
  }
  return record;
}

function schemaFor(value: unknown) {
  if (!isJsonObject(value) || 'mission' in value) return missionRecordSchema;
  if ('hold' in value) return holdRecordSchema;
  return 'entry' in value ? administrationRecordSchema : missionRecordSchema;
}
