// PostgreSQL fills a page of growing keys only if they are at most 16 bytes, so names are hashed.
// It stores equal keys once, so an index on blocks of sequences takes little room. Only a record that
// may arrive twice needs a unique entry, and tokens are too common to need an entry by type.
const SQL = `
  ALTER TABLE log_arrivals DROP CONSTRAINT log_arrivals_pkey;
  CREATE INDEX ON log_arrivals (number);

  ALTER TABLE tenant_log
    ADD COLUMN may_repeat boolean NOT NULL DEFAULT true,
    DROP CONSTRAINT tenant_log_pkey,
    DROP CONSTRAINT tenant_log_source_sequence_key;
  DROP INDEX tenant_log_tenant_client_id_position_idx, tenant_log_tenant_event_type_position_idx;

  CREATE UNIQUE INDEX tenant_log_of_tenant ON tenant_log (hashtext(tenant), position);
  CREATE INDEX tenant_log_of_client ON tenant_log (hashtext(tenant), hashtext(client_id), position);
  CREATE INDEX tenant_log_of_type ON tenant_log (hashtext(tenant), event_type, position)
    WHERE event_type <> 'credential.issued';
  CREATE INDEX tenant_log_of_source ON tenant_log (source, (sequence / 256));
  CREATE UNIQUE INDEX tenant_log_once ON tenant_log (source, sequence) WHERE may_repeat;`;

/** Makes the indexes of the tenant's log small. `log-conditions.ts` has the conditions that use them. */
export const NARROW_LOG_INDEXES = { name: 'NarrowLogIndexes1799000001000', sql: SQL };
