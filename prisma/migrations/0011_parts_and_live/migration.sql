-- A batch can be signed in parts, so several of its signatures can be in force.
ALTER TABLE signature
  ADD partial boolean NOT NULL DEFAULT false,
  ADD in_force boolean NOT NULL DEFAULT true,
  ADD part_ids integer[],
  ADD taken_back integer NOT NULL DEFAULT 0;
UPDATE signature g SET part_ids = ARRAY[id], in_force = EXISTS (SELECT FROM batch WHERE signature_id = g.id);
ALTER TABLE signature ALTER part_ids SET NOT NULL;
CREATE INDEX ON signature (batch_id);

-- The ledger knows an article by its body alone, so that a corrected author does not make it a new version.
-- A stub is nothing but its objects, so they still count for a stub.
ALTER TABLE signed_document RENAME digest TO approved_digest;
ALTER TABLE signed_document
  ADD digest text NOT NULL GENERATED ALWAYS AS (CASE WHEN stub THEN approved_digest ELSE md5(body) END) STORED,
  ADD taken_back_at timestamptz;
ANALYZE signed_document;

ALTER TABLE delivery ADD live_since timestamptz;
UPDATE delivery l SET sending_digest = s.digest
FROM signed_document s WHERE s.key = l.key AND s.approved_digest = l.sending_digest;
-- The time of each send was not kept. The start of its push is the nearest that is known.
UPDATE delivery l SET digest = s.digest,
  live_since = CASE WHEN l.copies > 0 THEN (SELECT created_at FROM push WHERE id = l.push_id) END
FROM signed_document s WHERE s.key = l.key AND s.approved_digest = l.digest;

WITH same AS (
  DELETE FROM push_problem p USING push, signed_document s, delivery l
  WHERE p.kind = 'changed' AND push.id = p.push_id
    AND (s.signature_id, s.position) = (push.signature_id, p.position)
    AND (l.target_id, l.key, l.digest) = (push.target_id, s.key, s.digest) AND coalesce(l.push_id, 0) < push.id
  RETURNING p.push_id
)
UPDATE push SET changed = changed - documents_now_same, already = already + documents_now_same
FROM (SELECT push_id, count(*) AS documents_now_same FROM same GROUP BY 1) counted WHERE id = push_id;

ALTER TYPE problem_kind ADD VALUE 'withheld';
ALTER TABLE push ADD withheld integer NOT NULL DEFAULT 0;

CREATE TYPE by_hand_kind AS ENUM ('takedown', 'put_back', 'article', 'author', 'medium', 'taxonomy');

CREATE TABLE by_hand_item (
  id serial PRIMARY KEY,
  target_id text COLLATE "C" NOT NULL REFERENCES target ON DELETE CASCADE,
  key text COLLATE "C" NOT NULL,
  kind by_hand_kind NOT NULL,
  document_id integer NOT NULL,
  title text NOT NULL,
  reason text,
  delivered_digest text,
  wanted text,
  differences text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  done_at timestamptz,
  done_by_name text
);
CREATE INDEX ON by_hand_item (key);
CREATE INDEX by_hand_item_open ON by_hand_item (target_id, kind, id) WHERE done_at IS NULL;
CREATE INDEX by_hand_item_done ON by_hand_item (target_id, kind, id) WHERE done_at IS NOT NULL;

-- Keys whose items may be out of date. A key can be here twice, so that no writer waits for another.
CREATE TABLE by_hand_queue (id bigserial PRIMARY KEY, key text COLLATE "C" NOT NULL);

-- Triggers fill the queue, so that no way of changing an article, an object or the ledger can forget it.
CREATE FUNCTION queue_by_hand_documents() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM signature) THEN
    RETURN NULL;
  ELSIF TG_OP = 'INSERT' THEN
    INSERT INTO by_hand_queue (key) SELECT n.key FROM new_rows n
    WHERE (SELECT true FROM delivery WHERE target_id = ANY(ARRAY(SELECT id FROM target)) AND key = n.key LIMIT 1);
  ELSE
    -- An exclusion is queued even without a ledger entry, as a push may write one before this commits.
    INSERT INTO by_hand_queue (key) SELECT DISTINCT key FROM (
      SELECT key, excluded FROM (
        SELECT id, key, digest, standing, state = 'excluded' AS excluded FROM new_rows UNION ALL
        SELECT id, key, digest, standing, state = 'excluded' FROM old_rows) versions
      GROUP BY id, key, digest, standing, excluded HAVING count(*) = 1) n
    WHERE key IS NOT NULL AND (excluded
      OR (SELECT true FROM delivery WHERE target_id = ANY(ARRAY(SELECT id FROM target)) AND key = n.key LIMIT 1));
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER by_hand_inserts AFTER INSERT ON document REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION queue_by_hand_documents();
CREATE TRIGGER by_hand_updates AFTER UPDATE ON document REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION queue_by_hand_documents();

CREATE FUNCTION queue_by_hand_objects() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM signature) THEN
    INSERT INTO by_hand_queue (key) SELECT n.key FROM objects n
    WHERE (SELECT true FROM delivered_object WHERE target_id = ANY(ARRAY(SELECT id FROM target)) AND key = n.key LIMIT 1);
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER by_hand_inserts AFTER INSERT ON shared_object REFERENCING NEW TABLE AS objects
  FOR EACH STATEMENT EXECUTE FUNCTION queue_by_hand_objects();
CREATE TRIGGER by_hand_deletes AFTER DELETE ON shared_object REFERENCING OLD TABLE AS objects
  FOR EACH STATEMENT EXECUTE FUNCTION queue_by_hand_objects();

CREATE FUNCTION queue_by_hand_delivered_objects() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO by_hand_queue (key) SELECT n.key FROM new_rows n
  WHERE n.digest <> (SELECT md5(json) FROM shared_object WHERE key = n.key);
  RETURN NULL;
END $$;
CREATE TRIGGER by_hand_inserts AFTER INSERT ON delivered_object REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION queue_by_hand_delivered_objects();

-- Whether this version of the article is the one that counts, and is approved as it was signed.
CREATE FUNCTION is_wanted_version(article text, version text) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN EXISTS (
    SELECT FROM (SELECT id, digest, standing, state FROM document WHERE key = article COLLATE "C" OFFSET 0) d
    WHERE d.standing = 'current' AND d.state = 'approved' AND (
      SELECT bool_or(s.approved_digest = d.digest AND s.digest = version) FROM signed_document s WHERE s.document_id = d.id));
END $$;

-- Also keeps `live_since`, whichever statement records the arrival.
CREATE FUNCTION note_arrival() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' AND (OLD.copies, OLD.digest) IS NOT DISTINCT FROM (NEW.copies, NEW.digest) THEN
    RETURN NEW;
  END IF;
  NEW.live_since := CASE WHEN NEW.copies > 0 THEN coalesce(NEW.live_since, now()) END;
  IF (TG_OP = 'UPDATE' AND OLD.copies > 0) OR (NEW.copies > 0 AND NOT is_wanted_version(NEW.key, NEW.digest)) THEN
    INSERT INTO by_hand_queue (key) VALUES (NEW.key);
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER note_arrival BEFORE INSERT OR UPDATE ON delivery FOR EACH ROW EXECUTE FUNCTION note_arrival();

CREATE FUNCTION forget_by_hand_items() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM by_hand_item i USING old_rows o WHERE i.key = o.key AND i.target_id = o.target_id;
  RETURN NULL;
END $$;
CREATE TRIGGER by_hand_deletes AFTER DELETE ON delivery REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION forget_by_hand_items();
CREATE TRIGGER by_hand_deletes AFTER DELETE ON delivered_object REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION forget_by_hand_items();

INSERT INTO by_hand_queue (key)
SELECT key FROM delivery WHERE copies > 0 AND NOT is_wanted_version(key, digest)
UNION SELECT key FROM delivered_object l JOIN shared_object o USING (key) WHERE l.digest <> md5(o.json);
