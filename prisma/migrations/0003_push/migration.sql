CREATE TABLE target (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  kind text NOT NULL,
  url text,
  entity_id text NOT NULL,
  sealed_key text,
  is_default boolean NOT NULL DEFAULT false,
  from_environment boolean NOT NULL DEFAULT false,
  assumptions text NOT NULL,
  faults text,
  concurrency integer NOT NULL,
  rate double precision,
  wait_until timestamptz,
  catalogue_read_at timestamptz,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX ON target (is_default) WHERE is_default;
-- Two ledgers for one Graf.ly would send everything twice.
CREATE UNIQUE INDEX ON target (url, entity_id);

INSERT INTO target (id, name, kind, entity_id, is_default, assumptions, concurrency)
VALUES ('sandbox', 'Sandbox', 'sandbox', 'sandbox', true, '{}', 8);

CREATE TABLE push (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL REFERENCES batch,
  target_id text COLLATE "C" NOT NULL REFERENCES target ON DELETE CASCADE,
  signature_id integer NOT NULL,
  status text NOT NULL,
  reason text,
  last_position integer,
  resend_all boolean NOT NULL,
  resend_keys text[] NOT NULL,
  look_first boolean NOT NULL,
  prove boolean NOT NULL,
  documents integer NOT NULL,
  beyond_pilot integer NOT NULL DEFAULT 0,
  already integer NOT NULL DEFAULT 0,
  delivered integer NOT NULL DEFAULT 0,
  failed integer NOT NULL DEFAULT 0,
  changed integer NOT NULL DEFAULT 0,
  per_second double precision,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  ended_at timestamptz
);
CREATE INDEX ON push (batch_id, target_id, id);
CREATE UNIQUE INDEX ON push (batch_id) WHERE ended_at IS NULL;

CREATE TABLE push_problem (
  push_id integer NOT NULL REFERENCES push ON DELETE CASCADE,
  position integer NOT NULL,
  document_id integer NOT NULL,
  kind text NOT NULL,
  message text NOT NULL,
  PRIMARY KEY (push_id, position)
);

CREATE TABLE delivery (
  target_id text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  digest text,
  copies integer NOT NULL,
  grafly_id text,
  push_id integer,
  sending_digest text,
  sending_push_id integer,
  PRIMARY KEY (target_id, key)
) WITH (fillfactor = 80);

CREATE TABLE delivered_object (
  target_id text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  digest text NOT NULL,
  PRIMARY KEY (target_id, key)
);

CREATE TABLE proof (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL REFERENCES batch,
  target_id text COLLATE "C" NOT NULL REFERENCES target ON DELETE CASCADE,
  signature_id integer NOT NULL,
  reason text,
  articles integer NOT NULL,
  position integer NOT NULL DEFAULT -1,
  arrived integer NOT NULL DEFAULT 0,
  missing integer NOT NULL DEFAULT 0,
  duplicated integer NOT NULL DEFAULT 0,
  different integer NOT NULL DEFAULT 0,
  created_at timestamptz NOT NULL DEFAULT now(),
  ended_at timestamptz
);
CREATE UNIQUE INDEX ON proof (batch_id, target_id);

CREATE TABLE proof_problem (
  proof_id integer NOT NULL REFERENCES proof ON DELETE CASCADE,
  position integer NOT NULL,
  document_id integer NOT NULL,
  kind text NOT NULL,
  message text NOT NULL,
  PRIMARY KEY (proof_id, position)
);

CREATE TABLE catalogue_item (
  target_id text COLLATE "C" NOT NULL REFERENCES target ON DELETE CASCADE,
  kind text NOT NULL,
  id text COLLATE "C" NOT NULL,
  folded text NOT NULL,
  json text NOT NULL,
  PRIMARY KEY (target_id, kind, id)
);

CREATE TABLE catalogue_match (
  target_id text COLLATE "C" NOT NULL REFERENCES target ON DELETE CASCADE,
  key text COLLATE "C" NOT NULL,
  kind text NOT NULL,
  name text NOT NULL,
  folded text NOT NULL,
  object_digest text NOT NULL,
  state text NOT NULL,
  item_id text COLLATE "C",
  respelt boolean NOT NULL,
  candidate_ids text[] NOT NULL,
  decided_by text,
  PRIMARY KEY (target_id, key)
);

CREATE TABLE media_check (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL REFERENCES batch,
  created_at timestamptz NOT NULL DEFAULT now(),
  ended_at timestamptz
);
CREATE UNIQUE INDEX ON media_check (batch_id);

CREATE TABLE media_result (
  check_id integer NOT NULL REFERENCES media_check ON DELETE CASCADE,
  key text COLLATE "C" NOT NULL,
  verdict text NOT NULL,
  url text,
  reason text,
  host text,
  PRIMARY KEY (check_id, key)
);

-- The sandbox's own storage. Galley reaches it over HTTP, as it would a real Graf.ly.
CREATE TABLE sandbox_document (
  position bigserial PRIMARY KEY,
  entity_id text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  article_id text COLLATE "C",
  external_id text COLLATE "C" NOT NULL,
  title text NOT NULL,
  url text,
  facets jsonb NOT NULL,
  text text NOT NULL,
  received_at timestamptz NOT NULL DEFAULT now()
) WITH (toast_tuple_target = 8160);
ALTER TABLE sandbox_document ALTER text SET STORAGE EXTERNAL;
CREATE INDEX ON sandbox_document (entity_id, key);
CREATE INDEX ON sandbox_document (external_id);
CREATE INDEX ON sandbox_document (article_id);

CREATE TABLE sandbox_object (
  entity_id text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  id text NOT NULL,
  json text NOT NULL,
  received_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (entity_id, key)
);
