SELECT pg_catalog.set_config('search_path', '', false);
CREATE SCHEMA sample_namespace_authority;
CREATE SCHEMA sample_namespace_authorization_server;
CREATE SCHEMA sample_namespace_person_server;
CREATE SCHEMA sample_namespace_resource_as;
CREATE SCHEMA sample_namespace_resource_server;
CREATE SCHEMA sample_namespace_ssf;
CREATE FUNCTION sample_namespace_authority.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN RAISE EXCEPTION '% cannot be changed in place', TG_TABLE_NAME; END
  $$;
CREATE TABLE sample_namespace_authority.access_requests (
    ticket_id text NOT NULL,
    approval_id text NOT NULL,
    jkt text NOT NULL,
    digest text NOT NULL,
    callback json
);
CREATE TABLE sample_namespace_authority.actors (
    number bigint NOT NULL,
    lineage_id text NOT NULL,
    digest text NOT NULL,
    delegated_by text NOT NULL,
    parent text,
    key text NOT NULL,
    kind text NOT NULL,
    chain text NOT NULL,
    first_seen_at timestamp with time zone NOT NULL
);
ALTER TABLE sample_namespace_authority.actors ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_authority.actors_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_authority.agent_bindings (
    issuer text NOT NULL,
    tenant text NOT NULL,
    client_id text NOT NULL,
    subject text NOT NULL
);
CREATE TABLE sample_namespace_authority.approvals (
    id text NOT NULL,
    mission_id text NOT NULL,
    progress json NOT NULL
);
CREATE TABLE sample_namespace_authority.audit_records (
    mission_id text NOT NULL,
    sequence integer NOT NULL,
    credential_id text,
    is_decision boolean NOT NULL,
    record text NOT NULL
);
CREATE TABLE sample_namespace_authority.counters (
    lineage_id text NOT NULL,
    name text NOT NULL,
    total numeric NOT NULL
);
CREATE TABLE sample_namespace_authority.derivation_inputs (
    digest text NOT NULL,
    content text NOT NULL
);
CREATE TABLE sample_namespace_authority.evidence (
    id text NOT NULL,
    mission_id text NOT NULL,
    sealed text NOT NULL
);
CREATE TABLE sample_namespace_authority.interactions (
    id text NOT NULL,
    number bigint NOT NULL,
    mission_id text NOT NULL,
    selector text NOT NULL,
    is_prompt boolean NOT NULL,
    outcome text,
    sealed text NOT NULL,
    due_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE sample_namespace_authority.interactions ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_authority.interactions_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_authority.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_authority.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_authority.migrations_id_seq OWNED BY sample_namespace_authority.migrations.id;
CREATE TABLE sample_namespace_authority.mission_aliases (
    id text NOT NULL,
    mission_id text NOT NULL,
    audience text NOT NULL,
    credential_id text NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_authority.mission_documents (
    id text NOT NULL,
    goal text NOT NULL,
    disclosure text NOT NULL,
    derivation text NOT NULL
);
CREATE TABLE sample_namespace_authority.mission_keys (
    number bigint NOT NULL,
    mission_id text NOT NULL,
    key text NOT NULL,
    replaces text,
    first_used_at timestamp with time zone NOT NULL
);
ALTER TABLE sample_namespace_authority.mission_keys ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_authority.mission_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_authority.missions (
    id text NOT NULL,
    number bigint NOT NULL,
    issuer text NOT NULL,
    proposal_id text NOT NULL,
    tenant text NOT NULL,
    client_id text NOT NULL,
    subject text,
    state text NOT NULL,
    version integer NOT NULL,
    purpose text,
    expiry text NOT NULL,
    due_at timestamp with time zone,
    authority text NOT NULL,
    proposal_hash text NOT NULL,
    authority_hash text NOT NULL,
    consent_rendering_hash text NOT NULL,
    audit_sequence integer DEFAULT 0 NOT NULL,
    audit_hash text,
    created_at timestamp with time zone NOT NULL,
    activated_at timestamp with time zone,
    lineage_id text NOT NULL,
    generation integer NOT NULL,
    supersedes text,
    superseded_by text,
    held boolean NOT NULL,
    stage integer NOT NULL,
    context json,
    privacy json,
    started_at timestamp with time zone,
    uses integer NOT NULL,
    bounds json NOT NULL,
    derivations integer NOT NULL,
    evicted json
)
WITH (fillfactor='80');
ALTER TABLE sample_namespace_authority.missions ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_authority.missions_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_authority.notifications (
    id text NOT NULL,
    url text NOT NULL,
    body text NOT NULL,
    failures integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authority.outbox (
    id bigint NOT NULL,
    "position" bigint,
    event text NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authority.outbox_head (
    "position" bigint NOT NULL
);
ALTER TABLE sample_namespace_authority.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_authority.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_authority.reservations (
    id text NOT NULL,
    lineage_id text NOT NULL,
    mission_id text NOT NULL,
    holder text NOT NULL,
    idempotency_key text,
    digest text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    state text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT reservations_amount_check CHECK ((amount > (0)::numeric))
);
CREATE TABLE sample_namespace_authority.subject_aliases (
    id text NOT NULL,
    issuer text NOT NULL,
    tenant text NOT NULL,
    subject text NOT NULL,
    audience text NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.authorization_requests (
    hash text NOT NULL,
    request text NOT NULL,
    answer text,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.codes (
    hash text NOT NULL,
    approval text NOT NULL,
    grant_id text,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.continuations (
    hash text NOT NULL,
    content text NOT NULL,
    jkt text,
    polled_at timestamp with time zone,
    closed boolean DEFAULT false NOT NULL,
    usable_until timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.federated_users (
    sub text NOT NULL,
    tenant text NOT NULL,
    username text NOT NULL,
    name text,
    administrator boolean NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.grant_keys (
    grant_id text NOT NULL,
    jkt text NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.grants (
    id text NOT NULL,
    client_id text NOT NULL,
    subject text NOT NULL,
    tenant text NOT NULL,
    missions jsonb NOT NULL,
    terms json NOT NULL,
    ancestors text[] NOT NULL,
    revoked boolean DEFAULT false NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_authorization_server.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_authorization_server.migrations_id_seq OWNED BY sample_namespace_authorization_server.migrations.id;
CREATE TABLE sample_namespace_authorization_server.reference_tokens (
    hash text NOT NULL,
    sealed text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.refresh_tokens (
    hash text NOT NULL,
    grant_id text NOT NULL,
    replaced_at timestamp with time zone,
    salt text
);
CREATE TABLE sample_namespace_authorization_server.revoked_tokens (
    jti text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.sessions (
    hash text NOT NULL,
    subject text,
    signed_in_at timestamp with time zone NOT NULL,
    levels text[] NOT NULL,
    amr text[] NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_authorization_server.spent_assertions (
    id text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.spent_totp_steps (
    subject text NOT NULL,
    step bigint NOT NULL
);
CREATE TABLE sample_namespace_authorization_server.upstream_sign_ins (
    hash text NOT NULL,
    trip text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_person_server.directed_subjects (
    tenant text NOT NULL,
    subject text NOT NULL,
    resource text NOT NULL,
    directed text NOT NULL
);
CREATE TABLE sample_namespace_person_server.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_person_server.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_person_server.migrations_id_seq OWNED BY sample_namespace_person_server.migrations.id;
CREATE TABLE sample_namespace_person_server.missions (
    s256 text NOT NULL,
    blob bytea NOT NULL,
    mission_id text NOT NULL,
    tenant text NOT NULL,
    agent text NOT NULL,
    subject text NOT NULL,
    capabilities json,
    sign_in json
);
CREATE TABLE sample_namespace_person_server.pending_requests (
    id text NOT NULL,
    agent text NOT NULL,
    version integer NOT NULL,
    sealed text,
    told text NOT NULL,
    due_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_person_server.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_resource_as.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_resource_as.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_resource_as.migrations_id_seq OWNED BY sample_namespace_resource_as.migrations.id;
CREATE TABLE sample_namespace_resource_as.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_resource_as.tokens (
    token_hash text NOT NULL,
    spent_grant text,
    grant_issuer text NOT NULL,
    claims text NOT NULL,
    mission_expiry text,
    continuation json,
    revoked boolean DEFAULT false NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_resource_server.documents (
    id text NOT NULL,
    "position" bigint NOT NULL,
    tenant text NOT NULL,
    folder text NOT NULL,
    classification text,
    body json NOT NULL,
    subject text NOT NULL,
    mission_id text,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE sample_namespace_resource_server.documents ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_resource_server.documents_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_resource_server.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_resource_server.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_resource_server.migrations_id_seq OWNED BY sample_namespace_resource_server.migrations.id;
CREATE TABLE sample_namespace_resource_server.payments (
    id text NOT NULL,
    tenant text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    subject text NOT NULL,
    mission_id text,
    created_at timestamp with time zone NOT NULL,
    once_for text,
    CONSTRAINT payments_amount_check CHECK ((amount > (0)::numeric))
);
CREATE TABLE sample_namespace_resource_server.signature_requests (
    id text NOT NULL,
    tenant text NOT NULL,
    title text NOT NULL,
    subject text NOT NULL,
    mission_id text,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_resource_server.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_ssf.handled_events (
    key text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE sample_namespace_ssf.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE sample_namespace_ssf.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE sample_namespace_ssf.migrations_id_seq OWNED BY sample_namespace_ssf.migrations.id;
CREATE TABLE sample_namespace_ssf.origins (
    key text NOT NULL,
    "position" bigint NOT NULL,
    heard_at timestamp with time zone NOT NULL,
    vouched_at timestamp with time zone
);
CREATE TABLE sample_namespace_ssf.push_turns (
    stream_id text NOT NULL,
    holder text,
    held_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    retry_at timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    failures integer DEFAULT 0 NOT NULL
);
CREATE TABLE sample_namespace_ssf.queued_sets (
    place bigint NOT NULL,
    stream_id text NOT NULL,
    jti text NOT NULL,
    claims json NOT NULL,
    about json,
    heartbeat_of text,
    rejections integer DEFAULT 0 NOT NULL,
    queued_at timestamp with time zone NOT NULL
);
ALTER TABLE sample_namespace_ssf.queued_sets ALTER COLUMN place ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_ssf.queued_sets_place_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sample_namespace_ssf.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE sample_namespace_ssf.streams (
    id text NOT NULL,
    receiver text NOT NULL,
    description text,
    events_requested text[],
    push_url text,
    sealed_authorization text,
    status text DEFAULT 'enabled'::text NOT NULL,
    status_reason text,
    sequence bigint DEFAULT 0 NOT NULL,
    coverage text,
    verified_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE sample_namespace_ssf.subject_rules (
    place bigint NOT NULL,
    stream_id text NOT NULL,
    user_key text NOT NULL,
    session_key text NOT NULL,
    tenant_key text NOT NULL,
    included boolean NOT NULL
);
ALTER TABLE sample_namespace_ssf.subject_rules ALTER COLUMN place ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sample_namespace_ssf.subject_rules_place_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE ONLY sample_namespace_authority.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_authority.migrations_id_seq'::regclass);
ALTER TABLE ONLY sample_namespace_authorization_server.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_authorization_server.migrations_id_seq'::regclass);
ALTER TABLE ONLY sample_namespace_person_server.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_person_server.migrations_id_seq'::regclass);
ALTER TABLE ONLY sample_namespace_resource_as.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_resource_as.migrations_id_seq'::regclass);
ALTER TABLE ONLY sample_namespace_resource_server.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_resource_server.migrations_id_seq'::regclass);
ALTER TABLE ONLY sample_namespace_ssf.migrations ALTER COLUMN id SET DEFAULT nextval('sample_namespace_ssf.migrations_id_seq'::regclass);
INSERT INTO sample_namespace_authority.access_requests VALUES ('tkt_fZ3L_fD3axRL7i2YfivoFQ', 'apr_IZMuRZxKJ1SLpHa-U8_0uA', '5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs', 'ZkIpAmChNjX7LYFh6SqB2hoJseoLeb_zskxZBYaTM3o', NULL);
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_8iHmwhUTpO62NfNBQEdAPA', 'msn_jDqvBOzMg4s3k2arWXz1fA', '{"id":"apr_8iHmwhUTpO62NfNBQEdAPA","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.140Z","outcome":"approved","result_id":"msn_jDqvBOzMg4s3k2arWXz1fA"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_008tr-S8c6hYMmJTLh7Iag', 'msn_z4ZK43g0Ig2iGunMzUWTWw', '{"id":"apr_008tr-S8c6hYMmJTLh7Iag","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.220Z","outcome":"approved","result_id":"msn_z4ZK43g0Ig2iGunMzUWTWw"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_KmbNEZUH6jH-s7iPsPzMAA', 'msn_Jsv-RamFuqw_vtSDXQZh4w', '{"id":"apr_KmbNEZUH6jH-s7iPsPzMAA","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.320Z","outcome":"approved","result_id":"msn_Jsv-RamFuqw_vtSDXQZh4w"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_IZMuRZxKJ1SLpHa-U8_0uA', 'msn_jEybhfHQFlzECqWYKlvM0g', '{"id":"apr_IZMuRZxKJ1SLpHa-U8_0uA","channel":"access_request","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.500Z","outcome":"approved","result_id":"msn_jEybhfHQFlzECqWYKlvM0g"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jDqvBOzMg4s3k2arWXz1fA', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"XQsI9byK5REg1h4OFsMJyHthI10RLaj_uNy9wf_l3FM","id":"msn_jDqvBOzMg4s3k2arWXz1fA","origin":"https://auth.sample.test","proposal_hash":"PL_mqxqkogMQWRzu3KQgjfAzP8WXeuy9h8By3E6WMZE","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.000Z","hash":"CjeUkNCUWd8SUUCqpkxRI3navSS6ccNIXVko26ey4-4"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jDqvBOzMg4s3k2arWXz1fA', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"XQsI9byK5REg1h4OFsMJyHthI10RLaj_uNy9wf_l3FM","id":"msn_jDqvBOzMg4s3k2arWXz1fA","origin":"https://auth.sample.test","proposal_hash":"PL_mqxqkogMQWRzu3KQgjfAzP8WXeuy9h8By3E6WMZE","supersedes":null},"new_state":"active","previous_hash":"CjeUkNCUWd8SUUCqpkxRI3navSS6ccNIXVko26ey4-4","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.140Z","hash":"UL-yL23oj6GvkX9G0Ffo-69oDL2d9O8pN-SS_uTpA2g"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jDqvBOzMg4s3k2arWXz1fA', 3, 'tok_5x5aLxXJmb9VJpNBGdQ-7w', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"xowFNucuLTKNyRHV91rG0iUjGCLrQmRyBXzZNvEPjfY","jti":"tok_5x5aLxXJmb9VJpNBGdQ-7w","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"XQsI9byK5REg1h4OFsMJyHthI10RLaj_uNy9wf_l3FM","id":"msn_jDqvBOzMg4s3k2arWXz1fA","origin":"https://auth.sample.test","proposal_hash":"PL_mqxqkogMQWRzu3KQgjfAzP8WXeuy9h8By3E6WMZE","supersedes":null},"new_state":"active","previous_hash":"UL-yL23oj6GvkX9G0Ffo-69oDL2d9O8pN-SS_uTpA2g","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.160Z","hash":"2_8K6Oo1R6X5GsLB54w9-pP9fr2PSPmD4QUqKXZcIj4"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"GrGVXwo2N6P6sAYSEbsWVwpqm1GBPrEMSEmzwVQAEW0","id":"msn_z4ZK43g0Ig2iGunMzUWTWw","origin":"https://auth.sample.test","proposal_hash":"w2bx46AcjjsPrnmyrZdxmIZGqX6Z9bYcbOzapdnipxg","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.200Z","hash":"0CCy0qt3rhzCAcpQmMsaZKc7Vv8p1W0DNuTJ63mkFCc"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"GrGVXwo2N6P6sAYSEbsWVwpqm1GBPrEMSEmzwVQAEW0","id":"msn_z4ZK43g0Ig2iGunMzUWTWw","origin":"https://auth.sample.test","proposal_hash":"w2bx46AcjjsPrnmyrZdxmIZGqX6Z9bYcbOzapdnipxg","supersedes":null},"new_state":"active","previous_hash":"0CCy0qt3rhzCAcpQmMsaZKc7Vv8p1W0DNuTJ63mkFCc","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.220Z","hash":"TDXa-Y3pDvzX9HsPQMuDCFuRFG7bd-N8IxjGJV3ZG6A"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 3, 'tok_c6FAvOMP78VwQD6m1Pl7AQ', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"Q_2ZWQd4-C6itXgtuLXCtuIwf5jkoZSaWdgshttgxVA","jti":"tok_c6FAvOMP78VwQD6m1Pl7AQ","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"GrGVXwo2N6P6sAYSEbsWVwpqm1GBPrEMSEmzwVQAEW0","id":"msn_z4ZK43g0Ig2iGunMzUWTWw","origin":"https://auth.sample.test","proposal_hash":"w2bx46AcjjsPrnmyrZdxmIZGqX6Z9bYcbOzapdnipxg","supersedes":null},"new_state":"active","previous_hash":"TDXa-Y3pDvzX9HsPQMuDCFuRFG7bd-N8IxjGJV3ZG6A","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.240Z","hash":"sZqY64_cx9fwn4QErKeGWsbktpDHnoW5kfrGS8NzX1Y"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 4, NULL, false, '{"actor":{"act":null,"client_id":"demo-operator","sub":null},"event_type":"mission.revoked","evidence_id":null,"initiated_by":"admin","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"GrGVXwo2N6P6sAYSEbsWVwpqm1GBPrEMSEmzwVQAEW0","id":"msn_z4ZK43g0Ig2iGunMzUWTWw","origin":"https://auth.sample.test","proposal_hash":"w2bx46AcjjsPrnmyrZdxmIZGqX6Z9bYcbOzapdnipxg","supersedes":null},"new_state":"revoked","previous_hash":"sZqY64_cx9fwn4QErKeGWsbktpDHnoW5kfrGS8NzX1Y","prior_state":"active","sequence":4,"timestamp":"2026-01-15T09:00:01.260Z","hash":"tPJw5zARL09D2uF_Ljsayim0mOvjVm6uY-ieKhz7Bbs"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"yWXFSBUS4wlsVJCA5Kz4kX1VOk9orAaEx-RBvakKcUw","id":"msn_Jsv-RamFuqw_vtSDXQZh4w","origin":"https://auth.sample.test","proposal_hash":"D6j0R4vyRKd2yTAjS07H6tY8lOyVM7Kwoz6bwajUIyI","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.280Z","hash":"-TtBvcZU3ltBgxuZ-MSlc5CDTdPNU5c5Kxjykdku_V4"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"yWXFSBUS4wlsVJCA5Kz4kX1VOk9orAaEx-RBvakKcUw","id":"msn_Jsv-RamFuqw_vtSDXQZh4w","origin":"https://auth.sample.test","proposal_hash":"D6j0R4vyRKd2yTAjS07H6tY8lOyVM7Kwoz6bwajUIyI","supersedes":null},"new_state":"active","previous_hash":"-TtBvcZU3ltBgxuZ-MSlc5CDTdPNU5c5Kxjykdku_V4","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.320Z","hash":"W3oU4TvoiNxpcOo1y7FzxcnZoeq8N7h5bcwhSKUEoi4"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 4, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.superseded","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"yWXFSBUS4wlsVJCA5Kz4kX1VOk9orAaEx-RBvakKcUw","id":"msn_Jsv-RamFuqw_vtSDXQZh4w","origin":"https://auth.sample.test","proposal_hash":"D6j0R4vyRKd2yTAjS07H6tY8lOyVM7Kwoz6bwajUIyI","supersedes":null},"new_state":"completed","previous_hash":"mQ_Ow9YsbigF2RVGZ4RpPkYMcwThREvKKnINJH9cLcQ","prior_state":"active","sequence":4,"superseded_by":"msn_jEybhfHQFlzECqWYKlvM0g","timestamp":"2026-01-15T09:00:01.500Z","hash":"otwgHOmrJ4AVRAHBMOyhe1l2D3gWBI4y-gTN1zHhxC0"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 3, 'tok_TcaOGGgMmpkz-Wyyrp6lCQ', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs","jti":"tok_TcaOGGgMmpkz-Wyyrp6lCQ","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"yWXFSBUS4wlsVJCA5Kz4kX1VOk9orAaEx-RBvakKcUw","id":"msn_Jsv-RamFuqw_vtSDXQZh4w","origin":"https://auth.sample.test","proposal_hash":"D6j0R4vyRKd2yTAjS07H6tY8lOyVM7Kwoz6bwajUIyI","supersedes":null},"new_state":"active","previous_hash":"W3oU4TvoiNxpcOo1y7FzxcnZoeq8N7h5bcwhSKUEoi4","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.340Z","hash":"mQ_Ow9YsbigF2RVGZ4RpPkYMcwThREvKKnINJH9cLcQ"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jEybhfHQFlzECqWYKlvM0g', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":"ev_pCSBjoVP9xofl0jeXPP7gQ","mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"IFbw_ZZpN4kZ5TjjNAgR2yp0ERL6TVOqzGWe4xsK_IU","id":"msn_jEybhfHQFlzECqWYKlvM0g","origin":"https://auth.sample.test","proposal_hash":"JgPvLWxHhdgfl9auTtr8o8cv_vgjpivywRA9ZRcbH38","supersedes":"msn_Jsv-RamFuqw_vtSDXQZh4w"},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.380Z","hash":"edAXgjI3IdYl2OcGJLs1T81lNlpYJy6pMV1FzylA1go"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jEybhfHQFlzECqWYKlvM0g', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"IFbw_ZZpN4kZ5TjjNAgR2yp0ERL6TVOqzGWe4xsK_IU","id":"msn_jEybhfHQFlzECqWYKlvM0g","origin":"https://auth.sample.test","proposal_hash":"JgPvLWxHhdgfl9auTtr8o8cv_vgjpivywRA9ZRcbH38","supersedes":"msn_Jsv-RamFuqw_vtSDXQZh4w"},"new_state":"active","previous_hash":"edAXgjI3IdYl2OcGJLs1T81lNlpYJy6pMV1FzylA1go","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.500Z","hash":"Wfb5miOpEbtJ_GoIhao8-LyU62f_OtF7Nb06XDCZ3-I"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jEybhfHQFlzECqWYKlvM0g', 3, 'tok_CmvxDjqFxZFm3w9btaOidw', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"refresh_token","issuer":"https://auth.sample.test","jkt":"5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs","jti":"tok_CmvxDjqFxZFm3w9btaOidw","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"IFbw_ZZpN4kZ5TjjNAgR2yp0ERL6TVOqzGWe4xsK_IU","id":"msn_jEybhfHQFlzECqWYKlvM0g","origin":"https://auth.sample.test","proposal_hash":"JgPvLWxHhdgfl9auTtr8o8cv_vgjpivywRA9ZRcbH38","supersedes":"msn_Jsv-RamFuqw_vtSDXQZh4w"},"new_state":"active","previous_hash":"Wfb5miOpEbtJ_GoIhao8-LyU62f_OtF7Nb06XDCZ3-I","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.700Z","hash":"HB3HqHxIgTL_z3m6AOogt_haOza5-5ZJPgoEvMjAMHY"}');
INSERT INTO sample_namespace_authority.derivation_inputs VALUES ('ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs', '{"assurance_levels":{"nist_aal1":{"acr_values":["urn:missionbound:acr:password","urn:missionbound:acr:mfa"],"name":"a password"},"nist_aal2":{"acr_values":["urn:missionbound:acr:mfa"],"name":"a password and a one-time code"}},"constraints":{"classification":{"narrowing":"exact","wording":"only documents classified {value}"},"folder":{"narrowing":"exact","wording":"only the folder {value}"},"period":{"narrowing":"exact","wording":"only the period {value}"},"time_window":{"narrowing":"duration","wording":"at most {value} of events"}},"max_lifetime":"P30D","objects":[{"grants":[{"actions":["documents.read","documents.write"],"constraints":{"folder":"board-materials"},"members":{},"resource":"https://api.sample.test/docs","type":"resource_access"}],"names":["board materials","board presentation"],"requestable":true},{"grants":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"members":{},"resource":"https://api.sample.test/calendar","type":"resource_access"}],"names":["calendar context"],"requestable":true},{"grants":[{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"members":{},"resource":"https://api.sample.test/finance","type":"resource_access"}],"names":["Q2 financials"],"requestable":true},{"grants":[{"actions":["payments.create"],"constraints":{},"members":{},"resource":"https://api.sample.test/finance","type":"resource_access"}],"names":["vendor payments"],"requestable":true},{"grants":[{"actions":["signatures.request"],"constraints":{},"members":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"names":["signing workflow"],"requestable":true},{"grants":[{"actions":["mail.send"],"constraints":{},"members":{},"resource":"urn:example:local:outbox","type":"resource_access"}],"names":["outgoing mail"],"requestable":true},{"grants":[{"actions":["feedback:read"],"constraints":{},"members":{},"resource":"https://api.sample.test","type":"resource_access"}],"names":["customer feedback"],"requestable":true},{"grants":[{"actions":["analytics:read"],"constraints":{},"members":{},"resource":"https://api.sample.test","type":"resource_access"}],"names":["feedback analytics"],"requestable":true}],"phrases":[{"constraints":{"classification":"confidential"},"resource":"https://api.sample.test/docs","text":"confidential classification"},{"constraints":{"folder":"board-materials"},"resource":"https://api.sample.test/docs","text":"board-materials folder only"},{"constraints":{"time_window":"P30D"},"resource":"https://api.sample.test/calendar","text":"calendar window of 30 days"}],"purposes":[{"kind":{"lifetime":"P1D","objects":["board materials","signing workflow"]},"name":"Board packet","purpose":"urn:example:mission:board-packet"},{"name":"Payment run","purpose":"urn:example:mission:payment-run"},{"kind":{"lifetime":"P1D","objects":["Q2 financials"]},"name":"Records review","purpose":"urn:example:mission:records-review"},{"name":"Meeting preparation","purpose":"urn:example:mission:meeting-prep"}],"resources":[{"actions":{"documents.read":"Read documents","documents.write":"Write documents"},"authorization_servers":["https://auth.sample.test"],"enforces":["folder","classification"],"name":"Documents","resource":"https://api.sample.test/docs","spending":[]},{"actions":{"calendar.events.read":"Read calendar events"},"authorization_servers":["https://auth.sample.test"],"enforces":["time_window"],"name":"Calendar","resource":"https://api.sample.test/calendar","spending":[]},{"actions":{"payments.create":"Make payments","query_financials":"Read financial reports"},"authorization_servers":["https://resource-as.sample.test"],"enforces":["period","max_budget","max_calls","geo_bounds","data_classification"],"name":"Finance","regions":["US"],"resource":"https://api.sample.test/finance","spending":["payments.create"]},{"actions":{"signatures.request":"Request signatures"},"authorization_servers":["https://resource-as.sample.test"],"enforces":[],"name":"Signing","resource":"https://api.sample.test/signing","spending":[]},{"actions":{"mail.send":"Send mail"},"authorization_servers":[],"enforces":["max_budget","max_calls","geo_bounds","data_classification"],"name":"The agent''s mailbox","resource":"urn:example:local:outbox","spending":[]},{"actions":{"analytics:read":"Read detailed analytics data","feedback:read":"Read customer feedback records"},"authorization_servers":["https://person.sample.test","https://resource-as.sample.test"],"enforces":[],"name":"Customer insights","resource":"https://api.sample.test","spending":[]}],"risk_tiers":{"high":{"denied_actions":["payments.create"],"max_token_seconds":60,"name":"high risk, with tokens of one minute and no payments"},"low":{"denied_actions":[],"name":"low risk"},"medium":{"denied_actions":[],"max_token_seconds":300,"name":"medium risk, with tokens of five minutes"}},"types":{},"version":"demo-1"}');
INSERT INTO sample_namespace_authority.derivation_inputs VALUES ('yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY', '{"client_id":"demo-agent","client_name":"Demo agent","purpose_required":false,"purposes":["urn:example:mission:board-packet","urn:example:mission:payment-run","urn:example:mission:records-review","urn:example:mission:meeting-prep"],"tenant":"example-corp"}');
INSERT INTO sample_namespace_authority.evidence VALUES ('ev_pCSBjoVP9xofl0jeXPP7gQ', 'msn_jEybhfHQFlzECqWYKlvM0g', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..0nGZWHgM0ux0_9pj._vcq6E2zm-TCoz7a-R-eefMJ30Pg7fyV1_3KMRTgCqNMxvscw3tOJARPYgymQRnfoZJZHAPEbuJaEasg8wIBI6LUkQDmMDxS_fjWrTsBfySSZ3t6Z_YHNFpTK2N1P7EuUlw.Ay-KmVHrfXUDcp8KhNozPQ');
INSERT INTO sample_namespace_authority.migrations VALUES (1, 1797850001000, 'CreateMissions1797850001000');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_jDqvBOzMg4s3k2arWXz1fA', 'Prepare the Q2 board packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Prepare the Q2 board packet","mission_expiry":"2026-01-16T09:00:01.000Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 'Prepare the Q1 board packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Prepare the Q1 board packet","mission_expiry":"2026-01-16T09:00:01.180Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 'Add the figures to the packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.280Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_jEybhfHQFlzECqWYKlvM0g', 'Add the figures to the packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"change":{"added":[{"actions":["Read financial reports"],"limits":["only the period Q2 2026"],"name":"Finance","resource":"https://api.sample.test/finance"}],"kept":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"prior_intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.280Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"removed":[],"supersedes":"msn_Jsv-RamFuqw_vtSDXQZh4w"},"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.280Z","objects":["board materials","calendar context","signing workflow","Q2 financials"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Read financial reports"],"limits":["only the period Q2 2026"],"name":"Finance","resource":"https://api.sample.test/finance"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","change":{"added":[{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"}],"removed":[]},"hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (1, 'msn_jDqvBOzMg4s3k2arWXz1fA', 'xowFNucuLTKNyRHV91rG0iUjGCLrQmRyBXzZNvEPjfY', NULL, '2026-01-15 09:00:01.16+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (2, 'msn_z4ZK43g0Ig2iGunMzUWTWw', 'Q_2ZWQd4-C6itXgtuLXCtuIwf5jkoZSaWdgshttgxVA', NULL, '2026-01-15 09:00:01.24+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (3, 'msn_Jsv-RamFuqw_vtSDXQZh4w', '5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs', NULL, '2026-01-15 09:00:01.34+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (4, 'msn_jEybhfHQFlzECqWYKlvM0g', '5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs', NULL, '2026-01-15 09:00:01.7+00');
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_Jsv-RamFuqw_vtSDXQZh4w', 3, 'https://auth.sample.test', 'proposal_ZS46klaZn505oqlQL2uL3g', 'example-corp', 'demo-agent', 'demo-member', 'completed', 3, NULL, '2026-01-16T09:00:01.280Z', NULL, '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'D6j0R4vyRKd2yTAjS07H6tY8lOyVM7Kwoz6bwajUIyI', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', 'yWXFSBUS4wlsVJCA5Kz4kX1VOk9orAaEx-RBvakKcUw', 4, 'otwgHOmrJ4AVRAHBMOyhe1l2D3gWBI4y-gTN1zHhxC0', '2026-01-15 09:00:01.28+00', '2026-01-15 09:00:01.32+00', 'msn_Jsv-RamFuqw_vtSDXQZh4w', 1, NULL, 'msn_jEybhfHQFlzECqWYKlvM0g', false, 5, NULL, NULL, '2026-01-15 09:00:01.32+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_jDqvBOzMg4s3k2arWXz1fA', 1, 'https://auth.sample.test', 'proposal_YQo6Y8UMTez8IwhQgMJZpw', 'example-corp', 'demo-agent', 'demo-member', 'active', 2, NULL, '2026-01-16T09:00:01.000Z', '2026-01-16 09:00:01+00', '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'PL_mqxqkogMQWRzu3KQgjfAzP8WXeuy9h8By3E6WMZE', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', 'XQsI9byK5REg1h4OFsMJyHthI10RLaj_uNy9wf_l3FM', 3, '2_8K6Oo1R6X5GsLB54w9-pP9fr2PSPmD4QUqKXZcIj4', '2026-01-15 09:00:01+00', '2026-01-15 09:00:01.14+00', 'msn_jDqvBOzMg4s3k2arWXz1fA', 1, NULL, NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.14+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_z4ZK43g0Ig2iGunMzUWTWw', 2, 'https://auth.sample.test', 'proposal_77WacD4veXXa7Z3wPBL73Q', 'example-corp', 'demo-agent', 'demo-member', 'revoked', 3, NULL, '2026-01-16T09:00:01.180Z', NULL, '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'w2bx46AcjjsPrnmyrZdxmIZGqX6Z9bYcbOzapdnipxg', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', 'GrGVXwo2N6P6sAYSEbsWVwpqm1GBPrEMSEmzwVQAEW0', 4, 'tPJw5zARL09D2uF_Ljsayim0mOvjVm6uY-ieKhz7Bbs', '2026-01-15 09:00:01.2+00', '2026-01-15 09:00:01.22+00', 'msn_z4ZK43g0Ig2iGunMzUWTWw', 1, NULL, NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.22+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_jEybhfHQFlzECqWYKlvM0g', 4, 'https://auth.sample.test', 'tkt_fZ3L_fD3axRL7i2YfivoFQ', 'example-corp', 'demo-agent', 'demo-member', 'active', 2, NULL, '2026-01-16T09:00:01.280Z', '2026-01-16 09:00:01.28+00', '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'JgPvLWxHhdgfl9auTtr8o8cv_vgjpivywRA9ZRcbH38', 'riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8', 'IFbw_ZZpN4kZ5TjjNAgR2yp0ERL6TVOqzGWe4xsK_IU', 3, 'HB3HqHxIgTL_z3m6AOogt_haOza5-5ZJPgoEvMjAMHY', '2026-01-15 09:00:01.38+00', '2026-01-15 09:00:01.5+00', 'msn_Jsv-RamFuqw_vtSDXQZh4w', 2, 'msn_Jsv-RamFuqw_vtSDXQZh4w', NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.32+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.outbox_head VALUES (6);
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('lqvVPom4L0LYHc_VsPkSTDIB_Q9-xDGo6Gb55I3hTq8', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"KQcfbq7yPHRoWboJoUM6sH7RZY1Q5RuyTTqI9C0Z7hE","client_id":"demo-agent","code_challenge":"bjGzsZrvRg5A-hdXM5PhCaJqRKtAGkj_fNG-KM-F-FM","dpop_jkt":"xowFNucuLTKNyRHV91rG0iUjGCLrQmRyBXzZNvEPjfY","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_jDqvBOzMg4s3k2arWXz1fA"}', 'lYQXfWxvO9YEhT_b7Ks-mIkifo19rjSUxhbvwCOhZ1c', '2026-01-15 09:10:01+00');
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('xwM8dtvyYzHtF2G4XpWO0Qvo1JtAimpcFeM4At5BrW0', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"bpn2cun2T5uu8d6dNvL5lGOMSt3E6w1YQhXLOX81h3Y","client_id":"demo-agent","code_challenge":"NV2vlBAqOlHJscS2ZpzzEgHUIQd0Jdp_5KPHUkQJQSg","dpop_jkt":"Q_2ZWQd4-C6itXgtuLXCtuIwf5jkoZSaWdgshttgxVA","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_z4ZK43g0Ig2iGunMzUWTWw"}', 'iUFIDkJxSikKjWHAMiVnwtYEpzM1K_UNXYrPLW-rfFw', '2026-01-15 09:10:01.2+00');
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('LGJm3qmwSCbLpLJ9M1nKacD21w9uUYQeF6M_MxwnYKM', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"rBk2vTM6xvC6wylkLWgz5J0-zn-OsKlsu-gaxbdQaog","client_id":"demo-agent","code_challenge":"RobJNg7_9gzs86kKP0SuN4MuBG5pVrv5Sl7RN4jj3pg","dpop_jkt":"5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_Jsv-RamFuqw_vtSDXQZh4w"}', 'whO92ksgXMEiKFT3bdWtKQz-8UcxIkyPAF9N2WW3YhQ', '2026-01-15 09:10:01.28+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('GXdMyvaUi9XR5r2m-D3sz6z6G2dI_yFi2ZNZqJ6h7DI', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"KQcfbq7yPHRoWboJoUM6sH7RZY1Q5RuyTTqI9C0Z7hE","client_id":"demo-agent","code_challenge":"bjGzsZrvRg5A-hdXM5PhCaJqRKtAGkj_fNG-KM-F-FM","dpop_jkt":"xowFNucuLTKNyRHV91rG0iUjGCLrQmRyBXzZNvEPjfY","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_jDqvBOzMg4s3k2arWXz1fA"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_YrYsoYvY5QK2txtnjAqL3A', '2026-01-15 09:01:01.16+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('SOCRjzhQ9rhToks9wv_yFh7qjsDZFFUyJuyFuoEjZc8', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"bpn2cun2T5uu8d6dNvL5lGOMSt3E6w1YQhXLOX81h3Y","client_id":"demo-agent","code_challenge":"NV2vlBAqOlHJscS2ZpzzEgHUIQd0Jdp_5KPHUkQJQSg","dpop_jkt":"Q_2ZWQd4-C6itXgtuLXCtuIwf5jkoZSaWdgshttgxVA","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_z4ZK43g0Ig2iGunMzUWTWw"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_g1gTdTyqX3vYhAgowaiDmg', '2026-01-15 09:01:01.24+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('1ZK1cfQEG7bzHoRYAGmPv0-s_LQrl6kc05Zhm9SBI-I', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"rBk2vTM6xvC6wylkLWgz5J0-zn-OsKlsu-gaxbdQaog","client_id":"demo-agent","code_challenge":"RobJNg7_9gzs86kKP0SuN4MuBG5pVrv5Sl7RN4jj3pg","dpop_jkt":"5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_Jsv-RamFuqw_vtSDXQZh4w"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_QYEiEBn20n_rKcEqX-dd1g', '2026-01-15 09:01:01.32+00');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_YrYsoYvY5QK2txtnjAqL3A', 'xowFNucuLTKNyRHV91rG0iUjGCLrQmRyBXzZNvEPjfY');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_g1gTdTyqX3vYhAgowaiDmg', 'Q_2ZWQd4-C6itXgtuLXCtuIwf5jkoZSaWdgshttgxVA');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_QYEiEBn20n_rKcEqX-dd1g', '5sbrPs5Z285JAlM3aV5CncBjRoSU0jx8nWJdwFlCIUs');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_YrYsoYvY5QK2txtnjAqL3A', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_jDqvBOzMg4s3k2arWXz1fA"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01+00');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_g1gTdTyqX3vYhAgowaiDmg', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_z4ZK43g0Ig2iGunMzUWTWw"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01.18+00');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_QYEiEBn20n_rKcEqX-dd1g', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_Jsv-RamFuqw_vtSDXQZh4w", "2": "msn_jEybhfHQFlzECqWYKlvM0g"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01.28+00');
INSERT INTO sample_namespace_authorization_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_authorization_server.migrations VALUES (2, 1797850002000, 'CreateGrants1797850002000');
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('4ZXBTLKO_lnYlOVgSbcJ72qQ6s97SQ-z51iwQSrZkgY', 'grant_YrYsoYvY5QK2txtnjAqL3A', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('uuJvdURvL6hH7vhw_qUNd6MiNo2GkR3yAsXcdn5PsbM', 'grant_g1gTdTyqX3vYhAgowaiDmg', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('hwSeqY5fFGKiC_pGKlzO2ZHwJ7Z9apfUWNAn6LRynn0', 'grant_QYEiEBn20n_rKcEqX-dd1g', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.sessions VALUES ('9foYplP4atjsLlRvlNxdAnwdt-psqR8nvHslt-snR_Y', 'demo-member', '2026-01-15 09:00:01.08+00', '{urn:missionbound:acr:password}', '{pwd}', '2026-01-15 17:00:01.08+00');
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('f786C92YTpxfA03y5AcRQT35GcTIhI6cS_UfTxN8__U', 'ES256', '{"x": "JEvvaqFaF3lAb6e5GF_Em5aV7l-3rUwDYkZwHKorOLg", "y": "AYq7QiTRmTJtyxXUiuD1RAJictk4bdgDlkeB-FBvp3Y", "alg": "ES256", "crv": "P-256", "kid": "f786C92YTpxfA03y5AcRQT35GcTIhI6cS_UfTxN8__U", "kty": "EC", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..O66gSxpnApULXpdd.Dqxfc6xfZAet3B8P_GmY1ecadCWbrbr1BnAI5q6FGhqqzJhBtwYEqFuC4azGN1eRgANpDLM89wJYrK6Tlpu0uu2kjsmObQYZ5NWjWZKS1lUVrAhLGp1Ul2e6mSqaxNzEijIrm0gUU4MlqQbG-VN6ZV_eFN2WCrABtl_n7o0Hwdvuzj4weNOuvhmDuf2cSGxR_S3ayycPTCxXwUqjvx6UtLY4Fi0uBdz7w8K73XkyW2E.nZQfkTwI8bm1yBJ4xypH4Q', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('_hRQDpDmaC6f6tAehoAmnw8oLiKRDtxaZ__sZBmsU9Y', 'RS256', '{"e": "AQAB", "n": "tdhhuFbQJKMbZm1A4NKuZnOprIe6Qg_mk3TJhoj-TrBehOytEwposTCnCjOvU1pBwkB4v8pO6vuBJfrgmAHHxNFdDN7-JmmYvbDs7f7YSM4wNCral6_jLB72NQ70lSlFnYRWP3kYvfcpYIR_0Pd2GPh8GzQizFY7kLxOSSXS-i9hzsy43dY6m-umalOZWbGaFBPLnTYsI79RG6bSYrcHrgyymtGVAmLMRqQ79MFFvKYE2NPTX-18KiJyU3kM-73W7Dc1rQWPDdzG39_eJw6ZQLXHfWlbj1iBKhbd4fg7hVQUKe83uHwKFkH6TXuQgM6KCUFhdfHAGBt788GY5EZ48Q", "alg": "RS256", "kid": "_hRQDpDmaC6f6tAehoAmnw8oLiKRDtxaZ__sZBmsU9Y", "kty": "RSA", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..efryamsFVmg28bVJ.2IgX2lyIx3jB1DvUazK36wlNSV8MlmZ96JdcBjvzU1MTb4pMsi5M7IzT2u7K7CbZS2h4bsa8XLDP6VbAeOrmV5-M3KaV2Dyzb-nSMDC_8OFv7wZNi03MoJskTWyK63vu-WQyv2PSvttGMclIYwB5JOUd0Tg7Vo4zDx2dJW9gvYcG-bIQw89PCWAmJYkqT8UvMOo5LtUaiOVVhykEjmYQJpc-lhq8mvQsdrAiqPMfRmxvJfKCLSDPHZ3E7qLRZlAo3KQPBaVhAMT7ajXIXRWeJZ4hPVNfx606QnxtBRxX8aKYWNYIfS5ATG0uALLw1BV2sq0JyivfNT-4FTlqjnT0ny7_xvLfyq9Ed7loSSZsCu25OapfVVTjUSFIbMeXy1nW6zIN1HWlWqD8I50brh2u3N62d0BROjIt7oVJSGI5NTgh4Q1NTt4IDu3FsEm8GcL-Z9H5CPpU6xozZDhdPr81EwZyTDSW6hhZbpzf07oPE72YQww3prOgJ9JDftookXcIZTlfifvufqiiXBXIMoUjt26S0kfr3H7H4GV25bjrbQFCnlZvgCgP3zsBDmtq1JZi6r-iLEIbLYr5Cw4z912qy_YRNBY_gYGnh2mDNxotsC64OwM7zxPUJ12urz1QbBCTixltiVKpkoNXy3ka4qwJhIchCpAvf-nynD6VCvmwrmWhsja_kUW-HMX_DtgFIWBVGybvuFJYaHvp7vGBKXlIr8W-7dEojoTwZHiHgyo84HiZ9MLutFwlSuYonOYk1fSOqpKwo3fHftIqPFhjPvaUy6rRMXBhWAeTzpnXsyFGZWqsVUFgGzRfj0MB8sd5ABRjRAnn_FKt_bEerLiMP7AG9kOSb2FC1LlKhmlGjoRb67TtURpzEe8uzliK-3jXg-qmFBWvEHGkNPOtJhNjECi77k55JZ8KR42QqRA-08Q6O5f5f7oqndi7K-BNVn7i-VLQh9k8hwTBdbLO8ncJBcbc2EQnykyGmCsbU41-fRRqASbsePQl9Zd28xsx6l5HXphPeXMWISKxdBinYS5tb3dP0NmmP86ddlRVqYx0FyWptJzz7O1Rw6WffPmWv0Ix6Fq1aR2L6pzTSb0ddSjiNzjYpEtH5cPVCJk1bSbu-Ixq36wvxfE4h66poLsh4euQINSsvunLbXZlt0r_WU-EfgB11NxIozcZwNTLqHKT8eFD3tNeoGRQU4BFnrZ5xB3DKPwK6Qmeuu6ZvAJX-qbAPfM84z10B8xHhNr3TzYhXIHV87LfkYEkNWF9vpUNiRptauK_eiMlLwiN_zPVDsyHvm8WaTLsbu13SEteNsfHdF1amNsFqFZccBKxGru7bb2OO1DW4TH54NNwnsAuzHqWyZyiU2QYk0dITttpTJnnL1my7llsLgTHGD7Nl7B4avowYbXVMpft6mHr3M_OnLVEs3K7ni1GK5OU07ckXgeDlCBiWXnmTsjgxtL5T9gaiZEQhw0wqQ3aygDXxyAdX1GOIYUMNdqI-OMvempVpM3Bc_8Sn1RCVPXr-NhitVU-ICim-9t6q129eBIjw-pXtSdETRLyNZgmIbbo9k-StkmvB54nqk7OYxUaABA-WgB3dNqbEEp8fVjSSLd7dsT83pFNV3j6TIl1dL1W3BFKA84oKYWhn0Vm2z2WFsVjN3a_qrl5FjuB1jdewDoDJuc0D3hzzi_rDqLOIcueUewgxZg5gxgk0hXGLJkJaI6qgULtfa0Vx-jgFUiew8SK2_xPuAr-0FjLLnQf_dQdn4zHuF2N76jWvtXYE5meWvUV8ki60cJNgUWjcmz4dk8VYZZjHvWGGw0jwd7k3w-iOSeVo9AwrBu-Oe1_Do74_BRcmWop4EQT-Vu4BlaK-V7DWRA6jmm35qre5sS5n-VRMgiP8NTNMtN-u5RYsZqcxVA48-Ew_o1Yy2adSTlxYdb1uSPl99BALd2EVJD9rlz_OfmXnX_WTHjYi6ZPJUsIz64AlxVVk0VMEtWa78hsKdAKbfebsp3iJiRoB3RD9pDqw7bYDeqOZTdzNpay79g2H0SD5Ml-kS25HaTXjQL2VmIgwcdhs1LlYAWs94_2OyrA8ETvjnBZ87G0nylbe6q8SgzkDrFzL_GBvPOtZMY3gcMC6Wg3XyVQx1_adfweKQAyycVJ9uUN5UpnDg.tFX7izCz4yCXaq3F20_wgQ', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('V0dpHYQYtKxlKCLVzgP2NfeDzGn4AL17vF3ABreuW7M', 'EdDSA', '{"x": "xfD7VQ2nOaT97eG3nj2C_8IIh0d-V5Go12WB3WgCPaU", "alg": "EdDSA", "crv": "Ed25519", "kid": "V0dpHYQYtKxlKCLVzgP2NfeDzGn4AL17vF3ABreuW7M", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..A3OaebFJ9YMWarvh.bftd85vLznVwULbTRRNepdfAZ7E3USHgXfCAm3DvlU5Uu2gbKbb7gTFu5AdAIHVDsUm1dgFEvp53-IDHljQS6avkqyri4SH5Eqyy-Vqm-4VL470cW-d_0hgM2R3944ckTPBjl4oLIQXMTlcHCpftRWN0XMQqeaCLQ5iMvnkqSAoR.h9dcKk10eZqkMgA8JDvk7Q', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_person_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_person_server.migrations VALUES (2, 1798100000000, 'CreatePersonServer1798100000000');
INSERT INTO sample_namespace_person_server.signing_keys VALUES ('-JCoC6-JVGJPfOeOwgeHfyLRjS3N03D16GarjUD1zMc', 'EdDSA', '{"x": "yfL63-1QhpJ8OHxuS_dR1g5UNmP-7ZvusGzGKKE8cSM", "alg": "EdDSA", "crv": "Ed25519", "kid": "-JCoC6-JVGJPfOeOwgeHfyLRjS3N03D16GarjUD1zMc", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..rPAzARATUy6mD9Y-.ePLX-xoDmOE8eMU82lF_zm_wteapM6p8g7iiZTv5Sm1n_grPkKd2Qo1KUrFlQDlILSgOubpmNyOWUdTpJqAM8RXlDmO_U9A1uup4PXYXcyreMPleMORnNRBRZviZYOHnj6n5eaOfqrywtVVAqAVC_xKthpyesYtet9mF4EiOIcGU.OaQpCgeMpYfVZER_7A6EWw', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_as.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_resource_as.migrations VALUES (2, 1797854000000, 'CreateTokens1797854000000');
INSERT INTO sample_namespace_resource_as.signing_keys VALUES ('_7eLVRa0fHpqzF_i2JrusFGPcY3rVy_uGYTGtZWzQJc', 'ES256', '{"x": "q-IvyeziZdUAHpT_Rjc2lUGKJCPTjoUYrdygwxbGfLM", "y": "adbNgIboANBdH5VfAfCJE2mKkhQK0Z9OMJ-W5Jx7CQI", "alg": "ES256", "crv": "P-256", "kid": "_7eLVRa0fHpqzF_i2JrusFGPcY3rVy_uGYTGtZWzQJc", "kty": "EC", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..4xUkn2yNZ_keUDXc.BU2-ZNe2KYdB4hYckIaE0YoIBYtWpgTQ_wPNKrrJgkRA83ZupIJPV2Jivx344FX9FWlfOOMDolLmpS_zd53WFHh_G7UBckXiztt8tDlb-X1VhMPjVZogIthDAktzfPSzS9XXTIoVVboxDRfamhBYY1aevcp1CqmR_wN9oD3kPchErkqlHgOw1pWRTDKF2b4lpcN47SqW-weG3j-PJUSwQ3lYK34NwEGory99ooj0I60.Tjl1IHrBIYXE7XEV8Sb9ow', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_as.signing_keys VALUES ('pqT40fQ4GyLVVeMeifpVlrx2-Tx2nlB0okTCIDirxUM', 'EdDSA', '{"x": "4kUR937Axbw_t-UKorsX6es8L2HwrLscguQm21w0T-0", "alg": "EdDSA", "crv": "Ed25519", "kid": "pqT40fQ4GyLVVeMeifpVlrx2-Tx2nlB0okTCIDirxUM", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..l8disQ7igBiomXsO.KXPVDFa6Prg1yCBj03-oLJKRhgkap5V3_XofOpgqDtQhUleiP9MIY6qRKIKAU0XJ-sLiweWCse9_pw3vcF6II9OCzY-XEi-HdCu3YwmZzp4tWUblrxegwwT1yBXtMIM6WJuhmnqGthwoszZnjDpH86cTvv7MjQLP5-AVkID5-oSf.8J2_Du0uPL_jHVLjtxUOeg', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_resource_server.migrations VALUES (2, 1797854000000, 'CreateDocuments1797854000000');
INSERT INTO sample_namespace_resource_server.migrations VALUES (3, 1797854000001, 'CreatePayments1797854000001');
INSERT INTO sample_namespace_resource_server.migrations VALUES (4, 1797854000002, 'CreateSignatureRequests1797854000002');
INSERT INTO sample_namespace_resource_server.migrations VALUES (5, 1797878000000, 'DeduplicatePayments1797878000000');
INSERT INTO sample_namespace_resource_server.signing_keys VALUES ('MG6EAl2IyGP-7n2ZtEJquDe9J_faLJxnLnzFKV1c4v0', 'EdDSA', '{"x": "ux2M6ueFBbs1Gr0JyDch_ceqzNjYoZdDrF0giEb8ETo", "alg": "EdDSA", "crv": "Ed25519", "kid": "MG6EAl2IyGP-7n2ZtEJquDe9J_faLJxnLnzFKV1c4v0", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..tqhe17cRbZKIs0EL.wso_xMqNge2jj_dyPwTh5jy4ebATaDNw49s6i7pr9jBWA7gwZx_ncd3NEACiunuB8JErfxbh3LV1cSlazaOXK2M_PLrAW892el_ZgQkFqQ9m3E8yksxIMfVcf9Uh1mmN4EiCpJMuacXFjCOaKIC0eKIISNap8qLPKAIKGEIZhI61.ty54NLqSMLAPV2Fi7BCzyA', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_ssf.handled_events VALUES ('rvdQZM8mO1NA7LWnxGcfKC4Zekxrd8m_7-XjqZF6Ez0', '2026-04-15 09:00:01.16+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('EofpIL6__hi-hbVgJKzZsF6MfwNHv7qv07YziSPeO90', '2026-04-15 09:00:01.24+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('75ooxYSpA_6ttu7BJOR3hoGvJeJTctdq3dogOQd2Hvs', '2026-04-15 09:00:01.28+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('Xz3GtnYOs8Y7iO8a-XNg__yHJP6xAI4rIY4QkZwcq2U', '2026-04-15 09:00:01.32+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('4NvAJMfwyCV10jQSQdI-4WzAx6zzFxrpvFyjmlU0dso', '2026-04-15 09:00:01.58+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('stYwICmHI1xOAi2Y2IkMv6Atd4at6ARKEz12JsCYUos', '2026-04-15 09:00:01.66+00');
INSERT INTO sample_namespace_ssf.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_ssf.migrations VALUES (2, 1797855000000, 'CreateStreams1797855000000');
INSERT INTO sample_namespace_ssf.origins VALUES ('OCTYFAXUh_1IpvKiYLdjfw6Bq_fi-ECrlcVFZ7WKe4E', 6, '2026-01-15 09:00:01.5+00', '2026-01-15 09:00:01.02+00');
INSERT INTO sample_namespace_ssf.push_turns VALUES ('stream_cJRYONolRuPMFLjWwvsj7g', NULL, '-infinity', '-infinity', 0);
INSERT INTO sample_namespace_ssf.push_turns VALUES ('stream_C-D9sx9008jBl8vr1qqfSg', NULL, '-infinity', '2026-12-25 05:38:36.683529+00', 0);
INSERT INTO sample_namespace_ssf.signing_keys VALUES ('kP5IskF8QIBjP3zs5VQQs1vGKb87wKWbSpcHFdNEvNU', 'RS256', '{"e": "AQAB", "n": "4cuMV2b8AGtTjyR1s51SUE1eW4u7WkSHdTV5h-EiuJijeVeBj_V54IrbQ3PhSXzWWm2U3n7BSpqrPl4OfpP05CqrIzpznrHakX16dyhybWi4d9FqdgMlw9TcrwYkFaWm1HdPHtzRRcoF0dmsCmPeRG0ZMPo45p5iArfKVdjsy6PXvpAqXOKH1YSSMOknMQ2L08ERGYfqbljnH6pnapCANuizRgnxE6JjRS7sfAogZLyCkHk0W48RtmTyjQDgjciupsfkv6u9Cxoq9a14WaXPALYy3bFkjlAHJVuPpY2wFVFu-2N3DFJqS7_HeuBpEQEdaDpnrO-D2Juv8ZNUcy77Dw", "alg": "RS256", "kid": "kP5IskF8QIBjP3zs5VQQs1vGKb87wKWbSpcHFdNEvNU", "kty": "RSA", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..tmOUNDglYqKkh4_4.2tr-8Vcb9sn7cWW_OG_m9oCwYjSsu1endcVk4-DZxU6L4xSh-UvIbuFOgx50TkKL8Iw-gxc9BWI7lCZxWXTs0Gdz7ef_jjzyxxRIL2zYxQLqUx8H5N1EW6IxhlOiVz3V4R14DhRUODWQbNcM3ZNDMhOWJUpHjfAA-_NQ5ob5X3m80YEkq_abHGNph6lpPE50BKIvzDTTYG9-HX4mGkyZ3y1zbbUR3qiOzKRingLT2YW4NJOYtms_oNZIgfJZpt6s4x-TE4JejtwsdFy2v9SwJeSvyLNxCRATYDpmqnDo9v6xwRdQWmTSEb3nU7R290x3OGO2W2VD29T8cSdCN8C553nO-ZyF5bb83iS80rTfEbz5LMzUFpdd3l4oZHl6LqE0NeFtztkb0nUTCACcxj8mNmgQ8VoCAvNaIAnsWP7yT12UltZ1a1FokKmy97Ork9w_uVUgC1kFyS7NIxoVeHvuL88aFmDpQT4DfeosAaR7ZV0EMKQCF4BnNdl4DoFuvnjy9lVNArVH8TdCbgfsGMyw00T_ZyCwGoFIFxb_DgO3BZxj3lQKfwIpZAzJfV3faA_k8a2Z0dKl4MyrcAgRGcKbydf-plVTfFU5V58jkZJDKH5cxp_lZn-DYlauX9vToY9x7fTHDWLK6jMYEvbOHdNrcoYesmy7opEOIlZsULKNo8orO9avyVl7LRErScsKxZd-pMSBs4yAkon9H8VJmlwOeIPtIvlebXF5eIgku2SMxrjENnX84LkUA8H36v9Wk12G2CB2JL3HKlX3olID3oaaYENRfYJ-BETjNbwuVpURw4DhXSm4dyJEVacoOmAoKuuZ243Sz-cvtX9CZioMcfPnVFmA2kVo6Cd-8gObPQ4_4abvbOFrTqm7mxS_CXe6ahp8hDlbFJBiOAdw-axHI1x_zR8aNdT_7jKonFfA0EbxG89MO8bmoSGKnyNH6Nbb42jSsofTW3m5sjzuO0k83MB_61hH8QT9OYFlzNeeniF1lsLljlwBuOJNrHHv-X10jEUkodh9Kcs4oiYHocr6DGanzybvxFhcdpXkDGNUeoyIA4qKjRXaAvBEGPwHKoTZz_2htyh4PhAwsKJXgWE14a9rpeFvfbrJF_gMwvb9c_xk1Y5MxCuhCTbqpi9xnpua0_HuoNDn7imT_Mx7ocEWp4NBt1Z0XkrqWBHyXGb3f-UnepZiJ02C8rZHZDw15s2ptADsSONGCSBM7DONkT7UGGRYWLOAZgd4CQLazepUXMpjPOpMxmi8kCuSnZwewboHraj6JjBqeSrcWC5GP8-6siva7N1xboX3woKC6bnz_aPmzb_qjhPGw31BKb7W4TmPYp4Tv2bSpqujRZL1GPK8L_XVw4E-c0QJXoaSJT9AkfURGBvnDC__VIt-ymiFM0WivAeNdRFzOjqVHVMGpK4vR_qhhMwYt0QVKGxvmiO2CTDNTFkNtr_C1zvOy0qg4x77VQSh13pdoTugUkFa3CylTJ8eJsWPB69L6ZZ01e9WTCu20D1DkuiQtV0zPPGPPbxHrv12oMOejFCqoQ3Iana6_7OmLwmisxbrBhIUTFbcV-bb32XWXnVpcxStt9xx1jiOZmjzhoP_Ymbw1N8gs1F18GJmEYsOXJtOzqBzNiu3ny5HBcEa1q9w5FJCgZuSQbeLHGMrqSaovpx8_Yz-81PmF4JhBfhX7vVdkxAJfpr--mfBvTGXAiFwy15r-z-Ly7B_dU53SztK1Gk5KM9YSAZvgQmpQHiNrUatCeigiK15O8G83fSgQ7Q6aXk_A_p24ldyyY8T0TVJldydYmdL8WRCe4DPcRHrzze_uuE03Ex2j3-jcWYPbcSVAquGjmON-X3Xn-Kazljlw_66IBcUP2MU08QyJNBL9ptjbh4t5RKrLsporSvBtH8BV4z1RyUa0KUuWwew1zyLPDDpjEG6_ofPIQd3mpUmaxBUFL38juVBXH2x1vlSt3b43RMdrHPo5cVJ_e9_BuAOTYwQHQT0fVpdQeO6FtjD9zq1xtv3XAJ1iXjsEI9RaoCnvDLswl2juvswrrsFJDaKLGLjca9n2nT3IiHhkBLfmE83GhatrWEiYRIMk7nOI7AFeln5BkxsGUyloOYTEmCaPKgvPnOS16Ze18rUdFkHFadv6hiia0yESZK1EA.zLPKJX99i8iqXaTO0VJ7QA', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_ssf.streams VALUES ('stream_cJRYONolRuPMFLjWwvsj7g', '["https://auth.sample.test","demo-resource-as"]', 'Missions of https://auth.sample.test for https://resource-as.sample.test', '{urn:missionbound:event:mission.activated,urn:missionbound:event:mission.suspended,urn:missionbound:event:mission.revoked,urn:missionbound:event:mission.completed,urn:missionbound:event:mission.expired,urn:missionbound:event:mission.superseded,urn:missionbound:event:mission.actor-revoked,urn:missionbound:event:heartbeat}', NULL, NULL, 'enabled', NULL, 6, 'c0obHk7B5vTjRkEHnstpWBvajLoEmcF1AHUGDNTwuec', NULL, '2026-12-25 05:38:35.509024+00');
INSERT INTO sample_namespace_ssf.streams VALUES ('stream_C-D9sx9008jBl8vr1qqfSg', '["https://auth.sample.test","demo-resource-server"]', 'Missions for https://api.sample.test', '{urn:missionbound:event:mission.activated,urn:missionbound:event:mission.suspended,urn:missionbound:event:mission.revoked,urn:missionbound:event:mission.completed,urn:missionbound:event:mission.expired,urn:missionbound:event:mission.superseded,urn:missionbound:event:mission.actor-revoked,urn:missionbound:event:heartbeat}', 'https://api.sample.test/ssf/events', NULL, 'enabled', NULL, 6, 'Zy_O91kTUrTHJsrUv3iFMREh0-5Rx71s8Vl3QAkmNB0', NULL, '2026-12-25 05:38:35.696554+00');
SELECT pg_catalog.setval('sample_namespace_authority.actors_number_seq', 1, false);
SELECT pg_catalog.setval('sample_namespace_authority.interactions_number_seq', 1, false);
SELECT pg_catalog.setval('sample_namespace_authority.migrations_id_seq', 1, true);
SELECT pg_catalog.setval('sample_namespace_authority.mission_keys_number_seq', 4, true);
SELECT pg_catalog.setval('sample_namespace_authority.missions_number_seq', 4, true);
SELECT pg_catalog.setval('sample_namespace_authority.outbox_id_seq', 6, true);
SELECT pg_catalog.setval('sample_namespace_authorization_server.migrations_id_seq', 2, true);
SELECT pg_catalog.setval('sample_namespace_person_server.migrations_id_seq', 2, true);
SELECT pg_catalog.setval('sample_namespace_resource_as.migrations_id_seq', 2, true);
SELECT pg_catalog.setval('sample_namespace_resource_server.documents_position_seq', 1, false);
SELECT pg_catalog.setval('sample_namespace_resource_server.migrations_id_seq', 5, true);
SELECT pg_catalog.setval('sample_namespace_ssf.migrations_id_seq', 2, true);
SELECT pg_catalog.setval('sample_namespace_ssf.queued_sets_place_seq', 14, true);
SELECT pg_catalog.setval('sample_namespace_ssf.subject_rules_place_seq', 1, false);
ALTER TABLE ONLY sample_namespace_authority.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.access_requests
    ADD CONSTRAINT access_requests_pkey PRIMARY KEY (ticket_id);
ALTER TABLE ONLY sample_namespace_authority.actors
    ADD CONSTRAINT actors_pkey PRIMARY KEY (lineage_id, digest, delegated_by);
ALTER TABLE ONLY sample_namespace_authority.agent_bindings
    ADD CONSTRAINT agent_bindings_pkey PRIMARY KEY (issuer, tenant, client_id);
ALTER TABLE ONLY sample_namespace_authority.approvals
    ADD CONSTRAINT approvals_mission_id_key UNIQUE (mission_id);
ALTER TABLE ONLY sample_namespace_authority.approvals
    ADD CONSTRAINT approvals_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.audit_records
    ADD CONSTRAINT audit_records_credential_id_key UNIQUE (credential_id);
ALTER TABLE ONLY sample_namespace_authority.audit_records
    ADD CONSTRAINT audit_records_pkey PRIMARY KEY (mission_id, sequence);
ALTER TABLE ONLY sample_namespace_authority.counters
    ADD CONSTRAINT counters_pkey PRIMARY KEY (lineage_id, name);
ALTER TABLE ONLY sample_namespace_authority.derivation_inputs
    ADD CONSTRAINT derivation_inputs_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY sample_namespace_authority.evidence
    ADD CONSTRAINT evidence_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.interactions
    ADD CONSTRAINT interactions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.mission_aliases
    ADD CONSTRAINT mission_aliases_mission_id_audience_credential_id_key UNIQUE (mission_id, audience, credential_id);
ALTER TABLE ONLY sample_namespace_authority.mission_aliases
    ADD CONSTRAINT mission_aliases_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.mission_documents
    ADD CONSTRAINT mission_documents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.mission_keys
    ADD CONSTRAINT mission_keys_pkey PRIMARY KEY (mission_id, key);
ALTER TABLE ONLY sample_namespace_authority.missions
    ADD CONSTRAINT missions_issuer_proposal_id_key UNIQUE (issuer, proposal_id);
ALTER TABLE ONLY sample_namespace_authority.missions
    ADD CONSTRAINT missions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.notifications
    ADD CONSTRAINT notifications_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.outbox
    ADD CONSTRAINT outbox_position_key UNIQUE ("position");
ALTER TABLE ONLY sample_namespace_authority.reservations
    ADD CONSTRAINT reservations_idempotency_key_key UNIQUE (idempotency_key);
ALTER TABLE ONLY sample_namespace_authority.reservations
    ADD CONSTRAINT reservations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authority.subject_aliases
    ADD CONSTRAINT subject_aliases_issuer_tenant_subject_audience_key UNIQUE (issuer, tenant, subject, audience);
ALTER TABLE ONLY sample_namespace_authority.subject_aliases
    ADD CONSTRAINT subject_aliases_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authorization_server.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authorization_server.authorization_requests
    ADD CONSTRAINT authorization_requests_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.codes
    ADD CONSTRAINT codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.continuations
    ADD CONSTRAINT continuations_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.federated_users
    ADD CONSTRAINT federated_users_pkey PRIMARY KEY (sub);
ALTER TABLE ONLY sample_namespace_authorization_server.grant_keys
    ADD CONSTRAINT grant_keys_pkey PRIMARY KEY (grant_id, jkt);
ALTER TABLE ONLY sample_namespace_authorization_server.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authorization_server.reference_tokens
    ADD CONSTRAINT reference_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.revoked_tokens
    ADD CONSTRAINT revoked_tokens_pkey PRIMARY KEY (jti);
ALTER TABLE ONLY sample_namespace_authorization_server.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_authorization_server.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY sample_namespace_authorization_server.spent_assertions
    ADD CONSTRAINT spent_assertions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_authorization_server.spent_totp_steps
    ADD CONSTRAINT spent_totp_steps_pkey PRIMARY KEY (subject);
ALTER TABLE ONLY sample_namespace_authorization_server.upstream_sign_ins
    ADD CONSTRAINT upstream_sign_ins_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY sample_namespace_person_server.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_person_server.directed_subjects
    ADD CONSTRAINT directed_subjects_pkey PRIMARY KEY (tenant, subject, resource);
ALTER TABLE ONLY sample_namespace_person_server.missions
    ADD CONSTRAINT missions_mission_id_key UNIQUE (mission_id);
ALTER TABLE ONLY sample_namespace_person_server.missions
    ADD CONSTRAINT missions_pkey PRIMARY KEY (s256);
ALTER TABLE ONLY sample_namespace_person_server.pending_requests
    ADD CONSTRAINT pending_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_person_server.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY sample_namespace_resource_as.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_resource_as.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY sample_namespace_resource_as.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY sample_namespace_resource_as.tokens
    ADD CONSTRAINT tokens_spent_grant_key UNIQUE (spent_grant);
ALTER TABLE ONLY sample_namespace_resource_server.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_resource_server.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_resource_server.payments
    ADD CONSTRAINT payments_once_for_key UNIQUE (once_for);
ALTER TABLE ONLY sample_namespace_resource_server.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_resource_server.signature_requests
    ADD CONSTRAINT signature_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_resource_server.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY sample_namespace_ssf.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_ssf.handled_events
    ADD CONSTRAINT handled_events_pkey PRIMARY KEY (key);
ALTER TABLE ONLY sample_namespace_ssf.origins
    ADD CONSTRAINT origins_pkey PRIMARY KEY (key);
ALTER TABLE ONLY sample_namespace_ssf.push_turns
    ADD CONSTRAINT push_turns_pkey PRIMARY KEY (stream_id);
ALTER TABLE ONLY sample_namespace_ssf.queued_sets
    ADD CONSTRAINT queued_sets_jti_key UNIQUE (jti);
ALTER TABLE ONLY sample_namespace_ssf.queued_sets
    ADD CONSTRAINT queued_sets_pkey PRIMARY KEY (stream_id, place);
ALTER TABLE ONLY sample_namespace_ssf.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY sample_namespace_ssf.streams
    ADD CONSTRAINT streams_pkey PRIMARY KEY (id);
ALTER TABLE ONLY sample_namespace_ssf.subject_rules
    ADD CONSTRAINT subject_rules_pkey PRIMARY KEY (stream_id, user_key, session_key, tenant_key);
CREATE INDEX access_requests_approval_id_idx ON sample_namespace_authority.access_requests USING btree (approval_id);
CREATE INDEX actors_lineage_id_key_idx ON sample_namespace_authority.actors USING btree (lineage_id, key);
CREATE INDEX actors_lineage_id_parent_idx ON sample_namespace_authority.actors USING btree (lineage_id, parent);
CREATE INDEX audit_records_mission_id_sequence_idx ON sample_namespace_authority.audit_records USING btree (mission_id, sequence) WHERE is_decision;
CREATE INDEX interactions_expires_at_idx ON sample_namespace_authority.interactions USING btree (expires_at);
CREATE INDEX interactions_mission_id_idx ON sample_namespace_authority.interactions USING btree (mission_id);
CREATE INDEX interactions_selector_idx ON sample_namespace_authority.interactions USING btree (selector);
CREATE INDEX missions_due_at_idx ON sample_namespace_authority.missions USING btree (due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX missions_lineage_id_number_idx ON sample_namespace_authority.missions USING btree (lineage_id, number);
CREATE INDEX missions_tenant_client_id_number_idx ON sample_namespace_authority.missions USING btree (tenant, client_id, number);
CREATE INDEX missions_tenant_number_idx ON sample_namespace_authority.missions USING btree (tenant, number);
CREATE INDEX missions_tenant_state_number_idx ON sample_namespace_authority.missions USING btree (tenant, state, number);
CREATE INDEX missions_tenant_subject_number_idx ON sample_namespace_authority.missions USING btree (tenant, subject, number);
CREATE INDEX missions_tenant_subject_state_idx ON sample_namespace_authority.missions USING btree (tenant, subject, state) WHERE (due_at IS NOT NULL);
CREATE INDEX notifications_due_at_idx ON sample_namespace_authority.notifications USING btree (due_at);
CREATE UNIQUE INDEX one_successor ON sample_namespace_authority.missions USING btree (lineage_id, generation) WHERE (activated_at IS NOT NULL);
CREATE INDEX reservations_lineage_id_created_at_idx ON sample_namespace_authority.reservations USING btree (lineage_id, created_at) WHERE (state = 'reserved'::text);
CREATE INDEX authorization_requests_expires_at_idx ON sample_namespace_authorization_server.authorization_requests USING btree (expires_at);
CREATE INDEX codes_expires_at_idx ON sample_namespace_authorization_server.codes USING btree (expires_at);
CREATE INDEX continuations_expires_at_idx ON sample_namespace_authorization_server.continuations USING btree (expires_at);
CREATE INDEX federated_users_tenant_username_idx ON sample_namespace_authorization_server.federated_users USING btree (tenant, username);
CREATE INDEX grants_expires_at_idx ON sample_namespace_authorization_server.grants USING btree (expires_at);
CREATE INDEX reference_tokens_expires_at_idx ON sample_namespace_authorization_server.reference_tokens USING btree (expires_at);
CREATE INDEX refresh_tokens_grant_id_idx ON sample_namespace_authorization_server.refresh_tokens USING btree (grant_id);
CREATE INDEX revoked_tokens_expires_at_idx ON sample_namespace_authorization_server.revoked_tokens USING btree (expires_at);
CREATE INDEX sessions_expires_at_idx ON sample_namespace_authorization_server.sessions USING btree (expires_at);
CREATE INDEX spent_assertions_expires_at_idx ON sample_namespace_authorization_server.spent_assertions USING btree (expires_at);
CREATE INDEX upstream_sign_ins_expires_at_idx ON sample_namespace_authorization_server.upstream_sign_ins USING btree (expires_at);
CREATE INDEX pending_requests_agent_due_at_idx ON sample_namespace_person_server.pending_requests USING btree (agent, due_at) WHERE (sealed IS NOT NULL);
CREATE INDEX pending_requests_expires_at_idx ON sample_namespace_person_server.pending_requests USING btree (expires_at);
CREATE INDEX tokens_expires_at_idx ON sample_namespace_resource_as.tokens USING btree (expires_at);
CREATE INDEX documents_tenant_folder_position_idx ON sample_namespace_resource_server.documents USING btree (tenant, folder, "position");
CREATE INDEX handled_events_expires_at_idx ON sample_namespace_ssf.handled_events USING btree (expires_at);
CREATE UNIQUE INDEX queued_sets_heartbeat_of_stream_id_idx ON sample_namespace_ssf.queued_sets USING btree (heartbeat_of, stream_id) WHERE (heartbeat_of IS NOT NULL);
CREATE INDEX streams_receiver_idx ON sample_namespace_ssf.streams USING btree (receiver);
CREATE INDEX subject_rules_user_key_idx ON sample_namespace_ssf.subject_rules USING btree (user_key);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON sample_namespace_authority.audit_records FOR EACH STATEMENT EXECUTE FUNCTION sample_namespace_authority.refuse_change();
CREATE TRIGGER fixed_authority BEFORE UPDATE OF tenant, client_id, expiry, authority, proposal_hash, authority_hash, consent_rendering_hash ON sample_namespace_authority.missions FOR EACH ROW WHEN ((old.state <> 'pending_approval'::text)) EXECUTE FUNCTION sample_namespace_authority.refuse_change();
ALTER TABLE ONLY sample_namespace_authority.access_requests
    ADD CONSTRAINT access_requests_approval_id_fkey FOREIGN KEY (approval_id) REFERENCES sample_namespace_authority.approvals(id);
ALTER TABLE ONLY sample_namespace_authority.actors
    ADD CONSTRAINT actors_lineage_id_fkey FOREIGN KEY (lineage_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.approvals
    ADD CONSTRAINT approvals_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.audit_records
    ADD CONSTRAINT audit_records_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.counters
    ADD CONSTRAINT counters_lineage_id_fkey FOREIGN KEY (lineage_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.evidence
    ADD CONSTRAINT evidence_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.interactions
    ADD CONSTRAINT interactions_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.mission_aliases
    ADD CONSTRAINT mission_aliases_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.mission_documents
    ADD CONSTRAINT mission_documents_id_fkey FOREIGN KEY (id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.mission_keys
    ADD CONSTRAINT mission_keys_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.reservations
    ADD CONSTRAINT reservations_lineage_id_fkey FOREIGN KEY (lineage_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authority.reservations
    ADD CONSTRAINT reservations_mission_id_fkey FOREIGN KEY (mission_id) REFERENCES sample_namespace_authority.missions(id);
ALTER TABLE ONLY sample_namespace_authorization_server.grant_keys
    ADD CONSTRAINT grant_keys_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES sample_namespace_authorization_server.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY sample_namespace_authorization_server.refresh_tokens
    ADD CONSTRAINT refresh_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES sample_namespace_authorization_server.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY sample_namespace_ssf.push_turns
    ADD CONSTRAINT push_turns_stream_id_fkey FOREIGN KEY (stream_id) REFERENCES sample_namespace_ssf.streams(id) ON DELETE CASCADE;
ALTER TABLE ONLY sample_namespace_ssf.queued_sets
    ADD CONSTRAINT queued_sets_stream_id_fkey FOREIGN KEY (stream_id) REFERENCES sample_namespace_ssf.streams(id) ON DELETE CASCADE;
ALTER TABLE ONLY sample_namespace_ssf.subject_rules
    ADD CONSTRAINT subject_rules_stream_id_fkey FOREIGN KEY (stream_id) REFERENCES sample_namespace_ssf.streams(id) ON DELETE CASCADE;
