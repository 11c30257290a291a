-- Tables that are loaded in bulk have no foreign keys: documents are never deleted,
-- and the checks would cost more than the load itself. Those that are written once and read
-- only by key are spared most of autovacuum's work, which would otherwise compete with a load.

CREATE TABLE setting (name text PRIMARY KEY, value text NOT NULL);

CREATE TABLE audit (
  id serial PRIMARY KEY,
  created_at timestamptz NOT NULL DEFAULT now(),
  actor_id text,
  actor_name text NOT NULL,
  action text NOT NULL,
  summary text NOT NULL,
  batch_id text COLLATE "C",
  document_id integer,
  detail text
);
CREATE INDEX ON audit (batch_id, id);
CREATE INDEX ON audit (document_id) WHERE document_id IS NOT NULL;

CREATE TABLE upload_chunk (
  batch_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  bytes bytea NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (batch_id, position)
) WITH (autovacuum_vacuum_insert_threshold = -1, toast.autovacuum_vacuum_insert_threshold = -1);
ALTER TABLE upload_chunk ALTER bytes SET STORAGE EXTERNAL, ALTER bytes SET STATISTICS 0;

CREATE TABLE batch (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  status text NOT NULL,
  size bigint NOT NULL,
  sha256 text NOT NULL,
  created_by text NOT NULL,
  created_by_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  items_read integer NOT NULL DEFAULT 0,
  bytes_read bigint NOT NULL DEFAULT 0,
  failure text,
  comparison text,
  indexed_up_to integer NOT NULL DEFAULT 0,
  searchable boolean NOT NULL DEFAULT false,
  signature_id integer
);

CREATE TABLE batch_span (
  batch_id text COLLATE "C" NOT NULL,
  year smallint NOT NULL,
  first_id integer NOT NULL,
  last_id integer NOT NULL,
  PRIMARY KEY (batch_id, year)
);

CREATE TABLE read_note (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  refused boolean NOT NULL,
  file text NOT NULL,
  line integer NOT NULL,
  message text NOT NULL
);
CREATE INDEX ON read_note (batch_id, id);

CREATE TABLE document (
  id integer PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  kind text NOT NULL,
  key text COLLATE "C",
  legacy_id text COLLATE "C",
  file text NOT NULL,
  line integer NOT NULL,
  source_digest text,
  previous_id integer,
  novelty text NOT NULL,
  standing text NOT NULL,
  title text NOT NULL,
  published_at timestamptz,
  year smallint,
  layout text NOT NULL,
  coverage text NOT NULL,
  embeds text[] NOT NULL,
  byline text[] NOT NULL,
  causes jsonb NOT NULL,
  digest text NOT NULL,
  blocked boolean NOT NULL,
  change_reason text,
  decision_id integer,
  decision text,
  decided_digest text,
  decided_via text,
  decided_by text,
  assignee_id text,
  -- A decision holds only for the content that it was made on, whoever writes to this row.
  state text NOT NULL GENERATED ALWAYS AS (
    CASE WHEN decision IS NULL OR decided_digest <> digest OR (decision = 'approved' AND blocked)
      THEN 'pending' ELSE decision END
  ) STORED,
  lapsed boolean NOT NULL GENERATED ALWAYS AS (
    decision IS NOT NULL AND (decided_digest <> digest OR (decision = 'approved' AND blocked))
  ) STORED
);
-- An index answers by itself only for pages that have been vacuumed since their last change.
ALTER TABLE document SET (autovacuum_vacuum_scale_factor = 0.02);
CREATE INDEX ON document (batch_id, id);
-- These two hold what every list asks of a row, so that a long scan need not read the table.
CREATE INDEX ON document (state, id) INCLUDE (batch_id, kind, standing);
CREATE INDEX ON document (published_at) INCLUDE (id, batch_id, kind, standing);
CREATE INDEX ON document (key);
CREATE INDEX ON document (legacy_id);
CREATE INDEX ON document (id) WHERE blocked;
CREATE INDEX ON document (id) WHERE lapsed;
CREATE INDEX ON document (kind, id) WHERE kind <> 'article';
CREATE INDEX ON document (novelty, id) WHERE novelty <> 'new';
CREATE INDEX ON document (id) WHERE standing IN ('superseded', 'repeat');
CREATE INDEX ON document (batch_id, id) WHERE embeds <> '{}';
CREATE INDEX ON document (assignee_id, id) WHERE assignee_id IS NOT NULL;

-- Uncompressed and in line where it fits: compression was the largest cost of a load.
CREATE TABLE source (document_id integer PRIMARY KEY, text text NOT NULL)
  WITH (toast_tuple_target = 8160, autovacuum_vacuum_insert_threshold = -1);
ALTER TABLE source ALTER text SET STORAGE EXTERNAL, ALTER text SET STATISTICS 0, ALTER document_id SET STATISTICS 5;

CREATE TABLE shared_object (
  key text COLLATE "C" PRIMARY KEY,
  document_id integer NOT NULL,
  priority double precision NOT NULL,
  path text NOT NULL,
  label text NOT NULL,
  json text NOT NULL,
  source_json text,
  name_key text COLLATE "C",
  slug_key text COLLATE "C",
  refs text NOT NULL,
  faults text NOT NULL,
  dead_reason text
);
ALTER TABLE shared_object ALTER json SET STATISTICS 0, ALTER source_json SET STATISTICS 0,
  ALTER refs SET STATISTICS 0, ALTER faults SET STATISTICS 0;
CREATE INDEX ON shared_object (document_id);
CREATE INDEX ON shared_object (name_key) WHERE name_key IS NOT NULL;
CREATE INDEX ON shared_object (slug_key) WHERE slug_key IS NOT NULL;

CREATE TABLE usage (
  key text COLLATE "C" NOT NULL,
  document_id integer NOT NULL,
  role text NOT NULL,
  PRIMARY KEY (key, document_id) INCLUDE (role)
);
CREATE INDEX ON usage (document_id);

CREATE TABLE cause (key text COLLATE "C" PRIMARY KEY, rule text NOT NULL, title text NOT NULL);

CREATE TABLE finding (
  document_id integer NOT NULL,
  position integer NOT NULL,
  batch_id text COLLATE "C" NOT NULL,
  cause text COLLATE "C" NOT NULL,
  level text NOT NULL,
  fix_kinds text[] NOT NULL,
  safe boolean NOT NULL,
  json text NOT NULL,
  PRIMARY KEY (document_id, position)
);
ALTER TABLE finding ALTER json SET STATISTICS 0;
CREATE INDEX ON finding (cause, document_id);

CREATE TABLE recheck (document_id integer PRIMARY KEY, batch_id text COLLATE "C" NOT NULL, reason text NOT NULL);
CREATE INDEX ON recheck (batch_id);

CREATE TABLE fix (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C",
  cause text,
  kind text NOT NULL,
  answer text,
  label text NOT NULL,
  saved boolean NOT NULL DEFAULT false,
  actor_id text NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  undone_at timestamptz
);

CREATE TABLE change (
  id serial PRIMARY KEY,
  fix_id integer NOT NULL,
  document_id integer NOT NULL,
  cause text,
  json text NOT NULL
);
CREATE INDEX ON change (document_id);
CREATE INDEX ON change (fix_id);

CREATE TABLE fix_reach (
  batch_id text COLLATE "C" NOT NULL,
  fix_id integer NOT NULL,
  documents integer NOT NULL,
  PRIMARY KEY (batch_id, fix_id)
);
CREATE INDEX ON fix_reach (fix_id);

CREATE TABLE decision (
  id serial PRIMARY KEY,
  document_id integer NOT NULL,
  previous_id integer,
  verdict text NOT NULL,
  digest text NOT NULL,
  via text NOT NULL,
  comment text,
  actor_id text NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  undone_at timestamptz
);
CREATE INDEX ON decision (document_id);

CREATE TABLE signature (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  actor_id text NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  digest text NOT NULL,
  report text NOT NULL
);

CREATE TABLE signed_document (
  signature_id integer NOT NULL,
  position integer NOT NULL,
  document_id integer NOT NULL,
  key text COLLATE "C" NOT NULL,
  stub boolean NOT NULL,
  digest text NOT NULL,
  needs text[] NOT NULL,
  embeds text[] NOT NULL,
  related text[] NOT NULL,
  body text NOT NULL,
  PRIMARY KEY (signature_id, position)
) WITH (toast_tuple_target = 8160);
ALTER TABLE signed_document ALTER body SET STORAGE EXTERNAL, ALTER body SET STATISTICS 0;
CREATE INDEX ON signed_document (document_id);

CREATE TABLE signed_object (
  signature_id integer NOT NULL,
  key text COLLATE "C" NOT NULL,
  json text NOT NULL,
  PRIMARY KEY (signature_id, key)
);

CREATE UNLOGGED TABLE activity (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C",
  label text NOT NULL,
  done integer NOT NULL,
  total integer NOT NULL,
  updated_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE search_segment (first_id integer PRIMARY KEY, last_id integer NOT NULL);

CREATE TABLE search_posting (
  first_id integer NOT NULL,
  word bigint NOT NULL,
  places bytea NOT NULL,
  PRIMARY KEY (first_id, word)
) WITH (autovacuum_vacuum_insert_threshold = -1);
ALTER TABLE search_posting ALTER places SET STATISTICS 0, ALTER first_id SET STATISTICS 5, ALTER word SET STATISTICS 5;

CREATE TABLE search_amendment (
  word bigint NOT NULL,
  document_id integer NOT NULL,
  present boolean NOT NULL,
  PRIMARY KEY (word, document_id)
);
CREATE INDEX ON search_amendment (document_id);

-- Counts are kept as signed differences, appended by triggers and summed when read.
-- They cannot drift from the rows, and no two writers wait for one counter.
CREATE TABLE state_tally (
  id bigserial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  kind text NOT NULL,
  standing text NOT NULL,
  novelty text NOT NULL,
  state text NOT NULL,
  blocked boolean NOT NULL,
  lapsed boolean NOT NULL,
  via text,
  decided_by text,
  year smallint,
  documents integer NOT NULL
);
CREATE INDEX ON state_tally (batch_id);

CREATE TABLE cause_tally (
  id bigserial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  cause text COLLATE "C" NOT NULL,
  level text NOT NULL,
  excluded boolean NOT NULL,
  year smallint,
  documents integer NOT NULL,
  findings integer NOT NULL,
  fixable integer NOT NULL,
  safe integer NOT NULL
);
CREATE INDEX ON cause_tally (batch_id);

CREATE FUNCTION tally_documents() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  columns text := 'batch_id, kind, standing, novelty, state, blocked, lapsed, decided_via, decided_by, year, causes';
  changed text := format('SELECT %s, 1 AS sign FROM new_rows', columns);
BEGIN
  IF TG_OP = 'UPDATE' THEN
    changed := format('%s UNION ALL SELECT %s, -1 FROM old_rows', changed, columns);
  END IF;
  EXECUTE format($sql$
    WITH changed AS (%s), states AS (
      INSERT INTO state_tally
        (batch_id, kind, standing, novelty, state, blocked, lapsed, via, decided_by, year, documents)
      SELECT batch_id, kind, standing, novelty, state, blocked, lapsed, decided_via, decided_by, year, sum(sign)
      FROM changed GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 HAVING sum(sign) <> 0
    )
    INSERT INTO cause_tally (batch_id, cause, level, excluded, year, documents, findings, fixable, safe)
    SELECT * FROM (
      SELECT batch_id, c.key, c.value->>0, state = 'excluded', year, sum(sign) AS documents,
        sum(sign * (c.value->1)::int) AS findings, sum(sign * (c.value->2)::int) AS fixable,
        sum(sign * (c.value->3)::int) AS safe
      FROM changed, jsonb_each(causes) c
      WHERE causes <> '{}' AND standing NOT IN ('superseded', 'repeat', 'withdrawn')
      GROUP BY 1, 2, 3, 4, 5
    ) sums WHERE (documents, findings, fixable, safe) <> (0, 0, 0, 0)
  $sql$, changed);
  RETURN NULL;
END $$;

CREATE TRIGGER tally_inserts AFTER INSERT ON document REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_documents();
CREATE TRIGGER tally_updates AFTER UPDATE ON document REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_documents();
