-- A check keeps the stamp up to date, so a fix of dates no longer makes the sweep read every article again.
-- The re-check after an upgrade fills the new column.
ALTER TABLE document ADD COLUMN stamp bigint;
ALTER TABLE fingerprint DROP COLUMN stamp;
