-- Earlier runs did not count these, so theirs stay NULL.
ALTER TABLE stored_run_packages ADD COLUMN errors_before INTEGER;
ALTER TABLE stored_run_packages ADD COLUMN errors_after INTEGER;
ALTER TABLE stored_changes ADD COLUMN cause_file VARCHAR;
ALTER TABLE stored_changes ADD COLUMN cause_line INTEGER;
ALTER TABLE stored_changes ADD COLUMN cause_text VARCHAR;
ALTER TABLE stored_replays ADD COLUMN error_text VARCHAR;
