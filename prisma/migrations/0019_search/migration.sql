-- The search index now holds beginnings, phrases and the objects' words, so it is built again.
DROP TABLE search_segment, search_posting, search_amendment;

CREATE TABLE search_segment (
  id serial PRIMARY KEY,
  first_id integer NOT NULL,
  last_id integer NOT NULL,
  patched integer[] NOT NULL,
  pair_rows integer NOT NULL
);

-- Uncompressed and in line where it fits, as the rows are packed already.
CREATE TABLE search_word (
  segment_id integer NOT NULL,
  start text COLLATE "C" NOT NULL,
  words bytea NOT NULL,
  PRIMARY KEY (segment_id, start)
) WITH (autovacuum_vacuum_insert_threshold = -1, toast_tuple_target = 8160);
ALTER TABLE search_word ALTER words SET STORAGE EXTERNAL, ALTER words SET STATISTICS 0,
  ALTER segment_id SET STATISTICS 5, ALTER start SET STATISTICS 5;

CREATE TABLE search_pair (
  segment_id integer NOT NULL,
  bucket integer NOT NULL,
  pairs bytea NOT NULL,
  PRIMARY KEY (segment_id, bucket)
) WITH (autovacuum_vacuum_insert_threshold = -1, toast_tuple_target = 8160);
ALTER TABLE search_pair ALTER pairs SET STORAGE EXTERNAL, ALTER pairs SET STATISTICS 0,
  ALTER segment_id SET STATISTICS 5, ALTER bucket SET STATISTICS 5;

CREATE TABLE search_stale (id bigserial PRIMARY KEY, document_id integer NOT NULL);
CREATE INDEX ON search_stale (document_id);

UPDATE batch SET searchable = false, indexed_up_to = 0;
DO $$ BEGIN
  IF EXISTS (SELECT FROM batch) THEN
    PERFORM graphile_worker.add_job('index-batches', '{}', queue_name => 'search', job_key => 'index-batches');
  END IF;
END $$;

-- Folding now spells out letters such as "œ" and "ł", and drops invisible characters.
CREATE OR REPLACE FUNCTION fold_label(label text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN lower(CASE WHEN octet_length(label) = length(label) THEN left(label, 200)
  ELSE left(replace(replace(replace(replace(replace(replace(replace(replace(
    translate(
      regexp_replace(normalize(left(label, 200), NFKD), '[\u0300-\u036f\u00ad\u200b-\u200f\u2060\ufeff]', '', 'g'),
      'łŁøØđĐðÐħĦı', 'llooddddhhi'),
    'ß', 'ss'), 'ẞ', 'ss'), 'œ', 'oe'), 'Œ', 'oe'), 'æ', 'ae'), 'Æ', 'ae'), 'þ', 'th'), 'Þ', 'th'), 200) END);
REINDEX INDEX shared_object_words;
REINDEX INDEX shared_object_authors;
REINDEX INDEX shared_object_taxonomies;
UPDATE catalogue_item SET folded = '';
UPDATE catalogue_match SET object_digest = '';

-- Lists sort by these two. Each ends in the id, so that a page can start at any document.
CREATE FUNCTION title_order(title text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN fold_label(left(ltrim(title, ' "''“”‘’„«»‹›¿¡([.…'), 80));
CREATE INDEX document_by_title ON document ((title_order(title) COLLATE "C"), id);

DROP INDEX document_by_date;
CREATE INDEX document_by_date ON document (published_at, id) INCLUDE (batch_id, kind, standing);
