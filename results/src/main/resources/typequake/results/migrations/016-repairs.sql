-- One a line. NULL in older runs, which knew only node_modules/NAME.
ALTER TABLE stored_patches ADD COLUMN places VARCHAR;

ALTER TABLE stored_removed_options ADD COLUMN patched BOOLEAN;

CREATE TABLE stored_edits (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  clears INTEGER NOT NULL,
  file VARCHAR NOT NULL,
  hunks VARCHAR NOT NULL
);

CREATE TABLE stored_remedies (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  change_id VARCHAR NOT NULL,
  patch VARCHAR,
  advice VARCHAR
);

ALTER TABLE stored_run_packages ADD COLUMN project VARCHAR;
UPDATE stored_run_packages p SET project = coalesce(
  (SELECT max(site_project) FROM stored_changes c WHERE c.run_id = p.run_id AND c.package_key = p.package_key),
  (SELECT max(config) FROM stored_removed_options o WHERE o.run_id = p.run_id AND o.package_key = p.package_key))
WHERE is_project;
