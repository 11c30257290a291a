-- Rows and queries are cut into words by the same function, so they cannot disagree.
CREATE FUNCTION audit_words(text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN to_tsvector('simple', regexp_replace(
  regexp_replace(normalize(left($1, 4000), NFKD), '[\u0300-\u036f]', '', 'g'),
  '[[:punct:]\u00ab\u00bb\u2010-\u2027]', ' ', 'g'
));

ALTER TABLE audit ADD words tsvector GENERATED ALWAYS AS (audit_words(actor_name || ' ' || summary)) STORED;
CREATE INDEX ON audit USING gin (words);
CREATE INDEX ON audit (action, id);
CREATE INDEX ON audit (actor_id, id);
CREATE INDEX ON audit (created_at);
