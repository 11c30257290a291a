CREATE TABLE comment (
  id serial PRIMARY KEY,
  document_id integer NOT NULL,
  pointer text,
  excerpt text,
  text text NOT NULL,
  actor_id text NOT NULL,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  removed_at timestamptz
);
CREATE INDEX ON comment (document_id);

CREATE TABLE assignment (
  id serial PRIMARY KEY,
  assignee_name text,
  actor_name text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE assigned_document (
  document_id integer NOT NULL,
  assignment_id integer NOT NULL,
  PRIMARY KEY (document_id, assignment_id)
);

-- Built from core functions alone, so that no extension is needed. Most labels are ASCII and skip the costly part.
CREATE FUNCTION fold_label(label text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN lower(CASE WHEN octet_length(label) = length(label) THEN left(label, 200)
  ELSE left(regexp_replace(normalize(left(label, 200), NFKD), '[\u0300-\u036f]', '', 'g'), 200) END);

CREATE FUNCTION label_words(label text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_tsvector(array_remove(
  string_to_array(translate(fold_label(label), '.,;:!?()[]/_-"''‘’“”«»', '                     '), ' '), ''));

-- Authors and taxonomies are few enough to be indexed as they are loaded. Media are indexed afterwards.
CREATE TABLE medium_entry (
  key text COLLATE "C" PRIMARY KEY,
  document_id integer NOT NULL,
  words tsvector NOT NULL,
  url_key text COLLATE "C"
);
CREATE INDEX ON medium_entry (url_key) WHERE url_key IS NOT NULL;
CREATE INDEX ON medium_entry USING gin (words);
CREATE INDEX shared_object_words ON shared_object USING gin (label_words(label))
  WHERE key < 'media.' OR key >= 'media/';
CREATE INDEX shared_object_authors ON shared_object ((fold_label(label) COLLATE "C"), key)
  WHERE key >= 'author:' AND key < 'author;';
CREATE INDEX shared_object_taxonomies ON shared_object ((fold_label(label) COLLATE "C"), key)
  WHERE key >= 'taxonomy.' AND key < 'taxonomy/';
