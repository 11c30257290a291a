-- A gap's resolution is part of the policy, in the table `setting`. These hold what people say about it.
CREATE TABLE gap (cause text COLLATE "C" PRIMARY KEY, owner_id text, ticket_url text);

CREATE TABLE gap_note (
  id serial PRIMARY KEY,
  cause text COLLATE "C" NOT NULL,
  kind text NOT NULL,
  text text NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON gap_note (cause, id);

-- Signed differences, like the other tallies. An archive fills the format's fields in few distinct ways.
CREATE TABLE coverage_tally (
  id bigserial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL,
  coverage text COLLATE "C" NOT NULL,
  documents integer NOT NULL
);
CREATE INDEX ON coverage_tally (batch_id);

CREATE FUNCTION tally_coverage() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changed text := 'SELECT batch_id, kind, standing, coverage, 1 AS sign FROM new_rows';
BEGIN
  IF TG_OP = 'UPDATE' THEN
    changed := changed || ' UNION ALL SELECT batch_id, kind, standing, coverage, -1 FROM old_rows';
  END IF;
  EXECUTE format($sql$
    INSERT INTO coverage_tally (batch_id, coverage, documents)
    SELECT batch_id, coverage, sum(sign) FROM (%s) changed
    WHERE kind <> 'unreadable' AND standing NOT IN ('superseded', 'repeat', 'withdrawn')
    GROUP BY 1, 2 HAVING sum(sign) <> 0
  $sql$, changed);
  RETURN NULL;
END $$;

CREATE TRIGGER coverage_inserts AFTER INSERT ON document REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_coverage();
CREATE TRIGGER coverage_updates AFTER UPDATE ON document REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_coverage();
