ALTER TABLE target
  ADD look_first boolean NOT NULL DEFAULT false,
  ADD lists_hidden boolean NOT NULL DEFAULT false;
ALTER TABLE delivery ADD was_lost boolean NOT NULL DEFAULT false;
ALTER TABLE proof ADD unsure integer NOT NULL DEFAULT 0;

CREATE TABLE doubted_send (
  target_id text NOT NULL REFERENCES target ON DELETE CASCADE,
  key text COLLATE "C" NOT NULL,
  push_id integer NOT NULL REFERENCES push ON DELETE CASCADE,
  due_at timestamptz NOT NULL,
  PRIMARY KEY (target_id, key)
);

-- A restore before this upgrade left the ledger just as far behind as a later one would.
UPDATE target SET look_first = true
WHERE url IS NOT NULL AND EXISTS (SELECT FROM audit WHERE action = 'backup.restore');

-- A read-back that found nothing at all does not show that anything is missing.
WITH blind AS (
  UPDATE proof SET missing = 0, ended_at = coalesce(ended_at, now()),
    reason = 'No article could be read back. Read back again to test whether read-back works on this target.'
  WHERE missing > 0 AND arrived + duplicated + different = 0 AND ended_at IS NOT NULL RETURNING id
)
DELETE FROM proof_problem WHERE proof_id IN (SELECT id FROM blind);

-- The audit log says who made the links that are open now.
ALTER TABLE one_time_link ADD issuer_id text;
UPDATE one_time_link l SET issuer_id = (
  SELECT a.actor_id FROM audit a WHERE CASE l.kind
    WHEN 'invitation' THEN a.action = 'person.invite' AND starts_with(a.summary, 'Invited ' || l.email || ' as ')
    WHEN 'reset' THEN a.action = 'person.password_link'
      AND a.summary = (SELECT 'Made a password link for ' || name FROM "user" WHERE email = l.email) END
  AND a.action IN ('person.invite', 'person.password_link') ORDER BY a.id DESC LIMIT 1);
DELETE FROM one_time_link WHERE issuer_id IN (SELECT id FROM "user" WHERE removed_at IS NOT NULL);

-- Folding now keeps the marks of scripts such as Thai and Japanese, so what was folded is made again.
UPDATE catalogue_item SET folded = '';
UPDATE catalogue_match SET object_digest = '';
TRUNCATE search_segment, search_posting, search_amendment;
UPDATE batch SET searchable = false, indexed_up_to = 0;
DO $$ BEGIN
  IF EXISTS (SELECT FROM batch) THEN
    PERFORM graphile_worker.add_job('index-batches', '{}', queue_name => 'search', job_key => 'index-batches');
  END IF;
END $$;
