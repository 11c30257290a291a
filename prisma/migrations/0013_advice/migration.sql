-- Filled by the re-check that follows an upgrade.
ALTER TABLE finding ADD COLUMN advised text;
CREATE INDEX finding_advised ON finding (document_id) WHERE advised IS NOT NULL;

CREATE TABLE document_fact (
  document_id integer NOT NULL,
  topic text COLLATE "C" NOT NULL,
  json text NOT NULL,
  PRIMARY KEY (document_id, topic)
);

CREATE TABLE pending_work (
  batch_id text COLLATE "C" NOT NULL,
  topic text NOT NULL,
  documents integer NOT NULL,
  PRIMARY KEY (batch_id, topic)
);

CREATE TABLE fingerprint (
  document_id integer PRIMARY KEY,
  change_id integer NOT NULL,
  story bigint,
  stamp bigint,
  passages bigint[] NOT NULL
);
CREATE INDEX fingerprint_story_idx ON fingerprint (story);

CREATE TABLE declined_advice (
  key text COLLATE "C" PRIMARY KEY,
  actor_name text NOT NULL
);
