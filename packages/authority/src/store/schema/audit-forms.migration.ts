const base64url = (bytes: string) =>
  `rtrim(replace(replace(encode(${bytes}, 'base64'), '+', '-'), '/', '_'), '=')`;

/** Reads a member of a whole record without parsing it. No later member holds another of these names. */
const member = (name: 'event_type' | 'timestamp', record = 'record') =>
  `split_part(split_part(${record}, '"${name}":"', -1), '"', 1)`;

// A token's row has a form, an empty `record`, and the values that fill the form. `hashes` is the
// previous hash and then its own. Any other row has its whole `record`, and only rows from before
// this migration lack `at`. The view keeps the table's name, by which older replicas read and append.
const SQL = `
  CREATE TABLE audit_forms (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    mission_id text NOT NULL,
    text text NOT NULL
  );
  CREATE INDEX ON audit_forms (mission_id, hashtextextended(text, 0));
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_forms
    EXECUTE FUNCTION refuse_change();

  ALTER TABLE audit_records RENAME TO audit_rows;
  ALTER TABLE audit_rows
    ADD COLUMN hashes bytea, ADD COLUMN at timestamptz, ADD COLUMN form bigint, ADD COLUMN exp bigint;

  CREATE VIEW audit_records AS
  SELECT mission_id, sequence, credential_id, is_decision,
    CASE WHEN form IS NULL THEN record ELSE format(
      (SELECT text FROM audit_forms WHERE id = form),
      exp, credential_id, ${base64url('substr(hashes, 1, 32)')}, sequence,
      to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
      ${base64url('substr(hashes, 33)')}) END AS record,
    coalesce(at, ${member('timestamp')}::timestamptz) AS recorded_at
  FROM audit_rows;

  CREATE FUNCTION append_whole() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
    BEGIN
      INSERT INTO audit_rows (mission_id, sequence, credential_id, is_decision, record, at)
      VALUES (NEW.mission_id, NEW.sequence, NEW.credential_id, NEW.is_decision, NEW.record,
        ${member('timestamp', 'NEW.record')}::timestamptz);
      RETURN NEW;
    END
  $$;
  CREATE TRIGGER append_whole INSTEAD OF INSERT ON audit_records
    FOR EACH ROW EXECUTE FUNCTION append_whole();
  CREATE TRIGGER append_only INSTEAD OF UPDATE ON audit_records
    FOR EACH ROW EXECUTE FUNCTION refuse_change();

  CREATE OR REPLACE FUNCTION note_arrivals() RETURNS trigger
  LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
    BEGIN
      INSERT INTO log_arrivals (source, sequence, at, event_type)
      SELECT mission_id, sequence, at,
        CASE WHEN form IS NULL THEN ${member('event_type')} ELSE 'credential.issued' END
      FROM appended ORDER BY sequence;
      RETURN NULL;
    END
  $$;`;

/** Stores once the text that a Mission's tokens share in their audit records. */
export const CREATE_AUDIT_FORMS = { name: 'CreateAuditForms1799000001100', sql: SQL };
