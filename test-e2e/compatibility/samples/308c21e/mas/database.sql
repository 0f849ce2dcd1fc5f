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
CREATE TABLE sample_namespace_authority.signing_keys (
    kid text NOT NULL,
    alg text NOT NULL,
    public_jwk jsonb NOT NULL,
    sealed_private_jwk text NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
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
INSERT INTO sample_namespace_authority.access_requests VALUES ('tkt_Bmyrpr7nzAFRyxeClLXf6g', 'apr_qfRSZpdAOoNMOpXTQv_k1w', 'ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE', 'ZkIpAmChNjX7LYFh6SqB2hoJseoLeb_zskxZBYaTM3o', NULL);
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_m0rJVUD7p4G9L6ZMKsmrHw', 'msn_S-yUqeLwt5CDCpxRgLeczw', '{"id":"apr_m0rJVUD7p4G9L6ZMKsmrHw","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.460Z","outcome":"approved","result_id":"msn_S-yUqeLwt5CDCpxRgLeczw"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_0RWIZJS_n3W5AksCAlXDzQ', 'msn_jaetVSfuhbgKQev5ZK5wBA', '{"id":"apr_0RWIZJS_n3W5AksCAlXDzQ","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.600Z","outcome":"approved","result_id":"msn_jaetVSfuhbgKQev5ZK5wBA"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_FnyLWKBnOQGmyUtyDvIJyA', 'msn_frtIKk-VxOx_tYtIgJ9Tiw', '{"id":"apr_FnyLWKBnOQGmyUtyDvIJyA","channel":"browser","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.680Z","outcome":"approved","result_id":"msn_frtIKk-VxOx_tYtIgJ9Tiw"}');
INSERT INTO sample_namespace_authority.approvals VALUES ('apr_qfRSZpdAOoNMOpXTQv_k1w', 'msn_OuhxkMlrSQnU54dYWaBSFw', '{"id":"apr_qfRSZpdAOoNMOpXTQv_k1w","channel":"access_request","needs_administrator":false,"demands":[],"auth_time":1768467601,"acr":"urn:missionbound:acr:password","closed_at":"2026-01-15T09:00:01.840Z","outcome":"approved","result_id":"msn_OuhxkMlrSQnU54dYWaBSFw"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_S-yUqeLwt5CDCpxRgLeczw', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"3eK17oX_5YWmuNA-sP4WkaRoZBe2B99aE8Vi3-WQy-U","id":"msn_S-yUqeLwt5CDCpxRgLeczw","origin":"https://missions.sample.test","proposal_hash":"IJTOKlfwpk9A-5g7bm2t_e97KtPlwXYavYN75FkNWYA","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.360Z","hash":"uYnV7u0Xy3b86K9ltS1g4-_h2NwGcU7mQ0snSXxzC-w"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_S-yUqeLwt5CDCpxRgLeczw', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"3eK17oX_5YWmuNA-sP4WkaRoZBe2B99aE8Vi3-WQy-U","id":"msn_S-yUqeLwt5CDCpxRgLeczw","origin":"https://missions.sample.test","proposal_hash":"IJTOKlfwpk9A-5g7bm2t_e97KtPlwXYavYN75FkNWYA","supersedes":null},"new_state":"active","previous_hash":"uYnV7u0Xy3b86K9ltS1g4-_h2NwGcU7mQ0snSXxzC-w","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.460Z","hash":"PaQUil4I2uwtgoStOLUwEzU2Iavfu_tf11PfH_gJ_cw"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_S-yUqeLwt5CDCpxRgLeczw', 3, 'tok_67JMWJT8xFNUpLOc_doTFA', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"8rdPFWKMV2927P885gcu79S1hKjEXIWQkK6wrjAGvu0","jti":"tok_67JMWJT8xFNUpLOc_doTFA","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"3eK17oX_5YWmuNA-sP4WkaRoZBe2B99aE8Vi3-WQy-U","id":"msn_S-yUqeLwt5CDCpxRgLeczw","origin":"https://missions.sample.test","proposal_hash":"IJTOKlfwpk9A-5g7bm2t_e97KtPlwXYavYN75FkNWYA","supersedes":null},"new_state":"active","previous_hash":"PaQUil4I2uwtgoStOLUwEzU2Iavfu_tf11PfH_gJ_cw","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.500Z","hash":"WxvXXOBj1AfIO58OfZEFJUQYP1MJ4nOe14x9_ZFbGCM"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"xl0UjXxpAhRaRL8vIw6Ofdz7tj2eyea2d7cA3zonf30","id":"msn_jaetVSfuhbgKQev5ZK5wBA","origin":"https://missions.sample.test","proposal_hash":"bV9PIUfQTo1mlf2J4taqc2g1IYsRfngvbnoH0s2InAI","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.560Z","hash":"iMxeIOJgmbxnclKzHjeYY2_IDBcXqmessk1P5lA3Zfo"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"xl0UjXxpAhRaRL8vIw6Ofdz7tj2eyea2d7cA3zonf30","id":"msn_jaetVSfuhbgKQev5ZK5wBA","origin":"https://missions.sample.test","proposal_hash":"bV9PIUfQTo1mlf2J4taqc2g1IYsRfngvbnoH0s2InAI","supersedes":null},"new_state":"active","previous_hash":"iMxeIOJgmbxnclKzHjeYY2_IDBcXqmessk1P5lA3Zfo","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.600Z","hash":"AjKimNOcgdVhZ0Vwaz-yjejkumwHJp3eDVS9Rw5uXn4"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 3, 'tok_GT_2smnbynv_Cg5BDXqTww', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"UZ1AMpPG6k556sH0llD1bG2v69_bUnAJeWBZ5K-y7Ns","jti":"tok_GT_2smnbynv_Cg5BDXqTww","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"xl0UjXxpAhRaRL8vIw6Ofdz7tj2eyea2d7cA3zonf30","id":"msn_jaetVSfuhbgKQev5ZK5wBA","origin":"https://missions.sample.test","proposal_hash":"bV9PIUfQTo1mlf2J4taqc2g1IYsRfngvbnoH0s2InAI","supersedes":null},"new_state":"active","previous_hash":"AjKimNOcgdVhZ0Vwaz-yjejkumwHJp3eDVS9Rw5uXn4","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.620Z","hash":"0QypHZj7jcgFtejheako9fHLnsKlWCrjJz1J4Gr4n7E"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 4, NULL, false, '{"actor":{"act":null,"client_id":"demo-operator","sub":null},"event_type":"mission.revoked","evidence_id":null,"initiated_by":"admin","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"xl0UjXxpAhRaRL8vIw6Ofdz7tj2eyea2d7cA3zonf30","id":"msn_jaetVSfuhbgKQev5ZK5wBA","origin":"https://missions.sample.test","proposal_hash":"bV9PIUfQTo1mlf2J4taqc2g1IYsRfngvbnoH0s2InAI","supersedes":null},"new_state":"revoked","previous_hash":"0QypHZj7jcgFtejheako9fHLnsKlWCrjJz1J4Gr4n7E","prior_state":"active","sequence":4,"timestamp":"2026-01-15T09:00:01.620Z","hash":"Jmjn1FgkGJPX243X7Va8d4FIDtIa6wBIPpcE1P6TL3c"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"0yjtAoO_mYaePfBnhIUmulnBknIyh4pDHBqKtFThd4s","id":"msn_frtIKk-VxOx_tYtIgJ9Tiw","origin":"https://missions.sample.test","proposal_hash":"sADL-SB9YmP2TUWWfk4rEiCS-MFfGDrHUQ0sDlmlVrc","supersedes":null},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.640Z","hash":"CtehA-Te5-yLSGvGXqbA7HarbKtyHtOGGIUUHd-7yoY"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"0yjtAoO_mYaePfBnhIUmulnBknIyh4pDHBqKtFThd4s","id":"msn_frtIKk-VxOx_tYtIgJ9Tiw","origin":"https://missions.sample.test","proposal_hash":"sADL-SB9YmP2TUWWfk4rEiCS-MFfGDrHUQ0sDlmlVrc","supersedes":null},"new_state":"active","previous_hash":"CtehA-Te5-yLSGvGXqbA7HarbKtyHtOGGIUUHd-7yoY","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.680Z","hash":"fhup1ZG_i1xEWrWFdjxPJguS99u1L2oKUOkpPh02RwI"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_OuhxkMlrSQnU54dYWaBSFw', 1, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":null},"event_type":"mission.proposed","evidence_id":"ev_ItJOURKClZ7cWwgmJbDSNw","mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"hBrtRvNfZXQr7uaz5CkWZpcfR2h00WXEVMfO9T907Xs","id":"msn_OuhxkMlrSQnU54dYWaBSFw","origin":"https://missions.sample.test","proposal_hash":"il-b1V75VlxWDAVrPKpsAxVxJVExQtejdQqqFA4Hq8M","supersedes":"msn_frtIKk-VxOx_tYtIgJ9Tiw"},"new_state":"pending_approval","previous_hash":null,"prior_state":null,"sequence":1,"timestamp":"2026-01-15T09:00:01.760Z","hash":"1h7tLuj3-sZPVS7dMOJM_aqgr-DEdnVdr9sCspaF408"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 3, 'tok_7hzMyUFU3ry83nIJUTCNRg', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468201,"grant_type":"authorization_code","issuer":"https://auth.sample.test","jkt":"ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE","jti":"tok_7hzMyUFU3ry83nIJUTCNRg","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"0yjtAoO_mYaePfBnhIUmulnBknIyh4pDHBqKtFThd4s","id":"msn_frtIKk-VxOx_tYtIgJ9Tiw","origin":"https://missions.sample.test","proposal_hash":"sADL-SB9YmP2TUWWfk4rEiCS-MFfGDrHUQ0sDlmlVrc","supersedes":null},"new_state":"active","previous_hash":"fhup1ZG_i1xEWrWFdjxPJguS99u1L2oKUOkpPh02RwI","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:01.700Z","hash":"FIM-uiqL6NcC0xSuhTTC9XLbwFgw8dDuLHQTeGPht5A"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 4, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.superseded","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA","consent_rendering_hash":"0yjtAoO_mYaePfBnhIUmulnBknIyh4pDHBqKtFThd4s","id":"msn_frtIKk-VxOx_tYtIgJ9Tiw","origin":"https://missions.sample.test","proposal_hash":"sADL-SB9YmP2TUWWfk4rEiCS-MFfGDrHUQ0sDlmlVrc","supersedes":null},"new_state":"completed","previous_hash":"FIM-uiqL6NcC0xSuhTTC9XLbwFgw8dDuLHQTeGPht5A","prior_state":"active","sequence":4,"superseded_by":"msn_OuhxkMlrSQnU54dYWaBSFw","timestamp":"2026-01-15T09:00:01.840Z","hash":"LQNHEXVQTirk7dtDCIEFfRXStnAFXeDpEon2fEy410Q"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_OuhxkMlrSQnU54dYWaBSFw', 2, NULL, false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"event_type":"mission.activated","evidence_id":null,"initiated_by":"user","mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"hBrtRvNfZXQr7uaz5CkWZpcfR2h00WXEVMfO9T907Xs","id":"msn_OuhxkMlrSQnU54dYWaBSFw","origin":"https://missions.sample.test","proposal_hash":"il-b1V75VlxWDAVrPKpsAxVxJVExQtejdQqqFA4Hq8M","supersedes":"msn_frtIKk-VxOx_tYtIgJ9Tiw"},"new_state":"active","previous_hash":"1h7tLuj3-sZPVS7dMOJM_aqgr-DEdnVdr9sCspaF408","prior_state":"pending_approval","sequence":2,"timestamp":"2026-01-15T09:00:01.840Z","hash":"SfHsPCy-FSX_A9tO1v5EWGbk11VM6wPcck55uB19v48"}');
INSERT INTO sample_namespace_authority.audit_records VALUES ('msn_OuhxkMlrSQnU54dYWaBSFw', 3, 'tok_PF7UHybRQyX4WPhAnqR4PA', false, '{"actor":{"act":null,"client_id":"demo-agent","sub":"demo-member"},"credential":{"audience":"https://auth.sample.test","authority_hash":"zcrDF7ch-xXoXmsNvaQ5F2ZM_dCnKOlQux1xNvyDatc","exp":1768468202,"grant_type":"refresh_token","issuer":"https://auth.sample.test","jkt":"ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE","jti":"tok_PF7UHybRQyX4WPhAnqR4PA","resources":["https://api.sample.test/calendar","https://api.sample.test/docs"],"scope":"calendar.events.read documents.read documents.write","type":"access_token"},"event_type":"credential.issued","evidence_id":null,"mission":{"authority_hash":"riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8","consent_rendering_hash":"hBrtRvNfZXQr7uaz5CkWZpcfR2h00WXEVMfO9T907Xs","id":"msn_OuhxkMlrSQnU54dYWaBSFw","origin":"https://missions.sample.test","proposal_hash":"il-b1V75VlxWDAVrPKpsAxVxJVExQtejdQqqFA4Hq8M","supersedes":"msn_frtIKk-VxOx_tYtIgJ9Tiw"},"new_state":"active","previous_hash":"SfHsPCy-FSX_A9tO1v5EWGbk11VM6wPcck55uB19v48","prior_state":"active","sequence":3,"timestamp":"2026-01-15T09:00:02.060Z","hash":"BoTdYrtMIbxyEzl6ucR0bBsVyTNvi_ljWGUjJdCInBc"}');
INSERT INTO sample_namespace_authority.derivation_inputs VALUES ('ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs', '{"assurance_levels":{"nist_aal1":{"acr_values":["urn:missionbound:acr:password","urn:missionbound:acr:mfa"],"name":"a password"},"nist_aal2":{"acr_values":["urn:missionbound:acr:mfa"],"name":"a password and a one-time code"}},"constraints":{"classification":{"narrowing":"exact","wording":"only documents classified {value}"},"folder":{"narrowing":"exact","wording":"only the folder {value}"},"period":{"narrowing":"exact","wording":"only the period {value}"},"time_window":{"narrowing":"duration","wording":"at most {value} of events"}},"max_lifetime":"P30D","objects":[{"grants":[{"actions":["documents.read","documents.write"],"constraints":{"folder":"board-materials"},"members":{},"resource":"https://api.sample.test/docs","type":"resource_access"}],"names":["board materials","board presentation"],"requestable":true},{"grants":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"members":{},"resource":"https://api.sample.test/calendar","type":"resource_access"}],"names":["calendar context"],"requestable":true},{"grants":[{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"members":{},"resource":"https://api.sample.test/finance","type":"resource_access"}],"names":["Q2 financials"],"requestable":true},{"grants":[{"actions":["payments.create"],"constraints":{},"members":{},"resource":"https://api.sample.test/finance","type":"resource_access"}],"names":["vendor payments"],"requestable":true},{"grants":[{"actions":["signatures.request"],"constraints":{},"members":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"names":["signing workflow"],"requestable":true},{"grants":[{"actions":["mail.send"],"constraints":{},"members":{},"resource":"urn:example:local:outbox","type":"resource_access"}],"names":["outgoing mail"],"requestable":true},{"grants":[{"actions":["feedback:read"],"constraints":{},"members":{},"resource":"https://api.sample.test","type":"resource_access"}],"names":["customer feedback"],"requestable":true},{"grants":[{"actions":["analytics:read"],"constraints":{},"members":{},"resource":"https://api.sample.test","type":"resource_access"}],"names":["feedback analytics"],"requestable":true}],"phrases":[{"constraints":{"classification":"confidential"},"resource":"https://api.sample.test/docs","text":"confidential classification"},{"constraints":{"folder":"board-materials"},"resource":"https://api.sample.test/docs","text":"board-materials folder only"},{"constraints":{"time_window":"P30D"},"resource":"https://api.sample.test/calendar","text":"calendar window of 30 days"}],"purposes":[{"kind":{"lifetime":"P1D","objects":["board materials","signing workflow"]},"name":"Board packet","purpose":"urn:example:mission:board-packet"},{"name":"Payment run","purpose":"urn:example:mission:payment-run"},{"kind":{"lifetime":"P1D","objects":["Q2 financials"]},"name":"Records review","purpose":"urn:example:mission:records-review"},{"name":"Meeting preparation","purpose":"urn:example:mission:meeting-prep"}],"resources":[{"actions":{"documents.read":"Read documents","documents.write":"Write documents"},"authorization_servers":["https://auth.sample.test"],"enforces":["folder","classification"],"name":"Documents","resource":"https://api.sample.test/docs","spending":[]},{"actions":{"calendar.events.read":"Read calendar events"},"authorization_servers":["https://auth.sample.test"],"enforces":["time_window"],"name":"Calendar","resource":"https://api.sample.test/calendar","spending":[]},{"actions":{"payments.create":"Make payments","query_financials":"Read financial reports"},"authorization_servers":["https://resource-as.sample.test"],"enforces":["period","max_budget","max_calls","geo_bounds","data_classification"],"name":"Finance","regions":["US"],"resource":"https://api.sample.test/finance","spending":["payments.create"]},{"actions":{"signatures.request":"Request signatures"},"authorization_servers":["https://resource-as.sample.test"],"enforces":[],"name":"Signing","resource":"https://api.sample.test/signing","spending":[]},{"actions":{"mail.send":"Send mail"},"authorization_servers":[],"enforces":["max_budget","max_calls","geo_bounds","data_classification"],"name":"The agent''s mailbox","resource":"urn:example:local:outbox","spending":[]},{"actions":{"analytics:read":"Read detailed analytics data","feedback:read":"Read customer feedback records"},"authorization_servers":["https://person.sample.test","https://resource-as.sample.test"],"enforces":[],"name":"Customer insights","resource":"https://api.sample.test","spending":[]}],"risk_tiers":{"high":{"denied_actions":["payments.create"],"max_token_seconds":60,"name":"high risk, with tokens of one minute and no payments"},"low":{"denied_actions":[],"name":"low risk"},"medium":{"denied_actions":[],"max_token_seconds":300,"name":"medium risk, with tokens of five minutes"}},"types":{},"version":"demo-1"}');
INSERT INTO sample_namespace_authority.derivation_inputs VALUES ('yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY', '{"client_id":"demo-agent","client_name":"Demo agent","purpose_required":false,"purposes":["urn:example:mission:board-packet","urn:example:mission:payment-run","urn:example:mission:records-review","urn:example:mission:meeting-prep"],"tenant":"example-corp"}');
INSERT INTO sample_namespace_authority.evidence VALUES ('ev_ItJOURKClZ7cWwgmJbDSNw', 'msn_OuhxkMlrSQnU54dYWaBSFw', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..mOF1yVHA2p8b3EBo.F_a2OW8TmY7Im971T41LYaJNWReh-eBXrcMIHqjcqJDFQtBf_uk6aPT9IvJ8Us2HvciiE0N_J9hMPoWxEH0ENeJuETq-PkvwMIZOE1M1YuEzd2cFZU2QXX-mUwEe6uDDnd0.FvY7E4VX6MRtbkY21F7o9A');
INSERT INTO sample_namespace_authority.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_authority.migrations VALUES (2, 1797850001000, 'CreateMissions1797850001000');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_S-yUqeLwt5CDCpxRgLeczw', 'Prepare the Q2 board packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Prepare the Q2 board packet","mission_expiry":"2026-01-16T09:00:01.300Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 'Prepare the Q1 board packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Prepare the Q1 board packet","mission_expiry":"2026-01-16T09:00:01.540Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 'Add the figures to the packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.640Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_documents VALUES ('msn_OuhxkMlrSQnU54dYWaBSFw', 'Add the figures to the packet', '{"authorization_details":[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}],"change":{"added":[{"actions":["Read financial reports"],"limits":["only the period Q2 2026"],"name":"Finance","resource":"https://api.sample.test/finance"}],"kept":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"prior_intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.640Z","objects":["board materials","calendar context","signing workflow"],"success_criteria":["packet drafted"]},"removed":[],"supersedes":"msn_frtIKk-VxOx_tYtIgJ9Tiw"},"client":{"client_id":"demo-agent","client_name":"Demo agent"},"constraints":[{"enforced":true,"text":"confidential classification"},{"enforced":true,"text":"calendar window of 30 days"}],"intent":{"constraints":["confidential classification","calendar window of 30 days"],"goal":"Add the figures to the packet","mission_expiry":"2026-01-16T09:00:01.640Z","objects":["board materials","calendar context","signing workflow","Q2 financials"],"success_criteria":["packet drafted"]},"locale":"en","notices":[{"about":"calendar window of 30 days","code":"constraint_narrowed","message":"Narrowed to: at most 14 days of events."}],"permissions":[{"actions":["Read calendar events"],"limits":["at most 14 days of events"],"name":"Calendar","resource":"https://api.sample.test/calendar"},{"actions":["Read documents","Write documents"],"limits":["only documents classified confidential","only the folder board-materials"],"name":"Documents","resource":"https://api.sample.test/docs"},{"actions":["Read financial reports"],"limits":["only the period Q2 2026"],"name":"Finance","resource":"https://api.sample.test/finance"},{"actions":["Request signatures"],"limits":[],"name":"Signing","resource":"https://api.sample.test/signing"}],"purpose_name":null,"template_version":"consent-1","tenant":"example-corp"}', '{"algorithm_version":1,"catalog_digest":"ZKN2BuTpvVxeRbTFIa4Ald8nInI6VdTp78n8dt_AxFs","catalog_version":"demo-1","change":{"added":[{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"}],"removed":[]},"hints":null,"registration_digest":"yHccAwMY4I6J9rWx3hqh05kzeEjhpdJersD4HJH4ZgY"}');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (1, 'msn_S-yUqeLwt5CDCpxRgLeczw', '8rdPFWKMV2927P885gcu79S1hKjEXIWQkK6wrjAGvu0', NULL, '2026-01-15 09:00:01.5+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (2, 'msn_jaetVSfuhbgKQev5ZK5wBA', 'UZ1AMpPG6k556sH0llD1bG2v69_bUnAJeWBZ5K-y7Ns', NULL, '2026-01-15 09:00:01.62+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (3, 'msn_frtIKk-VxOx_tYtIgJ9Tiw', 'ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE', NULL, '2026-01-15 09:00:01.7+00');
INSERT INTO sample_namespace_authority.mission_keys OVERRIDING SYSTEM VALUE VALUES (4, 'msn_OuhxkMlrSQnU54dYWaBSFw', 'ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE', NULL, '2026-01-15 09:00:02.06+00');
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_jaetVSfuhbgKQev5ZK5wBA', 2, 'https://auth.sample.test', 'proposal_MNWHdCrbaBTL-FvVQkFbLA', 'example-corp', 'demo-agent', 'demo-member', 'revoked', 3, NULL, '2026-01-16T09:00:01.540Z', NULL, '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'bV9PIUfQTo1mlf2J4taqc2g1IYsRfngvbnoH0s2InAI', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', 'xl0UjXxpAhRaRL8vIw6Ofdz7tj2eyea2d7cA3zonf30', 4, 'Jmjn1FgkGJPX243X7Va8d4FIDtIa6wBIPpcE1P6TL3c', '2026-01-15 09:00:01.56+00', '2026-01-15 09:00:01.6+00', 'msn_jaetVSfuhbgKQev5ZK5wBA', 1, NULL, NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.6+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_S-yUqeLwt5CDCpxRgLeczw', 1, 'https://auth.sample.test', 'proposal_40NZyZo1leKHwaWqSipfUQ', 'example-corp', 'demo-agent', 'demo-member', 'active', 2, NULL, '2026-01-16T09:00:01.300Z', '2026-01-16 09:00:01.3+00', '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'IJTOKlfwpk9A-5g7bm2t_e97KtPlwXYavYN75FkNWYA', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', '3eK17oX_5YWmuNA-sP4WkaRoZBe2B99aE8Vi3-WQy-U', 3, 'WxvXXOBj1AfIO58OfZEFJUQYP1MJ4nOe14x9_ZFbGCM', '2026-01-15 09:00:01.36+00', '2026-01-15 09:00:01.46+00', 'msn_S-yUqeLwt5CDCpxRgLeczw', 1, NULL, NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.46+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_frtIKk-VxOx_tYtIgJ9Tiw', 3, 'https://auth.sample.test', 'proposal_syOH3EuKqFF9lf6-QElFkw', 'example-corp', 'demo-agent', 'demo-member', 'completed', 3, NULL, '2026-01-16T09:00:01.640Z', NULL, '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'sADL-SB9YmP2TUWWfk4rEiCS-MFfGDrHUQ0sDlmlVrc', '79MdBFCie80w_1nsRYqsHjNfwf3j-lI0SOZOWHKetxA', '0yjtAoO_mYaePfBnhIUmulnBknIyh4pDHBqKtFThd4s', 4, 'LQNHEXVQTirk7dtDCIEFfRXStnAFXeDpEon2fEy410Q', '2026-01-15 09:00:01.64+00', '2026-01-15 09:00:01.68+00', 'msn_frtIKk-VxOx_tYtIgJ9Tiw', 1, NULL, 'msn_OuhxkMlrSQnU54dYWaBSFw', false, 5, NULL, NULL, '2026-01-15 09:00:01.68+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.missions OVERRIDING SYSTEM VALUE VALUES ('msn_OuhxkMlrSQnU54dYWaBSFw', 4, 'https://auth.sample.test', 'tkt_Bmyrpr7nzAFRyxeClLXf6g', 'example-corp', 'demo-agent', 'demo-member', 'active', 2, NULL, '2026-01-16T09:00:01.640Z', '2026-01-16 09:00:01.64+00', '[{"actions":["calendar.events.read"],"constraints":{"time_window":"P14D"},"resource":"https://api.sample.test/calendar","type":"resource_access"},{"actions":["documents.read","documents.write"],"constraints":{"classification":"confidential","folder":"board-materials"},"resource":"https://api.sample.test/docs","type":"resource_access"},{"actions":["query_financials"],"constraints":{"period":"Q2 2026"},"resource":"https://api.sample.test/finance","type":"resource_access"},{"actions":["signatures.request"],"constraints":{},"resource":"https://api.sample.test/signing","type":"resource_access"}]', 'il-b1V75VlxWDAVrPKpsAxVxJVExQtejdQqqFA4Hq8M', 'riGrZp96vJveHNbi4d5fajZJc9sQQzf7qf3GaN1WeX8', 'hBrtRvNfZXQr7uaz5CkWZpcfR2h00WXEVMfO9T907Xs', 3, 'BoTdYrtMIbxyEzl6ucR0bBsVyTNvi_ljWGUjJdCInBc', '2026-01-15 09:00:01.76+00', '2026-01-15 09:00:01.84+00', 'msn_frtIKk-VxOx_tYtIgJ9Tiw', 2, 'msn_frtIKk-VxOx_tYtIgJ9Tiw', NULL, false, 5, NULL, NULL, '2026-01-15 09:00:01.68+00', 0, '{}', 0, NULL);
INSERT INTO sample_namespace_authority.outbox_head VALUES (6);
INSERT INTO sample_namespace_authority.signing_keys VALUES ('-e1RkMzeP04ATYOyNB3rHy9JUL9jxH9lHpDMYMP26kE', 'ES256', '{"x": "Q2Xps-FztpVhe6mofN7U0VtPyXL688csf6zEs9b5fBU", "y": "HNaVDVcHn4Jodz4VabzUWH3_psmSC3b4pKiBgLsv_-k", "alg": "ES256", "crv": "P-256", "kid": "-e1RkMzeP04ATYOyNB3rHy9JUL9jxH9lHpDMYMP26kE", "kty": "EC", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..MrHR_q7Z1yW8jUGy.1qYOm55n18jbrpc-263KSJcbhXCqvLnPHH1QCIMlso6lNn6LaPggsz8593VfQ4cZG96YvZFa2TlBTwKTw8Fn8E8IQ0moXk8VfORT6-HopjShMRXmaiwJQRcWUZgqoUTqKySJaaZEJt8Ot7Y1gYfkNU6YFAFa0Is0W6ZHl25WFrslqHYiqFNRlaogt7OGHn36wdZ0DStwP9rMbIrTis8r7kbP8hurGgzAvILWGI_KTQI.MG5vZWavtliRy8o-rQ4YiQ', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('IKI343CihC1ujkDhcAdYRmrsPYgSy8pdaDWcYtg5n3w', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"l3vs4V0ftz7G1F4GrjB1zycK2s3cQcsEqQYIon1SKjk","client_id":"demo-agent","code_challenge":"ufuQybjEjZ07NwrWxJ7BUVUE4cWSW3q-8r_iXTAy2XQ","dpop_jkt":"8rdPFWKMV2927P885gcu79S1hKjEXIWQkK6wrjAGvu0","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_S-yUqeLwt5CDCpxRgLeczw"}', '5rRpNsvCfPwnZPqXpsK3suw-1nCWf0lUKtE9J83R-4k', '2026-01-15 09:10:01.32+00');
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('PwjiBSpM2O-UE8SdmlciigrrG1e5qMr_SzbKJvA9G18', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"OMUy_FhmTVmQ0UT97KZJ6Ly3zatY8UFWJ4X_ss7uzyc","client_id":"demo-agent","code_challenge":"oF0NLdCcidTUAP4svf2RQ0mlwSttHcfNMAwvbY0E43Q","dpop_jkt":"UZ1AMpPG6k556sH0llD1bG2v69_bUnAJeWBZ5K-y7Ns","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_jaetVSfuhbgKQev5ZK5wBA"}', '-R-SRlIi_UYtrHAoCE-Ybai-oU48eFivOAKEoSOCy2c', '2026-01-15 09:10:01.56+00');
INSERT INTO sample_namespace_authorization_server.authorization_requests VALUES ('Z8JIMf-jKrJIjDrSZBrwkN_7YYSW2jP8BT67UCDfi-U', '{"redirect_uri":"http://127.0.0.1:4410/callback","state":"-BLHNHKD9jIEIYj3A8KY3Xc0yjd9_URMQg6c0z7Bl3c","client_id":"demo-agent","code_challenge":"bmB8bA3itmCTrMODDQeKqdL7lOXmR7Cj9RO0gG3g0aA","dpop_jkt":"ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_frtIKk-VxOx_tYtIgJ9Tiw"}', 'XxSk9lywNv-lnPOX40Ih6h3IedF6IpmvIh-HPFWP9G8', '2026-01-15 09:10:01.64+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('2bUr87WnsHWOMsP3YB9F1jzaQh3nwM2nvEaycKZu14U', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"l3vs4V0ftz7G1F4GrjB1zycK2s3cQcsEqQYIon1SKjk","client_id":"demo-agent","code_challenge":"ufuQybjEjZ07NwrWxJ7BUVUE4cWSW3q-8r_iXTAy2XQ","dpop_jkt":"8rdPFWKMV2927P885gcu79S1hKjEXIWQkK6wrjAGvu0","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_S-yUqeLwt5CDCpxRgLeczw"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_U2a1SIRH8j_b8qXA1ZrM9A', '2026-01-15 09:01:01.48+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('3B3yEXcpcIYjjBvrJ4tHKHI-LA5pVxl2oMLCUggEkvg', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"OMUy_FhmTVmQ0UT97KZJ6Ly3zatY8UFWJ4X_ss7uzyc","client_id":"demo-agent","code_challenge":"oF0NLdCcidTUAP4svf2RQ0mlwSttHcfNMAwvbY0E43Q","dpop_jkt":"UZ1AMpPG6k556sH0llD1bG2v69_bUnAJeWBZ5K-y7Ns","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_jaetVSfuhbgKQev5ZK5wBA"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_xKsZ8H7xfL796D-jtCDPMw', '2026-01-15 09:01:01.6+00');
INSERT INTO sample_namespace_authorization_server.codes VALUES ('ePrDEttOGO0Di1ooGQWLVhAootQIcYKLLltFr5aetVI', '{"request":{"redirect_uri":"http://127.0.0.1:4410/callback","state":"-BLHNHKD9jIEIYj3A8KY3Xc0yjd9_URMQg6c0z7Bl3c","client_id":"demo-agent","code_challenge":"bmB8bA3itmCTrMODDQeKqdL7lOXmR7Cj9RO0gG3g0aA","dpop_jkt":"ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE","openid":false,"silent":false,"select_account":false,"access":[],"mission_id":"msn_frtIKk-VxOx_tYtIgJ9Tiw"},"subject":"demo-member","tenant":"example-corp","auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"]}', 'grant_k1q158Wpluz8XPAAfPLnAA', '2026-01-15 09:01:01.68+00');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_U2a1SIRH8j_b8qXA1ZrM9A', '8rdPFWKMV2927P885gcu79S1hKjEXIWQkK6wrjAGvu0');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_xKsZ8H7xfL796D-jtCDPMw', 'UZ1AMpPG6k556sH0llD1bG2v69_bUnAJeWBZ5K-y7Ns');
INSERT INTO sample_namespace_authorization_server.grant_keys VALUES ('grant_k1q158Wpluz8XPAAfPLnAA', 'ImB6GUUo-eT-49-wmq3nc9UFqlFAy-GwmRR7u7gWkrE');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_U2a1SIRH8j_b8qXA1ZrM9A', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_S-yUqeLwt5CDCpxRgLeczw"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01.3+00');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_xKsZ8H7xfL796D-jtCDPMw', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_jaetVSfuhbgKQev5ZK5wBA"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01.54+00');
INSERT INTO sample_namespace_authorization_server.grants VALUES ('grant_k1q158Wpluz8XPAAfPLnAA', 'demo-agent', 'demo-member', 'example-corp', '{"1": "msn_frtIKk-VxOx_tYtIgJ9Tiw", "2": "msn_OuhxkMlrSQnU54dYWaBSFw"}', '{"auth_time":1768467601,"acr":"urn:missionbound:acr:password","amr":["pwd"],"access":[],"openid":false}', '{}', false, '2026-02-15 09:00:01.64+00');
INSERT INTO sample_namespace_authorization_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_authorization_server.migrations VALUES (2, 1797850002000, 'CreateGrants1797850002000');
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('LDmkqtL2y-GRUvuoiAeT2D_9zHXa70xk2RaaE7_Dv3w', 'grant_U2a1SIRH8j_b8qXA1ZrM9A', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('7C0WbGB0FHqTqSoj0qq5Kx0jjpOT37gVwjAGe-t9xeM', 'grant_xKsZ8H7xfL796D-jtCDPMw', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.refresh_tokens VALUES ('2KEkIBhnW0lreO2ByTs_HlFccx2sPkmhFP3abRz7y-w', 'grant_k1q158Wpluz8XPAAfPLnAA', NULL, NULL);
INSERT INTO sample_namespace_authorization_server.sessions VALUES ('si-x1THvPjt9_3ooyAhUWBkjYvq2oNTLjKnJSFXTjTA', 'demo-member', '2026-01-15 09:00:01.44+00', '{urn:missionbound:acr:password}', '{pwd}', '2026-01-15 17:00:01.44+00');
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('bCJ9Z9iXWztiDhxj9LVahA-s-wB3WfNiLnpdkPWGGWc', 'ES256', '{"x": "x4Q9dkwtOxBkjST-_zeff078FFwh17saLm2DnTAhASU", "y": "AXdHL8eHdWOS0sXNlLPySBsFhNve4jidQOrxNKzQjUU", "alg": "ES256", "crv": "P-256", "kid": "bCJ9Z9iXWztiDhxj9LVahA-s-wB3WfNiLnpdkPWGGWc", "kty": "EC", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..dgXv3-Vi12NHGaNt.4Kq0tkqZgx_caNg6NtwINwwbLkjn3D8rTQiZbpS7m49jzuclK0t1uZJhW6KfQS8QH_Xswu4nnoZwsy51XP39tiYDeOSY3sILc_Jg17vymVz6deJKz1A4ZyUveLpGXHf9jfevWBtxqaDfJV8B9sKMmWuzY5I6UwgmuHi4d9vnp2DrIU8DlTBdoz8NIl3h2ADJGdJDnCB4WwJWnrNvpQL8t6kATkuvVJgLQ3m1W1kyOH0.jEBYeXyTCPGmRVHKOW-obA', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('Q2x3qjnIa4YK6JYn0sVhwhyvuF6ejgv5EnCcmGPzvII', 'RS256', '{"e": "AQAB", "n": "vWz4R8uyHDBhhhoyJJIdZ2aPRKlu78fXOocZ4VafIZeM_rASt2o5RBl1WHrjLvqCAEoCrfR24ffbeW9oQoyGJo2lKMaGXO9PG5ggWGVFa_14dUROegsOv6O1L7QNS7M0jLCtfisCbIqha7dUv5jrxKaqjNXVHu4nYds57FgxnGEyjubuTQVkwlrdWbWjlumru-Z68IsuyEK7AHXyHzTN8_OjOJWObpYtLIj2fw6riyR_agtEBuGZoqysVKZqWjU_JQClsjg5izGgYR3ruyXCwcB7rhceGdXje3ePB4T3W2LiCeV8hMy3AmqqBo5JsKgq_hkeAKd4bE_n_trLg1sYhw", "alg": "RS256", "kid": "Q2x3qjnIa4YK6JYn0sVhwhyvuF6ejgv5EnCcmGPzvII", "kty": "RSA", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..vA45p63gEvtRzaQk.ewf9u1d2fR154TObe9qLfFmFMViONKxgbnnf6vpmHUNWB_7qz11VCv6O7wA9gsgPSLEzXfUGbytEWBssiHH4vXB-92YuBpRo3imL58cpq65GwvwcoJsQL_dBHkcqKwb7zgBOl6z051-OgDgnFNKIGuYGD1UIUm52XtXxn-2lxmJlEkpNeVkQqmIl3EQBNx7qLzKvT5yupM4B5U17NTGHN_QZPoefzUbTvBG0Y2YGm0fNWDKYYYR3p_8c3qGes6eO1Nag2mV5H6tS_3JCzZVjzaaMnUs687e81en1xN7ZzDR-nhswb2ObezEPLGa6gcu55Gi1YUYe-qgFtZvnW2laWakhhFuxQLkPGVRaYkPN_RufEIaJOOf4ZTeW7BQO4FV74Dm2IcweTINPr_1f0wDWpcYgxDwXSzgLd9KTRECsTd-r6gHSUYDW-O-aXKTP43-e58Qj7bpQSecxXf3ojPQ_OeAP5hc_wgGn11T4yi_fsbrXcWeRwo-L1peXtfi-pbPRejzlTPyygDNnvtnSuVupxb-xzzMCMfBddDTtKw_CmWChnXtyvZv-IqarAIoz7noN8ellL_U2hadZ4c-rZZCiVRYDF8G75lVen-iGXvqiBWLZIi45_Fr7CB6fLqp-8prSwdVdbClXgOBfRyBNkYmDBaSEsNnuGO-gyeAuxwJu_PxgXSw_wMJ7bJsHJOAUKqPp-7Uoe_d9qTBNSxzEE3pm35UQXlK-xObGwN0_3NZR213-dZB-Wi-hJxXiNBdJnzrWHNPCsZHiQH-UBcOmqskDG5PPtJTWxR-M0KMbeARjaItpi44KftuNBn8Rjelj2sW12eKtKsLxQH8wcgzRgf1pr7ROZ4M_3qFCca2yZwIPMbk8A7muuLXg7nojy6Cmku-QnlEXSfZ0BJHCaXGO7Au5urL4DLiPx3ObkiVpAQMAmR4H8XnIrPO6EP71XqwufdBXvAacA5_ZYQfnDuJVCeUHazSAsM_pT-7Opoq3hn1etfuZhwGbwq4JVIxxmbgPKRl3idvB28QinxTARfl068EGvuJe5Ax-4AaRWAV8kEjXPwwW8RG46Xyd_6-xr83QrdNXCeCf8mtugW8P2MIwqE4bc4m-06OwHJ15VU0ta74B4EDL-t9KuQpn-KG07WKN2BHIIXr0VbLjz5y6TofJzTFFR8yBkrDB5NVgdtQtvp609H-b63IRgA4BMxITek_ykys4Iav9_4FXaWc1tztN0i4fXGJwMUm9UMTxnul_yFLOZzYh8820L7ShNLRMrtkHgf5Xac7JshLMu6E6_fhNRG99uYJRE3DErgjl8Q5UgIyMLCVjwQxhe9uu0bOcQzFUnE6NOQqD23Nkbd0yV2YzuS50Fg3P6B_Xnn04c0Ie_s-Ds0YrICXcOp0UrvDminLJNYv5NfdxcDq_hkkC3ikotVmHSmWEUdiGLydDQVajdvAPgZyIXVtiSCmLiimkRYcHAZW9jAQ5HcoDXOlR-1qD9J4wWjl9OyxQ9cuRovatp9iQD-NElb4suchF6z49MBuwn3wElmKAa1SfnDM4CsJirthglzjdx8veO-eB08BPGUM5t_l3dHD_IPUCdxhAxZBmVkglh2-A0g4HdCJgsEfL6MchplrXXG1q3RDHRLJm2q04ccVq5JwcWrw_eV4eI_6SUHruf8GV4XFQiGKeUiGqzvleF9PLSTVm9ak9gUbZwhzGWYTARJ-OE9WLx4aZbbmb2b0Lo1oUQoMo-Mdb2iyFwpxUtBEsnfQFEvq6kKxtMa6V9GFKZaGmMhhXLo-sBvx_VqPLj63QNdWlfh0QTezznVM-BHingrqULtsIqcWyUMDOfX3uvNFOqMFs9uox0u1g1swWjyXJELt5OM-Rk3iGPBPUTmGGJnCFS1jsDjA5NijDKHdPn3BCWvTDbd7GSgxTu_8u7JosluA5ysoJse1oAiC7Sb_89mN1_YKRID_mjS98WlWWNO0Rr3OY3T-nJZBroYSGFjiRTRt7RDMlKtbszljxdZ5W8yXSi14qm0U5TVViyctSSqMeYuINA6RwgyRtDAAlLlo5RXCFGGoq-ibkGuRXnhzQ0CV7Wk5gUusZaikJyfpty_w9W4RU-ngpG0kkiug1nc7bXyvsHH_29PoJGfpIHRHH4hTZAnPHM3lk55WAag.DeJEB0jTHAOqbEA0y7WF-w', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_authorization_server.signing_keys VALUES ('TttNL5kSctdoc_0cWN2wyImnlWWguiaIFeYZHA-1qgg', 'EdDSA', '{"x": "ahwA7sHA76DTdqEzHPT6P1g8FX2vphVlc2DlJfuG8oc", "alg": "EdDSA", "crv": "Ed25519", "kid": "TttNL5kSctdoc_0cWN2wyImnlWWguiaIFeYZHA-1qgg", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..lRGALrJnGz4cK6ug.GXju3aAoL77oMl1FKCoZpFV717A_mzjNFA3Mtu3P2tln4zqte2H2163WJGCL2IiWWpaM8TI0JpZYN1LyYAxPjhL6u_PVgyl1fUlDEdnR62IUqCZ6jJUgsacGvI_acj3rPO6gUNSRL9nYNfIsJXvX8C3fUQbCF89LMb0gS5hBWXTy.PMXmCsHw16Qb-MVP7WDI3Q', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_person_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_person_server.migrations VALUES (2, 1798100000000, 'CreatePersonServer1798100000000');
INSERT INTO sample_namespace_person_server.signing_keys VALUES ('DkkNmTp4MO8d5-dp6MyaDF6s3eEQmJ-38wN0pSYaSn4', 'EdDSA', '{"x": "XCn2kcxmH9uEg0_VdCJMTPGuxz-D92g97eVhEbHd8vE", "alg": "EdDSA", "crv": "Ed25519", "kid": "DkkNmTp4MO8d5-dp6MyaDF6s3eEQmJ-38wN0pSYaSn4", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..ATyQQVI89hfkK6qj.oAyLk21x7ZRbOsTY5c7YEm1TdTaZ4_fnqXU7xnQS7g59aypsjRI1F7I3EmkniseGRtVE9bql8lwR3iUDoVBfXHgDOLGObgjx_Ik418Q8rpk7Hw0MP7hQap17RcqE0LnfLga67ZOqZDqTJ9HL4-gqQ9znpzsROlveAugbiMmWbxzB.YTslgrdroFt0uLybA8qwiQ', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_as.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_resource_as.migrations VALUES (2, 1797854000000, 'CreateTokens1797854000000');
INSERT INTO sample_namespace_resource_as.signing_keys VALUES ('pMuxvFl-9tsx9961TdoO2u9bJR_P7Olmye3v4Inmtfg', 'ES256', '{"x": "iwWex6XfYeAGZmszIXAr1X5hkd6iPdJSBhoifh8Gm74", "y": "lVK351TKBAR6CkGvhftDD1U9A3h6kARXe1NTE5HG8SE", "alg": "ES256", "crv": "P-256", "kid": "pMuxvFl-9tsx9961TdoO2u9bJR_P7Olmye3v4Inmtfg", "kty": "EC", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..paE4YLRjaWK-MJp7.8ZAvw_jTgMeHTIKDQcD5Ag0cEU8TbhX7fxQtSWewPyhKM3tCTR7Fj9kUztNsLh5Yts1yQ3vqlWL-t3iYiCBqbx-abRSLttrH3sQABf0c5-L5sPJucRJYJS9zmFBSX12InkA2eDJG91ULLV0g7CfmbHFur9cUdCEAQKT03slGZ0OVKcL3nYGnAhlHFDW6QLAxlM9CbBGEFv40YEfYqMorcUP0MYBBLBh1XkQbAsvYCj8.PSHM_UDwW6u9PEbKwnrPJg', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_as.signing_keys VALUES ('a-sKPfBbNuks7YoH112cHF7pBtkVEC3izU_YUsayLhg', 'EdDSA', '{"x": "IJZpPlcp7buJwbb8XECeWUCnxXg2XeFlCVZdeUlUGFw", "alg": "EdDSA", "crv": "Ed25519", "kid": "a-sKPfBbNuks7YoH112cHF7pBtkVEC3izU_YUsayLhg", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..-KqMPBpyjEidGLZH.K-z4iF65NXp-hF3s7NHG9XKlu4Wd5etIme7v0REfPy369lJLSgtkeFrkiRsl72tBa0eOgKNjUlMnSXPprl8B0qKgFK2tCD_aVz0gQ0Gb5JUuHXd0o43bcFGMUVgimjIrPzmFx1uXz8fRFhtLfV0fGnY1Iq7aJuxrueLCJupW13fN.SxgTS_z69ib_TywQKfBpVQ', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_resource_server.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_resource_server.migrations VALUES (2, 1797854000000, 'CreateDocuments1797854000000');
INSERT INTO sample_namespace_resource_server.migrations VALUES (3, 1797854000001, 'CreatePayments1797854000001');
INSERT INTO sample_namespace_resource_server.migrations VALUES (4, 1797854000002, 'CreateSignatureRequests1797854000002');
INSERT INTO sample_namespace_resource_server.migrations VALUES (5, 1797878000000, 'DeduplicatePayments1797878000000');
INSERT INTO sample_namespace_resource_server.signing_keys VALUES ('oiUzOHYOn9J83SPk6RdUCF__FtjDbSVYJtjFGax--ms', 'EdDSA', '{"x": "wGFgBdrg25f3J2vfq3Bawe5VhidDAG55dwm7jLISL6c", "alg": "EdDSA", "crv": "Ed25519", "kid": "oiUzOHYOn9J83SPk6RdUCF__FtjDbSVYJtjFGax--ms", "kty": "OKP", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..MWPe_K5hHYsUjp7T.aPTZ-wkjJA_JcXzon-LVu0Bn507-Qr-B5XcLqmcmJ7GJk7U1pxq6Rkz6iEmsaF5j6-rlsTbPbSrtlZl3pjTu32N356IQ4GN74CeCsm12BKcq1nxnC9eTY_JB55kutDXzH7nw1GdJ_2__E_q81j2fZC6Qlh4Ntll10C9rEQk7AWDa.SNDQyZ1algFtH8iAC3b0Hg', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_ssf.handled_events VALUES ('ovOpPwsRUvsNN9JhpFIzC3qQi26Ra7IXdtWUOuBeoVQ', '2026-04-15 09:00:01.48+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('aHiOhFkMqUhp3o9fEhNKFTvhcOsMrfOvJMZ-17nmDr8', '2026-04-15 09:00:01.6+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('dj8E7uZRKspamt0gJj1fVa6hPqFYr-xrKlDRxn0hSZw', '2026-04-15 09:00:01.64+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('RhuHcrgLRKoz47c2CxzvOd1WRu24GzOb1RtTifiFeEw', '2026-04-15 09:00:01.7+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('7TKHwvBD9At_Lswkg1_KUcYIJos8GUUNeYNN-6tIwoc', '2026-04-15 09:00:01.86+00');
INSERT INTO sample_namespace_ssf.handled_events VALUES ('g7EPTwEt5oiuL8u-EY1dm3nMkofkn_ccdPDQxqLCnB0', '2026-04-15 09:00:01.88+00');
INSERT INTO sample_namespace_ssf.migrations VALUES (1, 1797850000000, 'CreateSigningKeys1797850000000');
INSERT INTO sample_namespace_ssf.migrations VALUES (2, 1797855000000, 'CreateStreams1797855000000');
INSERT INTO sample_namespace_ssf.origins VALUES ('eHPbeBe5roYch-BSqCjLTBljhBYhpWM9OI-tRMd6ps8', 6, '2026-01-15 09:00:01.84+00', '2026-01-15 09:00:01.84+00');
INSERT INTO sample_namespace_ssf.push_turns VALUES ('stream_94Yqq7PlSt1sRLREhgQWUg', NULL, '-infinity', '-infinity', 0);
INSERT INTO sample_namespace_ssf.push_turns VALUES ('stream_meIOTVIeWneBt7qkm15eDQ', NULL, '-infinity', '2026-12-25 05:38:31.510001+00', 0);
INSERT INTO sample_namespace_ssf.signing_keys VALUES ('RdvrcrGSIsuqGKwj9S3TruKNfdY3nIWj2HQfTBvdiio', 'RS256', '{"e": "AQAB", "n": "otCAYQuIzcAewAS8Cj656bVL8MiNbT3GgV2UlxnYSzW8ZF6_KzJbGK5ta8cWFxhDgCbJjKYPKdYMT2hEV01Y1Rakee2f_ODjCzDOqLL9YBuVZJdO_YbiMtUUkkDSm7dEOPyK8sxnunN-nB_REUE2tBe4uDyRXEAbOC0uLHG619tWhAQAdiNVzhganIAHTBB3ZEvRIp4mdIHtCVKW3T3-OR6i5MjUnijX5c8Ym8nG8euJvAmrvK6Z1B3EnvfqF4T9CMOY_4I1XmzFpVfmADKRH5sneoiHGNx9IVbTSBiJAAEoqsUT1N2sQ1RI9OtPL3pTd1k8_5aIzsQCQ6b8v8DHgw", "alg": "RS256", "kid": "RdvrcrGSIsuqGKwj9S3TruKNfdY3nIWj2HQfTBvdiio", "kty": "RSA", "use": "sig"}', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIn0..aJ0um8_eA-n8Ls4A.6Fk1IXOQcs0Ib80cL6aW8ZfbzRWtZJZBZO4uKp3MFTMr3DOXX2MxViWkpBvhCJT-1qlWKT1drWJJZWTWkt7fxd1oY_go5QCQwSIr0vC7G3-6q-DZ3bQ7lZN-ii-kObgFj_17YcWHfmHDMNTdaK9rXFHXVp_flHEuYxjw3qUvgjHZuCsnkslPupIj4iYDoZDDSbMbzR4ORFQnBjmUfIN-TtoKUhub0b1dddeFVAKqSMgGpbtu5p4MiPiRNQ8UCpTS94IanbUmx8TalRNQSu3JkNVfmQPxjKT2-uNevDueYCNHHvKC9YOUrU49n6SH-ZP6JJhg2N-nzxoZyANJYF1OGfffPSMyHFk8mPEQpCeUtUOImeXrGLevwd9hKAgY7x27bugzUzb_9DxJedcS0vn449P1AVZsDQ9wtvRZQdiITwEMWmshH-cAZJlG1H6LB2V22hOw2u9L49TPFOlSQVWDuDba2nOA3dfOMK8HggcpFtwVIaHyHHKkZFePiiZo7M3PicF3oEHbeVtJT2PywHBwaqWIXPcK_JCkeCGtH40HmO875cLEe2WIeaCqtm89qI6z6ISXLrJ-l-GQwhAizZr6OpBWXRT8sRjX9mLOt_BYl_rReiKg2zkPnn3PRoK3khVttIbh8wu7q4lyIv96TeaO8j-ERUkg8KInrwLssh9DZ1iS3DG1QjtypJ7T4mKMTWxfH-df5b_GMqOySzErgjRe8aiAUdh9ohiokg2dWee3BnKXhrHfKJMOCkKLi3nUfsfzc5CmyJRe1dGmePDDiAE_pGp4o7W__ljjzHiPlSTI8gxHaGI0-_DmSjmMwqgMfU4Jrur2Nke72Z94GhIbEsUnp7tUP1ppmAB5lMcJpRzEblOy10UA89Cv5e3Is_WX632weqUNF0dsm9WjtBy_7Pjt47y6_VnNwoWgBRCCkMZ7iuyCDYHSVbPSa41ektypQ7ASBBy81c7HIRPq85d1fzUhpRV2Iyi8vJydMW-OUonzGeJt_jXInKwo3C3Rx2TWvN-25MSilEDl2OZpZqDWZIa2i5JDRM33VOw0LQRVxifNxFm0mB6ma8urHjb4JcqWjZ8DqyELjk5jgW3MHytTQnkMS2fIvIbfgc5qpuejiSIQWPjwlTCSY6u7RdiAVGKcrJbm3L126xy1yDdVXYwFtVCxnZZ45GWh81CHM3mUVq8rZq-EpWAXr8N0nM3fqdThqNfduXUZNMQpiV7XTroFE358WBn7RkeLjNDOyZhjQURxcYuQPBIFaoKCxeIYI9TfXeRMiA6B2x5AO953R6tpOnVe4nh_bOsJTmU6Owm59dYxyhwPlALDwyeIXleREg3YHxGmFatDlQfhFalqzmBv9HpF_lZ9QU1daHW2lsHwZGG-qQPhViqOMcez_QOCis2WJMGf9-xJWrv8ciugIhuJiOqvAzFx59MpAvekfiJ9JGNc84cmENcIqiYq89wAGzbvfq6QU1PhILRGUCcwyskd8RTPEI4BQd9GrKI_yVCbmgWA1u0Fe7Zky8Zl4pO8fk-IRAIkh1hFL5CKGGGMWHdCRfuzUM0lsMM-afAY9AalqIKRjMhWFgomh6YLEBFsDDXls3ZADxiWcbrXr4T1BIRqQR2-mlbvjvzOVM5S38jgmV3g8DmpZMHPGCcuVNCTRzTNcV-gH1JeD4r5u6Wv1CW1rALKZmnnLETVBGUo82l9NOWVZIaAgfVc_GXuuxoXNPDyS2KaZO8LdSI64tCqaUYNya4kUZykKsZo5QWHT5TC_P5tztw35Eu-dzZdINwUgTDeDbNG6GnuoTJtj4d_Zr8XVyUaBV5icvBDq8EyqpUk37NhZoi28j5aohcUPdh5L1RxzJH-DZEvt6KkTL6esJD27c3MKLN6FisbWW4woy1BTUEIqv40Ctyxm7uOD-gh6tpyGUTL5Gwtxn1qHKJvje31Lo42y59BONMfU--lDt13v0oQQFQRM-Qi67eUkUWSA2Rg32qe83CoNvH8ZfbK8Io7pxscwJY2EzRMy2ig5SZtfjoQkk9nCQ2HqyWQyFI48zk5vO9Eo-fiWwKvKHdUgqYUX1KvKYxDeb-wS21TgFtC1nHAhRMUNQZ80pZt-fdBQy-288PGMFJ2VPmFUFtKg45gN-ZE9ngYZE8h1zhZWB0GYEdm9g.xwKgAI-8pbNhsFBEDIeulw', '1970-01-01 00:00:00+00', NULL);
INSERT INTO sample_namespace_ssf.streams VALUES ('stream_94Yqq7PlSt1sRLREhgQWUg', '["https://auth.sample.test","demo-resource-as"]', 'Missions of https://auth.sample.test for https://resource-as.sample.test', '{urn:missionbound:event:mission.activated,urn:missionbound:event:mission.suspended,urn:missionbound:event:mission.revoked,urn:missionbound:event:mission.completed,urn:missionbound:event:mission.expired,urn:missionbound:event:mission.superseded,urn:missionbound:event:mission.actor-revoked,urn:missionbound:event:heartbeat}', NULL, NULL, 'enabled', NULL, 6, 'c0obHk7B5vTjRkEHnstpWBvajLoEmcF1AHUGDNTwuec', NULL, '2026-12-25 05:38:30.478535+00');
INSERT INTO sample_namespace_ssf.streams VALUES ('stream_meIOTVIeWneBt7qkm15eDQ', '["https://auth.sample.test","demo-resource-server"]', 'Missions for https://api.sample.test', '{urn:missionbound:event:mission.activated,urn:missionbound:event:mission.suspended,urn:missionbound:event:mission.revoked,urn:missionbound:event:mission.completed,urn:missionbound:event:mission.expired,urn:missionbound:event:mission.superseded,urn:missionbound:event:mission.actor-revoked,urn:missionbound:event:heartbeat}', 'https://api.sample.test/ssf/events', NULL, 'enabled', NULL, 6, 'Zy_O91kTUrTHJsrUv3iFMREh0-5Rx71s8Vl3QAkmNB0', NULL, '2026-12-25 05:38:30.658635+00');
SELECT pg_catalog.setval('sample_namespace_authority.actors_number_seq', 1, false);
SELECT pg_catalog.setval('sample_namespace_authority.interactions_number_seq', 1, false);
SELECT pg_catalog.setval('sample_namespace_authority.migrations_id_seq', 2, true);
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
ALTER TABLE ONLY sample_namespace_authority.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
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
