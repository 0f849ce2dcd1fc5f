// A session without a subject has signed out. A row of upstream_sign_ins is one sign-in at an
// identity provider.
export const SIGN_IN_TABLES = `
  CREATE TABLE sessions (
    hash text PRIMARY KEY,
    subject text,
    signed_in_at timestamptz NOT NULL,
    levels text[] NOT NULL,
    amr text[] NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON sessions (expires_at);

  CREATE TABLE spent_totp_steps (subject text PRIMARY KEY, step bigint NOT NULL);

  CREATE TABLE federated_users (
    sub text PRIMARY KEY,
    tenant text NOT NULL,
    username text NOT NULL,
    name text,
    administrator boolean NOT NULL
  );
  CREATE INDEX ON federated_users (tenant, username);

  CREATE TABLE upstream_sign_ins (
    hash text PRIMARY KEY,
    trip text NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON upstream_sign_ins (expires_at);`;
