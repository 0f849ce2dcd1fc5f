import type { Mission } from '../../model/mission/mission.js';

// The columns are named, because a prepared `SELECT *` fails once a newer replica has added one.
export const FIELDS = [
  'id',
  'issuer',
  'tenant',
  'client_id',
  'subject',
  'state',
  'version',
  'purpose',
  'expiry',
  'due_at',
  'authority',
  'proposal_hash',
  'authority_hash',
  'consent_rendering_hash',
  'audit_sequence',
  'audit_hash',
  'created_at',
  'activated_at',
  'lineage_id',
  'generation',
  'supersedes',
  'superseded_by',
  'held',
  'stage',
  'context',
  'privacy',
  'started_at',
  'uses',
  'bounds',
  'derivations',
  'evicted',
  'former',
] as const satisfies (keyof Mission)[];

/**
 * The column is filled at activation, and not by an earlier release. PostgreSQL reads no member of
 * a document that has an escaped NUL anywhere.
 */
export const OBJECTS = `coalesce(objects, (
  SELECT replace(own.disclosure, '\\u0000', '\\u0020')::json #> '{intent,objects}'
  FROM mission_documents AS own WHERE own.id = missions.id))`;

export const SELECT = `SELECT ${FIELDS.join(', ')}, ${OBJECTS} AS objects FROM missions`;

// Every Mission has a row in both tables. The joins are outer ones so that PostgreSQL can skip them
// for a count.
export const DOCUMENTED = `missions LEFT JOIN mission_documents USING (id)
  LEFT JOIN (SELECT mission_id AS id, progress FROM approvals) AS approvals USING (id)`;

/** The type of a row of `audit_records`. No later member of a record holds another `event_type`. */
export const EVENT_TYPE = `split_part(split_part(record, '"event_type":"', -1), '"', 1)`;

// Decisions and settlements are logged after a stop too, so the stop is the last record whose prior
// state is a running one. The OFFSET keeps the planner from matching a whole log before it sorts.
const STOPPED_AT = `CASE WHEN state IN ('revoked', 'completed') THEN (
    SELECT recorded_at FROM (
      SELECT record, recorded_at, is_decision FROM audit_records WHERE mission_id = missions.id
      ORDER BY sequence DESC OFFSET 0) AS log
    WHERE NOT is_decision AND record ~ '"prior_state":"(active|suspended)"' LIMIT 1) END`;

export const SELECT_DOCUMENTED = `SELECT ${FIELDS.join(', ')}, ${STOPPED_AT} AS stopped_at,
  ${OBJECTS} AS objects, disclosure::json, derivation::json, progress AS approval FROM ${DOCUMENTED}`;
