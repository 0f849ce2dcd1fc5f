import type { Migration } from '@missionbound/platform';

/** The table behind `Holds`. A replica that does not know it still spends each code only once. */
export const CREATE_HOLDS: Migration = {
  name: 'CreateHolds1797850003000',
  sql: `
    CREATE TABLE holds (id text PRIMARY KEY, holder text NOT NULL, expires_at timestamptz NOT NULL)`,
};
