-- No query chooses rows by these columns alone, and gathering their statistics was much of each ANALYZE.
ALTER TABLE document
  ALTER file SET STATISTICS 0,
  ALTER line SET STATISTICS 0,
  ALTER source_digest SET STATISTICS 0,
  ALTER title SET STATISTICS 0,
  ALTER layout SET STATISTICS 0,
  ALTER coverage SET STATISTICS 0,
  ALTER byline SET STATISTICS 0,
  ALTER digest SET STATISTICS 0,
  ALTER change_reason SET STATISTICS 0,
  ALTER decided_digest SET STATISTICS 0,
  ALTER title_mark SET STATISTICS 0,
  ALTER text_mark SET STATISTICS 0,
  ALTER address_mark SET STATISTICS 0;
ALTER TABLE shared_object ALTER path SET STATISTICS 0, ALTER priority SET STATISTICS 0;
ALTER TABLE change ALTER json SET STATISTICS 0;
