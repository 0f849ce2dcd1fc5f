import { CREATE_CHANGE_LOG, type Schema } from '@missionbound/platform';
import { CREATE_APPROVAL_LINKS } from './approval-links.migration.js';
import { CREATE_AUDIT_FORMS } from './audit-forms.migration.js';
import { CREATE_CALL_APPROVALS } from './call-approvals.migration.js';
import { CAP_AGENTS, LIVE_IDS_INDEX, UNOPENED_INDEX } from './caps.migration.js';
import { CREATE_CATALOG } from './catalog.migration.js';
import { DECISION_INDEX } from './decision-index.js';
import { TRACK_ENTITLEMENTS } from './entitlements.migration.js';
import { CREATE_FORGET_ORDERS } from './forget-orders.migration.js';
import { MARK_FORMER_OWNERS } from './former-owners.migration.js';
import { CREATE_LOG_CURSORS } from './log-cursors.migration.js';
import { NARROW_LOG_INDEXES } from './log-indexes.migration.js';
import { CREATE_MERKLE_LOG } from './merkle-log.migration.js';
import { TRACK_PROPOSERS, WAITING_APPROVAL_INDEX } from './proposers.migration.js';
import { ALLOW_RETENTION, REMOVAL_INDEXES } from './retention.migration.js';
import { SEARCH_INDEXES } from './search-indexes.js';
import { CREATE_STANDINGS } from './standings.migration.js';
import { CREATE_STOP_ORDERS } from './stop-orders.migration.js';
import { CREATE_TENANT_LOG } from './tenant-log.migration.js';
import { CREATE_TOOL_PINS } from './tool-pins.migration.js';

// Whatever is hashed is stored as canonical text, which jsonb would not keep.
const CREATE_MISSIONS = `
  CREATE TABLE missions (
    id text PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY,
    issuer text NOT NULL,
    proposal_id text NOT NULL,
    tenant text NOT NULL,
    client_id text NOT NULL,
    subject text,
    state text NOT NULL,
    version integer NOT NULL,
    purpose text,
    expiry text NOT NULL,
    due_at timestamptz,
    authority text NOT NULL,
    proposal_hash text NOT NULL,
    authority_hash text NOT NULL,
    consent_rendering_hash text NOT NULL,
    audit_sequence integer NOT NULL DEFAULT 0,
    audit_hash text,
    created_at timestamptz NOT NULL,
    activated_at timestamptz,
    lineage_id text NOT NULL,
    generation integer NOT NULL,
    supersedes text,
    superseded_by text,
    held boolean NOT NULL,
    stage integer NOT NULL,
    context json,
    privacy json,
    started_at timestamptz,
    uses integer NOT NULL,
    bounds json NOT NULL,
    derivations integer NOT NULL,
    evicted json,
    UNIQUE (issuer, proposal_id)
  ) WITH (fillfactor = 80);
  CREATE INDEX ON missions (tenant, number);
  CREATE INDEX ON missions (tenant, subject, number);
  CREATE INDEX ON missions (tenant, client_id, number);
  CREATE INDEX ON missions (due_at) WHERE due_at IS NOT NULL;
  CREATE INDEX ON missions (tenant, subject, state) WHERE due_at IS NOT NULL;
  CREATE INDEX ON missions (tenant, state, number);
  CREATE INDEX ON missions (lineage_id, number);
  CREATE UNIQUE INDEX one_successor ON missions (lineage_id, generation)
    WHERE activated_at IS NOT NULL;

  CREATE TABLE mission_documents (
    id text PRIMARY KEY REFERENCES missions,
    goal text NOT NULL,
    disclosure text NOT NULL,
    derivation text NOT NULL
  );

  CREATE TABLE approvals (
    id text PRIMARY KEY,
    mission_id text NOT NULL UNIQUE REFERENCES missions,
    progress json NOT NULL
  );

  CREATE TABLE access_requests (
    ticket_id text PRIMARY KEY,
    approval_id text NOT NULL REFERENCES approvals,
    jkt text NOT NULL,
    digest text NOT NULL,
    callback json
  );
  CREATE INDEX ON access_requests (approval_id);

  CREATE TABLE notifications (
    id text PRIMARY KEY,
    url text NOT NULL,
    body text NOT NULL,
    failures integer NOT NULL DEFAULT 0,
    due_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON notifications (due_at);

  CREATE TABLE evidence (
    id text PRIMARY KEY,
    mission_id text NOT NULL REFERENCES missions,
    sealed text NOT NULL
  );

  CREATE TABLE actors (
    number bigint GENERATED ALWAYS AS IDENTITY,
    lineage_id text NOT NULL REFERENCES missions,
    digest text NOT NULL,
    delegated_by text NOT NULL,
    parent text,
    key text NOT NULL,
    kind text NOT NULL,
    chain text NOT NULL,
    first_seen_at timestamptz NOT NULL,
    PRIMARY KEY (lineage_id, digest, delegated_by)
  );
  CREATE INDEX ON actors (lineage_id, key);
  CREATE INDEX ON actors (lineage_id, parent);

  CREATE TABLE counters (
    lineage_id text NOT NULL REFERENCES missions,
    name text NOT NULL,
    total numeric NOT NULL,
    PRIMARY KEY (lineage_id, name)
  );

  CREATE TABLE reservations (
    id text PRIMARY KEY,
    lineage_id text NOT NULL REFERENCES missions,
    mission_id text NOT NULL REFERENCES missions,
    holder text NOT NULL,
    idempotency_key text UNIQUE,
    digest text NOT NULL,
    amount numeric NOT NULL CHECK (amount > 0),
    currency text NOT NULL,
    state text NOT NULL,
    created_at timestamptz NOT NULL
  );
  CREATE INDEX ON reservations (lineage_id, created_at) WHERE state = 'reserved';

  CREATE TABLE mission_keys (
    number bigint GENERATED ALWAYS AS IDENTITY,
    mission_id text NOT NULL REFERENCES missions,
    key text NOT NULL,
    replaces text,
    first_used_at timestamptz NOT NULL,
    PRIMARY KEY (mission_id, key)
  );

  CREATE TABLE mission_aliases (
    id text PRIMARY KEY,
    mission_id text NOT NULL REFERENCES missions,
    audience text NOT NULL,
    credential_id text NOT NULL,
    expires_at timestamptz,
    UNIQUE (mission_id, audience, credential_id)
  );

  CREATE TABLE subject_aliases (
    id text PRIMARY KEY,
    issuer text NOT NULL,
    tenant text NOT NULL,
    subject text NOT NULL,
    audience text NOT NULL,
    UNIQUE (issuer, tenant, subject, audience)
  );

  CREATE TABLE agent_bindings (
    issuer text NOT NULL,
    tenant text NOT NULL,
    client_id text NOT NULL,
    subject text NOT NULL,
    PRIMARY KEY (issuer, tenant, client_id)
  );

  CREATE TABLE interactions (
    id text PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY,
    mission_id text NOT NULL REFERENCES missions,
    selector text NOT NULL,
    is_prompt boolean NOT NULL,
    outcome text,
    sealed text NOT NULL,
    due_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON interactions (mission_id);
  CREATE INDEX ON interactions (selector);
  CREATE INDEX ON interactions (expires_at);

  CREATE TABLE derivation_inputs (digest text PRIMARY KEY, content text NOT NULL);

  CREATE TABLE audit_records (
    mission_id text NOT NULL REFERENCES missions,
    sequence integer NOT NULL,
    credential_id text UNIQUE,
    is_decision boolean NOT NULL,
    record text NOT NULL,
    PRIMARY KEY (mission_id, sequence)
  );

  CREATE INDEX ON audit_records (mission_id, sequence) WHERE is_decision;

  CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE EXCEPTION '% cannot be changed in place', TG_TABLE_NAME; END
  $$;
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_records
    EXECUTE FUNCTION refuse_change();
  CREATE TRIGGER fixed_authority
    BEFORE UPDATE OF tenant, client_id, expiry, authority, proposal_hash, authority_hash,
      consent_rendering_hash ON missions
    FOR EACH ROW WHEN (OLD.state <> 'pending_approval') EXECUTE FUNCTION refuse_change();

  CREATE TABLE outbox (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    position bigint UNIQUE,
    event text NOT NULL,
    created_at timestamptz NOT NULL
  );
  CREATE TABLE outbox_head (position bigint NOT NULL);
  INSERT INTO outbox_head VALUES (0);`;

export const AUTHORITY_SCHEMA: Schema = {
  name: 'authority',
  migrations: [
    { name: 'CreateMissions1797850001000', sql: CREATE_MISSIONS },
    TRACK_PROPOSERS,
    CREATE_CHANGE_LOG,
    CREATE_STANDINGS,
    CREATE_CATALOG,
    CREATE_STOP_ORDERS,
    MARK_FORMER_OWNERS,
    TRACK_ENTITLEMENTS,
    CREATE_APPROVAL_LINKS,
    ALLOW_RETENTION,
    CREATE_FORGET_ORDERS,
    CREATE_TENANT_LOG,
    CREATE_LOG_CURSORS,
    CAP_AGENTS,
    CREATE_CALL_APPROVALS,
    CREATE_MERKLE_LOG,
    CREATE_TOOL_PINS,
    NARROW_LOG_INDEXES,
    CREATE_AUDIT_FORMS,
  ],
  indexes: [
    WAITING_APPROVAL_INDEX,
    UNOPENED_INDEX,
    LIVE_IDS_INDEX,
    DECISION_INDEX,
    ...REMOVAL_INDEXES,
    ...SEARCH_INDEXES,
  ],
  expiring: ['notifications', 'interactions', 'approval_links'],
};
