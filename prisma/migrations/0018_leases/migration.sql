-- A lease lasts for seconds, so nothing is lost if a crash empties the table.
CREATE UNLOGGED TABLE lease (
  user_id text NOT NULL,
  desk_id text NOT NULL,
  document_id integer NOT NULL,
  open boolean NOT NULL,
  expires_at timestamptz NOT NULL,
  PRIMARY KEY (user_id, desk_id, document_id)
);

ALTER TABLE batch ADD file_name text;

-- For a batch's progress by person. A load or a bulk decision adds nothing to either index.
CREATE INDEX document_waiting ON document (batch_id, assignee_id)
  WHERE assignee_id IS NOT NULL AND state = 'pending' AND kind = 'article'
    AND standing NOT IN ('superseded', 'repeat', 'withdrawn');
CREATE INDEX decision_read ON decision (created_at) WHERE via = 'read';
