ALTER TABLE stored_changes ADD COLUMN site_project VARCHAR;
ALTER TABLE stored_changes ADD COLUMN site_file VARCHAR;
ALTER TABLE stored_changes ADD COLUMN site_line INTEGER;
ALTER TABLE stored_changes ADD COLUMN site_col INTEGER;
ALTER TABLE stored_changes ADD COLUMN site_text VARCHAR;

CREATE TABLE stored_patches (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  dependency VARCHAR NOT NULL,
  dependency_version VARCHAR NOT NULL,
  clears INTEGER NOT NULL,
  file VARCHAR NOT NULL,
  text_before VARCHAR NOT NULL,
  text_after VARCHAR NOT NULL
);
