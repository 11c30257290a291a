-- A list in order of title can now test the common filters inside the index. Postgres does so only if it has `title` too.
DROP INDEX document_by_title;
CREATE INDEX document_by_title ON document ((title_order(title) COLLATE "C"), id)
  INCLUDE (title, batch_id, kind, standing, state, blocked);
