import type { Migration } from '@missionbound/platform';
import { SIGN_IN_TABLES } from './sign-in-tables.js';

// Codes, refresh tokens, session tokens and request URIs are stored only as hashes.
const SQL = `
  ${SIGN_IN_TABLES}

  CREATE TABLE authorization_requests (
    hash text PRIMARY KEY,
    request text NOT NULL,
    answer text,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON authorization_requests (expires_at);

  CREATE TABLE codes (
    hash text PRIMARY KEY,
    approval text NOT NULL,
    grant_id text,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON codes (expires_at);

  CREATE TABLE continuations (
    hash text PRIMARY KEY,
    content text NOT NULL,
    jkt text,
    polled_at timestamptz,
    closed boolean NOT NULL DEFAULT false,
    usable_until timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON continuations (expires_at);

  CREATE TABLE grants (
    id text PRIMARY KEY,
    client_id text NOT NULL,
    subject text NOT NULL,
    tenant text NOT NULL,
    missions jsonb NOT NULL,
    terms json NOT NULL,
    ancestors text[] NOT NULL,
    revoked boolean NOT NULL DEFAULT false,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON grants (expires_at);

  CREATE TABLE refresh_tokens (
    hash text PRIMARY KEY,
    grant_id text NOT NULL REFERENCES grants ON DELETE CASCADE,
    replaced_at timestamptz,
    salt text
  );
  CREATE INDEX ON refresh_tokens (grant_id);

  CREATE TABLE grant_keys (
    grant_id text NOT NULL REFERENCES grants ON DELETE CASCADE,
    jkt text NOT NULL,
    PRIMARY KEY (grant_id, jkt)
  );

  CREATE TABLE spent_assertions (id text PRIMARY KEY, expires_at timestamptz NOT NULL);
  CREATE INDEX ON spent_assertions (expires_at);

  CREATE TABLE reference_tokens (
    hash text PRIMARY KEY,
    sealed text NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON reference_tokens (expires_at);

  CREATE TABLE revoked_tokens (jti text PRIMARY KEY, expires_at timestamptz NOT NULL);
  CREATE INDEX ON revoked_tokens (expires_at);`;

export const CREATE_GRANTS: Migration = { name: 'CreateGrants1797850002000', sql: SQL };
