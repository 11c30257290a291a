-- A request for changes has a recipient and an answer. Each person has an inbox, and Galley can send mail.

ALTER TABLE decision
  ADD request_id integer,
  ADD recipient_id text,
  ADD recipient_role user_role,
  ADD answer text,
  ADD answerer_id text,
  ADD answerer_name text,
  ADD answered_at timestamptz;

-- Earlier requests go where a request without a recipient goes now.
UPDATE decision m SET request_id = act.first_id, recipient_role = coalesce((
    SELECT role FROM "user" WHERE removed_at IS NULL AND role <> 'editor' AND id <> m.actor_id
    ORDER BY role <> 'developer', role <> 'lead' LIMIT 1), 'admin')
FROM (
  SELECT id, min(id) OVER (PARTITION BY actor_id, created_at, comment) AS first_id
  FROM decision WHERE verdict = 'changes_requested'
) act WHERE m.id = act.id;
CREATE INDEX ON decision (request_id) WHERE request_id IS NOT NULL;

ALTER TABLE "user" ADD wants_digest boolean NOT NULL DEFAULT true;

CREATE TYPE inbox_kind AS ENUM ('request', 'reply', 'mention', 'assignment');

CREATE TABLE inbox_entry (
  id serial PRIMARY KEY,
  user_id text NOT NULL,
  kind inbox_kind NOT NULL,
  actor_name text NOT NULL,
  summary text NOT NULL,
  text text,
  link text,
  document_id integer,
  request_id integer,
  comment_id integer,
  created_at timestamptz NOT NULL DEFAULT now(),
  read_at timestamptz,
  awaits_digest boolean NOT NULL
);
CREATE INDEX ON inbox_entry (user_id, id);
CREATE INDEX inbox_entry_unread ON inbox_entry (user_id) WHERE read_at IS NULL;
CREATE INDEX inbox_entry_for_digest ON inbox_entry (id) WHERE awaits_digest;

CREATE TYPE mail_status AS ENUM ('waiting', 'sending', 'sent', 'failed', 'unsure', 'cancelled');

CREATE TABLE mail (
  id text PRIMARY KEY,
  address text NOT NULL,
  subject text NOT NULL,
  sealed_text text,
  link_hash text,
  digest_for text,
  status mail_status NOT NULL DEFAULT 'waiting',
  attempts integer NOT NULL DEFAULT 0,
  problem text,
  created_at timestamptz NOT NULL DEFAULT now(),
  due_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON mail (status, created_at);
