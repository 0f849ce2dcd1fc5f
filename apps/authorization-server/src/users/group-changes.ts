import { randomUUID } from 'node:crypto';
import { foldCase } from '@missionbound/authority-client';
import { type EntryChange, type EntryDifference, type JsonObject, quote } from '@missionbound/core';
import {
  differenceOf,
  type Edit,
  entryConflict,
  ownerFor,
  parseEntry,
  requireChangeable,
} from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { GroupRecord } from '../registry/group-record.js';
import { UnsentStandings } from '../registry/unsent-standings.js';
import { apiGroupSchema, groupBodyOf, groupEntriesOf } from './api-group.js';
import { readUsers } from './user-rows.js';

interface Revision {
  record: GroupRecord;
  difference: EntryDifference;
}

const SAVE = 'INSERT INTO groups SELECT * FROM json_populate_recordset(NULL::groups, $1)';
const JOIN = 'INSERT INTO group_members SELECT * FROM unnest($1::text[], $2::text[])';

const membersIn = (body: JsonObject = {}) => apiGroupSchema.parse(body).members ?? [];

/** Writes any number of groups in a few statements, since every tenant waits for the lock. */
@Injectable()
export class GroupChanges {
  constructor(private readonly standings: UnsentStandings) {}

  async write(edit: Edit, changes: EntryChange[]): Promise<EntryDifference[]> {
    const { manager, author } = edit;
    const folded_name = Any(changes.map(({ id }) => foldCase(id)));
    const alike = await manager.findBy(GroupRecord, { tenant: author.tenant, folded_name });
    const records = new Map(alike.map((record) => [record.name, record]));
    const entries = new Map((await groupEntriesOf(manager, alike)).map((one) => [one.id, one]));

    const revisions = changes.map((change): Revision => {
      const before = entries.get(change.id);
      requireChangeable(author, change, before);
      const { description = null, members } = parseEntry(apiGroupSchema, change, change.body ?? {});
      const after = change.body ? groupBodyOf(description, members) : undefined;
      const record = { ...(records.get(change.id) ?? newGroup(edit, change.id)), description };
      return { record, difference: differenceOf(change, before?.body, after) };
    });
    requireDistinctNames(alike, revisions);
    const made = revisions.filter(({ difference }) => difference.action !== 'unchanged');
    await requireOwnMembers(edit, made);
    await this.store(edit, made);
    return revisions.map(({ difference }) => difference);
  }

  /** A changed group is deleted with its members, and stored again under the same id. */
  private async store(edit: Edit, made: Revision[]): Promise<void> {
    const { manager } = edit;
    const kept = made.filter(({ difference }) => difference.after);
    const rows = kept.flatMap(({ record, difference }) =>
      membersIn(difference.after).map((sub) => ({ id: record.id, sub })),
    );
    await manager.delete(GroupRecord, { id: Any(made.map(({ record }) => record.id)) });
    await manager.query(SAVE, [JSON.stringify(kept.map(({ record }) => record))]);
    await manager.query(JOIN, [rows.map(({ id }) => id), rows.map(({ sub }) => sub)]);
    await this.standings.queue(edit, 'user', [...new Set(made.flatMap(joinersAndLeavers))]);
    for (const { action, ...change } of made.map(({ difference }) => difference)) {
      if (action !== 'unchanged') edit.record({ ...change, action });
    }
  }
}

function newGroup({ author }: Edit, name: string) {
  const names = { name, folded_name: foldCase(name), external_id: null };
  return { ...names, id: randomUUID(), tenant: author.tenant, owner: ownerFor(author) };
}

/** A name that the edit deletes can come back in another case. */
function requireDistinctNames(present: GroupRecord[], revisions: Revision[]): void {
  const names = new Map(present.map(({ folded_name, name }) => [folded_name, name]));
  for (const { record, difference } of revisions) {
    if (difference.action === 'deleted') names.delete(record.folded_name);
  }
  for (const { record, difference } of revisions) {
    if (difference.action !== 'created') continue;
    const twin = names.get(record.folded_name);
    if (twin) throw entryConflict(difference, `differs from ${quote(twin)} only in case`);
    names.set(record.folded_name, record.name);
  }
}

async function requireOwnMembers({ manager, author }: Edit, revisions: Revision[]): Promise<void> {
  const named = new Set(revisions.flatMap(({ difference }) => membersIn(difference.after)));
  const users = await readUsers(manager, [...named]);
  for (const { difference } of revisions) {
    const members = membersIn(difference.after);
    const stranger = members.find((sub) => users.get(sub)?.tenant !== author.tenant);
    if (!stranger) continue;
    const hint = 'List each member by their sub, not their username.';
    throw entryConflict(difference, `names ${quote(stranger)}, who is not a user. ${hint}`);
  }
}

function joinersAndLeavers({ difference: { before, after } }: Revision): string[] {
  const [was, is] = [new Set(membersIn(before)), new Set(membersIn(after))];
  return [...was, ...is].filter((sub) => was.has(sub) !== is.has(sub));
}
