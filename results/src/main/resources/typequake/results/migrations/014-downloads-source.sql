ALTER TABLE stored_runs ADD COLUMN downloads_source VARCHAR;
