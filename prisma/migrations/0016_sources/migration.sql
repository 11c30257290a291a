ALTER TABLE batch ADD source_choices text, ADD source_account text;
