CREATE TABLE task (
  id serial PRIMARY KEY,
  type text NOT NULL,
  key text NOT NULL,
  batch_id text COLLATE "C",
  label text NOT NULL,
  state text NOT NULL,
  done integer NOT NULL,
  total integer NOT NULL,
  failures integer NOT NULL DEFAULT 0,
  outcome text,
  ended_at timestamptz
);
CREATE INDEX task_ended_at_idx ON task (ended_at);
