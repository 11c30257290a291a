CREATE TYPE saved_upload_status AS ENUM ('reading', 'paused', 'read', 'failed', 'removing');
CREATE TYPE saved_file_kind AS ENUM ('page', 'file', 'redirect', 'broken');
CREATE TYPE match_outcome AS ENUM (
  'address', 'canonical', 'title', 'text', 'not_saved', 'no_address', 'broken_page', 'other_content'
);
CREATE TYPE fetch_state AS ENUM ('waiting', 'done', 'refused');

CREATE TABLE saved_site (
  id integer PRIMARY KEY CHECK (id = 1),
  asked integer NOT NULL DEFAULT 1,
  answered integer NOT NULL DEFAULT 0,
  version integer NOT NULL DEFAULT 1,
  model text,
  model_version integer NOT NULL DEFAULT 0,
  done integer NOT NULL DEFAULT 0,
  total integer NOT NULL DEFAULT 0,
  summary text
);

CREATE TABLE saved_upload (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  url text,
  size bigint NOT NULL,
  status saved_upload_status NOT NULL,
  failure text,
  items_read integer NOT NULL DEFAULT 0,
  bytes_read bigint NOT NULL DEFAULT 0,
  pages integer NOT NULL DEFAULT 0,
  files integer NOT NULL DEFAULT 0,
  broken integer NOT NULL DEFAULT 0,
  skipped integer NOT NULL DEFAULT 0,
  rate double precision,
  last_document integer NOT NULL DEFAULT 0,
  created_by_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE saved_file (
  id serial PRIMARY KEY,
  upload_id text COLLATE "C" NOT NULL,
  kind saved_file_kind NOT NULL,
  path text NOT NULL,
  url text NOT NULL,
  key text COLLATE "C" NOT NULL,
  picture_name text COLLATE "C",
  content_type text,
  bytes bytea,
  title text,
  fingerprint bigint,
  is_article boolean,
  target text,
  fault text
);
ALTER TABLE saved_file ALTER bytes SET STORAGE EXTERNAL, ALTER bytes SET STATISTICS 0;
CREATE INDEX ON saved_file (key);
CREATE INDEX ON saved_file (upload_id);
CREATE INDEX ON saved_file (kind, id);
CREATE INDEX ON saved_file (picture_name) WHERE picture_name IS NOT NULL;

CREATE TABLE saved_key (
  key bigint NOT NULL,
  file_id integer NOT NULL,
  fingerprint bigint NOT NULL,
  PRIMARY KEY (key, file_id)
);

CREATE TABLE saved_match (
  document_id integer PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  outcome match_outcome NOT NULL,
  url text,
  file_id integer,
  differences integer NOT NULL
);
CREATE INDEX ON saved_match (batch_id);

CREATE TABLE saved_claim (
  document_id integer NOT NULL,
  fingerprint bigint NOT NULL,
  PRIMARY KEY (document_id, fingerprint)
);
CREATE INDEX ON saved_claim (fingerprint);

CREATE TABLE saved_difference (
  document_id integer NOT NULL,
  signature text COLLATE "C" NOT NULL,
  label text NOT NULL,
  PRIMARY KEY (document_id, signature)
);
CREATE INDEX ON saved_difference (signature);

CREATE TABLE saved_furniture (
  signature text COLLATE "C" PRIMARY KEY,
  label text NOT NULL,
  furniture boolean NOT NULL,
  decided_by_name text NOT NULL
);

CREATE TABLE saved_fetch (
  id serial PRIMARY KEY,
  upload_id text COLLATE "C" NOT NULL,
  url text COLLATE "C" NOT NULL,
  host text NOT NULL,
  is_page boolean NOT NULL,
  redirects integer NOT NULL,
  state fetch_state NOT NULL DEFAULT 'waiting',
  UNIQUE (upload_id, url)
);
CREATE INDEX ON saved_fetch (upload_id, state, id);
