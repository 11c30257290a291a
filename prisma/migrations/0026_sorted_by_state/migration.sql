-- People decide year by year, so a list of one state in order of date can lie far along the index by date.
-- Decided documents get an index of their own, which costs an ingest nothing. The others are told apart inside the index.
CREATE INDEX document_decided_by_date ON document (state, published_at, id) INCLUDE (batch_id, kind, standing)
  WHERE state <> 'pending';
DROP INDEX document_by_date;
CREATE INDEX document_by_date ON document (published_at, id) INCLUDE (batch_id, kind, standing, state);
