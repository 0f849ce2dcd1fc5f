import type { Page } from '@missionbound/authority-client';
import { type AuditEntry, type AuditRecord, type ChainHead, extendLog } from '@missionbound/core';
import { KeyRing, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { AuditEvent } from '../../model/mission/audit-event.js';
import type { Mission } from '../../model/mission/mission.js';
import { pageOf } from '../../model/mission/page.js';
import { AuthorityDatabase } from '../schema/authority-database.js';
import { formOf } from './record-forms.js';

const PAGE_SIZE = 200;

const DIGEST_BYTES = 32;

// A record with `exp` is sent as its form, which is added when its Mission first needs it, under that
// Mission's lock. The subqueries hide the batch's size from the planner, so one plan serves every size.
const APPEND = `
  WITH given AS (
    SELECT *, CASE WHEN exp IS NOT NULL THEN (
      SELECT id FROM audit_forms AS form
      WHERE form.mission_id = sent.mission_id AND form.text = sent.text
        AND hashtextextended(form.text, 0) = hashtextextended(sent.text, 0) LIMIT 1) END AS form
    FROM (
      SELECT unnest(ids) AS mission_id, generate_subscripts(ids, 1) AS place,
        unnest((SELECT $2::integer[])) AS sequence, unnest((SELECT $3::text[])) AS credential_id,
        unnest((SELECT string_to_array($4, chr(10)))) AS text,
        unnest((SELECT $5::boolean[])) AS is_decision, unnest((SELECT $6::bigint[])) AS exp
      FROM (SELECT $1::text[] AS ids OFFSET 0) AS batch
    ) AS sent
  ), added AS (
    INSERT INTO audit_forms (mission_id, text)
    SELECT DISTINCT mission_id, text FROM given WHERE exp IS NOT NULL AND form IS NULL
    RETURNING id, mission_id, text
  ), appended AS (
    INSERT INTO audit_rows (mission_id, sequence, credential_id, is_decision, at, exp, hashes, record, form)
    SELECT mission_id, sequence, credential_id, is_decision, $8::timestamptz, exp,
      CASE WHEN exp IS NOT NULL THEN substr($7::bytea, place * 64 - 63, 64) END,
      CASE WHEN exp IS NULL THEN text ELSE '' END,
      CASE WHEN exp IS NOT NULL THEN coalesce(form, (
        SELECT id FROM added WHERE (mission_id, text) = (given.mission_id, given.text))) END
    FROM given
  )
  UPDATE missions SET audit_sequence = head.sequence, audit_hash = head.hash
  FROM (
    SELECT unnest((SELECT $9::text[])) AS id, unnest((SELECT $10::integer[])) AS sequence,
      unnest((SELECT $11::text[])) AS hash
  ) AS head
  WHERE missions.id = head.id`;

/** An array parameter whose members need no escaping, which the driver would try on each. */
const plainArray = (members: (number | boolean | 'NULL')[]) => `{${members.join()}}`;

export const logCursorSchema = z
  .string()
  .regex(/^\d{1,9}$/, 'expected a next_cursor of this log')
  .transform(Number)
  .optional();

/**
 * Keeps one hash chain for each Mission. The chain's head is on the Mission's row, whose lock
 * orders the appends.
 */
@Injectable()
export class AuditLog {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly keys: KeyRing,
  ) {}

  /** The caller holds the lock of every Mission named, and has read each since its last append. */
  async append(transaction: Queryable, events: AuditEvent[], now: Date): Promise<void> {
    if (events.length === 0) return;
    const heads = new Map<string, ChainHead>();
    const timestamp = now.toISOString();
    // Each record has room here for the previous hash and its own.
    const hashes = Buffer.alloc(events.length * 2 * DIGEST_BYTES);
    const rows = events.map((event, index) => {
      const { mission } = event;
      const stored = { sequence: mission.audit_sequence, hash: mission.audit_hash };
      const previous = heads.get(mission.id) ?? stored;
      const record = extendLog(previous, this.entryOf(event, timestamp));
      heads.set(mission.id, record);
      const form = formOf(event, previous, record, timestamp);
      if (!form) return { sequence: record.sequence, text: record.text, exp: undefined };
      hashes.write(`${previous.hash}`, index * 2 * DIGEST_BYTES, 'base64url');
      hashes.write(`${record.hash}`, (index * 2 + 1) * DIGEST_BYTES, 'base64url');
      return { sequence: record.sequence, text: form, exp: event.credential?.exp };
    });

    await transaction.write(APPEND, [
      events.map(({ mission }) => mission.id),
      plainArray(rows.map((row) => row.sequence)),
      events.map((event) => event.credential?.jti ?? event.once),
      // The records are joined by line breaks, which JSON text never contains. An array parameter
      // would cost the escaping and parsing of every quote.
      rows.map((row) => row.text).join('\n'),
      plainArray(events.map((event) => event.decision !== undefined)),
      plainArray(rows.map((row) => row.exp ?? 'NULL')),
      hashes,
      timestamp,
      [...heads.keys()],
      plainArray([...heads.values()].map((head) => head.sequence)),
      [...heads.values()].map((head) => head.hash),
    ]);
  }

  /** Appends one record, waiting for the Mission's lock if the gate has it. */
  async record(transaction: Queryable, event: AuditEvent, now: Date): Promise<void> {
    const [head] = await transaction.query<Pick<Mission, 'audit_sequence' | 'audit_hash'>>(
      'SELECT audit_sequence, audit_hash FROM missions WHERE id = $1 FOR NO KEY UPDATE',
      [event.mission.id],
    );
    const mission = { ...event.mission, ...head };
    await this.append(transaction, [{ ...event, mission }], now);
  }

  /** Gives those of the ids that are in the log already. */
  async recorded(transaction: Queryable, credentialIds: string[]): Promise<Set<string>> {
    const rows = await transaction.query<{ credential_id: string }>(
      'SELECT credential_id FROM audit_rows WHERE credential_id = ANY ($1)',
      [credentialIds],
    );
    return new Set(rows.map((row) => row.credential_id));
  }

  /** Gives the records that were appended under any of these ids. */
  async withIds(transaction: Queryable, ids: string[]): Promise<AuditRecord[]> {
    const rows = await transaction.query<{ record: string }>(
      'SELECT record FROM audit_records WHERE credential_id = ANY ($1)',
      [ids],
    );
    return rows.map(({ record }): AuditRecord => JSON.parse(record));
  }

  /** Oldest first. */
  async page(missionId: string, after = 0): Promise<Page<AuditRecord>> {
    const rows = await this.database.query<{ record: string }>(
      'SELECT record FROM audit_records WHERE mission_id = $1 AND sequence > $2 ORDER BY sequence LIMIT $3',
      [missionId, after, PAGE_SIZE + 1],
    );
    const records = rows.map(({ record }): AuditRecord => JSON.parse(record));
    return pageOf(records, PAGE_SIZE, ({ sequence }) => String(sequence));
  }

  private entryOf({ mission, once: _once, ...event }: AuditEvent, timestamp: string): AuditEntry {
    // The rest is a copy already, and filling it is much faster than spreading it.
    return Object.assign(event, {
      mission: this.anchorsOf(mission),
      timestamp,
      new_state: mission.state,
      evidence_id: event.evidence_id ?? null,
      superseded_by: mission.superseded_by ?? undefined,
    });
  }

  private anchorsOf(mission: Mission): AuditEntry['mission'] {
    const { id, proposal_hash, authority_hash, consent_rendering_hash, supersedes } = mission;
    const origin = this.keys.issuer;
    return { id, origin, proposal_hash, authority_hash, consent_rendering_hash, supersedes };
  }
}
