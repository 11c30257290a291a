-- Status columns become enums, so that the database refuses a value that Galley does not know.
CREATE TYPE batch_status AS ENUM ('ingesting', 'in_review', 'approved', 'pushing', 'pushed', 'failed', 'withdrawn');
CREATE TYPE document_kind AS ENUM ('article', 'stub', 'unreadable');
CREATE TYPE novelty AS ENUM ('new', 'changed', 'unchanged');
CREATE TYPE standing AS ENUM ('current', 'superseded', 'repeat', 'duplicate', 'conflict', 'withdrawn');
CREATE TYPE document_state AS ENUM ('pending', 'approved', 'changes_requested', 'excluded');
CREATE TYPE decision_via AS ENUM ('read', 'bulk', 'sample');
CREATE TYPE usage_role AS ENUM ('direct', 'carried', 'watched');
CREATE TYPE finding_level AS ENUM ('error', 'warning', 'gap', 'note');
CREATE TYPE user_role AS ENUM ('editor', 'lead', 'developer', 'admin');
CREATE TYPE link_kind AS ENUM ('setup', 'invitation', 'reset');
CREATE TYPE target_kind AS ENUM ('sandbox', 'staging', 'production');
CREATE TYPE push_status AS ENUM ('running', 'paused', 'cancelled', 'finished');
CREATE TYPE problem_kind AS ENUM ('refused', 'held', 'unsure', 'changed', 'missing', 'duplicated', 'different');
CREATE TYPE catalogue_kind AS ENUM ('author', 'category', 'genre', 'label', 'system_tag', 'tag', 'tag_type');
CREATE TYPE match_state AS ENUM ('doubtful', 'missing', 'matched', 'own');
CREATE TYPE media_outcome AS ENUM ('waiting', 'alive', 'dead', 'skipped', 'none');
CREATE TYPE gap_note_kind AS ENUM ('comment', 'resolution');
CREATE TYPE sample_purpose AS ENUM ('random', 'cover');

-- A column cannot change its type while a generated column or an index's condition compares it with text.
-- Dropping the two generated columns also drops their indexes.
ALTER TABLE document DROP state, DROP lapsed;
DROP INDEX document_kind_id_idx, document_novelty_id_idx, document_id_idx2;

-- One statement, so that the table is rewritten once. The rewrite fires no trigger, so the tallies stay right.
ALTER TABLE document
  ALTER kind TYPE document_kind USING kind::document_kind,
  ALTER novelty TYPE novelty USING novelty::novelty,
  ALTER standing TYPE standing USING standing::standing,
  ALTER decision TYPE document_state USING decision::document_state,
  ALTER decided_via TYPE decision_via USING decided_via::decision_via,
  -- A decision holds only for the content that it was made on, whoever writes to this row.
  ADD state document_state NOT NULL GENERATED ALWAYS AS (
    CASE WHEN decision IS NULL OR decided_digest <> digest OR (decision = 'approved' AND blocked)
      THEN 'pending' ELSE decision END
  ) STORED,
  ADD lapsed boolean NOT NULL GENERATED ALWAYS AS (
    decision IS NOT NULL AND (decided_digest <> digest OR (decision = 'approved' AND blocked))
  ) STORED;

CREATE INDEX document_by_state ON document (state, id) INCLUDE (batch_id, kind, standing);
CREATE INDEX document_lapsed ON document (id) WHERE lapsed;
CREATE INDEX ON document (kind, id) WHERE kind <> 'article';
CREATE INDEX ON document (novelty, id) WHERE novelty <> 'new';
CREATE INDEX document_replaced ON document (id) WHERE standing IN ('superseded', 'repeat');

ALTER TABLE batch ALTER status TYPE batch_status USING status::batch_status;
ALTER TABLE usage ALTER role TYPE usage_role USING role::usage_role;
ALTER TABLE finding ALTER level TYPE finding_level USING level::finding_level;
ALTER TABLE decision
  ALTER verdict TYPE document_state USING verdict::document_state,
  ALTER via TYPE decision_via USING via::decision_via;
ALTER TABLE state_tally
  ALTER kind TYPE document_kind USING kind::document_kind,
  ALTER standing TYPE standing USING standing::standing,
  ALTER novelty TYPE novelty USING novelty::novelty,
  ALTER state TYPE document_state USING state::document_state,
  ALTER via TYPE decision_via USING via::decision_via;
ALTER TABLE cause_tally ALTER level TYPE finding_level USING level::finding_level;
ALTER TABLE "user" ALTER role TYPE user_role USING role::user_role;
ALTER TABLE one_time_link
  ALTER kind TYPE link_kind USING kind::link_kind,
  ALTER role TYPE user_role USING role::user_role;
ALTER TABLE target ALTER kind TYPE target_kind USING kind::target_kind;
ALTER TABLE push ALTER status TYPE push_status USING status::push_status;
ALTER TABLE push_problem ALTER kind TYPE problem_kind USING kind::problem_kind;
ALTER TABLE proof_problem ALTER kind TYPE problem_kind USING kind::problem_kind;
ALTER TABLE catalogue_item ALTER kind TYPE catalogue_kind USING kind::catalogue_kind;
ALTER TABLE catalogue_match
  ALTER kind TYPE catalogue_kind USING kind::catalogue_kind,
  ALTER state TYPE match_state USING state::match_state;
ALTER TABLE media_result ALTER verdict TYPE media_outcome USING verdict::media_outcome;
ALTER TABLE gap_note ALTER kind TYPE gap_note_kind USING kind::gap_note_kind;
ALTER TABLE sample_pick ALTER purpose TYPE sample_purpose USING purpose::sample_purpose;
ALTER TABLE sample_member ALTER purpose TYPE sample_purpose USING purpose::sample_purpose;

-- The only change is the cast of the level, which `causes` holds as JSON.
CREATE OR REPLACE FUNCTION tally_documents() RETURNS trigger LANGUAGE plpgsql AS $$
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
      SELECT batch_id, c.key, (c.value->>0)::finding_level, state = 'excluded', year, sum(sign) AS documents,
        sum(sign * (c.value->1)::int) AS findings, sum(sign * (c.value->2)::int) AS fixable,
        sum(sign * (c.value->3)::int) AS safe
      FROM changed, jsonb_each(causes) c
      WHERE causes <> '{}' AND standing NOT IN ('superseded', 'repeat', 'withdrawn')
      GROUP BY 1, 2, 3, 4, 5
    ) sums WHERE (documents, findings, fixable, safe) <> (0, 0, 0, 0)
  $sql$, changed);
  RETURN NULL;
END $$;

-- These tables are written a row at a time, so a foreign key costs nothing that matters.
ALTER TABLE batch ADD FOREIGN KEY (signature_id) REFERENCES signature;
ALTER TABLE signature ADD FOREIGN KEY (batch_id) REFERENCES batch;
ALTER TABLE fix ADD FOREIGN KEY (batch_id) REFERENCES batch;
ALTER TABLE push ADD FOREIGN KEY (signature_id) REFERENCES signature;
ALTER TABLE proof ADD FOREIGN KEY (signature_id) REFERENCES signature;

-- Each index gets the name that Prisma expects, or one that says what it is for.
ALTER INDEX document_published_at_id_batch_id_kind_standing_idx RENAME TO document_by_date;
ALTER INDEX document_id_idx RENAME TO document_blocked;
ALTER INDEX document_batch_id_id_idx1 RENAME TO document_embedding;
ALTER INDEX target_is_default_idx RENAME TO target_one_default;
ALTER INDEX target_url_entity_id_idx RENAME TO target_url_entity_id_key;
ALTER INDEX push_batch_id_idx RENAME TO push_one_open;
ALTER INDEX proof_batch_id_target_id_idx RENAME TO proof_batch_id_target_id_key;
ALTER INDEX media_check_batch_id_idx RENAME TO media_check_batch_id_key;

ALTER TABLE batch_span RENAME TO batch_id_range;
ALTER INDEX batch_span_pkey RENAME TO batch_id_range_pkey;
ALTER TABLE search_posting RENAME places TO offsets;

-- A column loses its statistics with its type, and lists are planned badly without them.
ANALYZE document, usage, finding;
