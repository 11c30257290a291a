-- An exclusion and a request for changes no longer lapse, and belong to the article in every batch.

ALTER TABLE document
  ADD rival_id integer,
  ADD twin_id integer,
  ADD title_mark text COLLATE "C",
  ADD text_mark text COLLATE "C",
  ADD address_mark text COLLATE "C";
ALTER TABLE decision ADD rival_id integer, ADD lifts boolean NOT NULL DEFAULT false;
ALTER TABLE fix ADD object_key text COLLATE "C";
ALTER TABLE batch ADD replaces_id text COLLATE "C";

CREATE TYPE identity_verdict AS ENUM ('different', 'replaces');

CREATE TABLE identity_answer (
  id serial PRIMARY KEY,
  document_id integer NOT NULL,
  key text COLLATE "C" NOT NULL,
  other_key text COLLATE "C" NOT NULL,
  verdict identity_verdict NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON identity_answer (key);

CREATE TABLE stranded_edit (
  document_id integer NOT NULL,
  fix_id integer NOT NULL,
  passages text NOT NULL,
  kept boolean NOT NULL,
  seen_by text,
  PRIMARY KEY (document_id, fix_id)
);

CREATE TABLE kept_article (
  batch_id text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  actor_name text NOT NULL,
  PRIMARY KEY (batch_id, key)
);

UPDATE fix f SET object_key = o.key
FROM change c JOIN shared_object o ON o.document_id = c.document_id
WHERE f.kind = 'edit' AND c.fix_id = f.id AND starts_with(c.json, '{"pointer":"' || o.path || '/');
CREATE INDEX ON fix (object_key) WHERE object_key IS NOT NULL;

-- A record that repeats or clashes with another is not a revision of it.
UPDATE document d SET rival_id = clash.rival_id
FROM (
  SELECT d.id, coalesce(min(r.id) FILTER (WHERE r.batch_id = d.batch_id), max(r.id)) AS rival_id
  FROM document d JOIN document r ON r.key = d.key AND r.id < d.id
  WHERE d.standing <> 'current' AND d.previous_id IS NULL
    AND (r.batch_id = d.batch_id OR (r.legacy_id <> d.legacy_id AND r.standing NOT IN ('withdrawn', 'duplicate', 'conflict')))
  GROUP BY d.id
) clash WHERE d.id = clash.id;

UPDATE decision m SET rival_id = d.rival_id FROM document d WHERE d.id = m.document_id AND d.rival_id IS NOT NULL;

-- A person lifted an objection knowingly if it still held, or if the desk showed it to them.
UPDATE decision m SET lifts = true FROM decision p
WHERE p.id = m.previous_id AND p.verdict IN ('excluded', 'changes_requested') AND m.verdict <> 'excluded'
  AND (m.via = 'read' OR (m.via = 'bulk' AND m.digest = p.digest));

-- The triggers count this update, so the tallies are right before the generated columns change below.
WITH objection AS (
  SELECT DISTINCT ON (d.id) d.id AS document_id, d.state AS was, m.id, m.verdict, m.via, m.actor_id, m.actor_name
  FROM decision m JOIN document made ON made.id = m.document_id JOIN document d ON d.key = made.key
  WHERE m.verdict IN ('excluded', 'changes_requested') AND m.undone_at IS NULL
    AND (d.id = made.id OR d.decision_id = m.id
      OR (d.rival_id IS NULL AND made.rival_id IS NULL AND (d.legacy_id <> made.legacy_id) IS NOT TRUE))
    AND NOT EXISTS (
      SELECT FROM document lifted JOIN decision l ON l.document_id = lifted.id
      WHERE lifted.key = made.key AND l.lifts AND l.undone_at IS NULL AND l.id > m.id
        AND l.rival_id IS NOT DISTINCT FROM m.rival_id)
  ORDER BY d.id, m.verdict = 'excluded' DESC, m.id DESC
), restored AS (
  UPDATE document d SET decision_id = o.id, decision = o.verdict, decided_digest = d.digest,
    decided_via = o.via, decided_by = o.actor_id
  FROM objection o WHERE d.id = o.document_id
  RETURNING d.id, d.batch_id, d.standing, o.was, o.verdict, o.actor_name
)
INSERT INTO audit (actor_name, action, summary, batch_id, document_id)
SELECT 'Galley', 'decision.restore',
  format('Restored %s’s %s, which had lapsed', actor_name,
    CASE verdict WHEN 'excluded' THEN 'exclusion' ELSE 'request for changes' END),
  batch_id, id
FROM restored WHERE was <> verdict AND standing NOT IN ('superseded', 'repeat', 'withdrawn');

-- What is left are objections that a person lifted on another revision.
UPDATE document SET decision_id = NULL, decision = NULL, decided_digest = NULL, decided_via = NULL, decided_by = NULL
WHERE lapsed AND decision <> 'approved';

ALTER TABLE document DROP state, DROP lapsed;
ALTER TABLE document
  -- An approval holds only for the content that it was given for, whoever writes to this row.
  ADD state document_state NOT NULL GENERATED ALWAYS AS (
    CASE WHEN decision IS NULL OR (decision = 'approved' AND (decided_digest <> digest OR blocked))
      THEN 'pending' ELSE decision END
  ) STORED,
  ADD lapsed boolean NOT NULL GENERATED ALWAYS AS (
    decision IS NOT NULL AND decision = 'approved' AND (decided_digest <> digest OR blocked)
  ) STORED;
CREATE INDEX document_by_state ON document (state, id) INCLUDE (batch_id, kind, standing);
CREATE INDEX document_lapsed ON document (id) WHERE lapsed;
ANALYZE document;

-- In the queue of uploads, so that no new upload is compared with documents that have no marks yet.
SELECT graphile_worker.add_job('mark-documents', '{}'::json, queue_name => 'ingest')
WHERE EXISTS (SELECT FROM document);
