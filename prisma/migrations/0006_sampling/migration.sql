-- Every draw stays on record, so that drawing again cannot hide what an earlier sample found.
CREATE TABLE sample_draw (
  id serial PRIMARY KEY,
  batch_id text COLLATE "C" NOT NULL REFERENCES batch,
  seed text NOT NULL,
  confidence double precision NOT NULL,
  defect_rate double precision NOT NULL,
  allowed_defects integer NOT NULL,
  population integer NOT NULL,
  last_fix_id integer NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON sample_draw (batch_id, id);

CREATE TABLE sample_pick (
  draw_id integer NOT NULL REFERENCES sample_draw,
  purpose text NOT NULL,
  document_id integer NOT NULL,
  covers text[] NOT NULL,
  PRIMARY KEY (draw_id, purpose, document_id)
);

-- The picks of each batch's latest draw, which lists and queues filter by. An article may serve both purposes.
CREATE TABLE sample_member (
  batch_id text COLLATE "C" NOT NULL,
  document_id integer NOT NULL,
  purpose text NOT NULL,
  PRIMARY KEY (batch_id, purpose, document_id)
);
CREATE INDEX ON sample_member (document_id);
