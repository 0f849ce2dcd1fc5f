import type { Migration } from '@missionbound/platform';

/** The table behind `Leases`. A replica that does not know it still spends each code only once. */
export const CREATE_LEASES: Migration = {
  name: 'CreateLeases1797850003000',
  sql: `
    CREATE TABLE leases (id text PRIMARY KEY, holder text NOT NULL, expires_at timestamptz NOT NULL)`,
};
