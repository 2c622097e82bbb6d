-- DuckDB adds no column with a constraint, so the new ones all admit NULL.

ALTER TABLE stored_runs ADD COLUMN as_of DATE;
ALTER TABLE stored_runs ADD COLUMN quick BOOLEAN DEFAULT false;
-- The sources as JSON, with absolute paths, for a later run of the same corpus.
ALTER TABLE stored_runs ADD COLUMN selection VARCHAR;

ALTER TABLE stored_findings ADD COLUMN shape VARCHAR;

-- Format 1 tells the evidence by the project that replays a change.
CREATE TABLE changes_with_evidence AS
SELECT c.*,
  CASE
    WHEN c.kind = 'meaning' THEN 'generated'
    WHEN y.consumer IS NOT NULL THEN
      CASE WHEN regexp_full_match(y.consumer, '((import |///)[^\n]*\n)+') THEN 'imports' ELSE 'generated' END
    WHEN starts_with(c.cause, 'the removed option ') OR ends_with(c.cause, ' does not parse') THEN 'imports'
    WHEN c.kind = 'declaration' OR starts_with(y.roots, 'entries.') THEN 'declarations'
    WHEN y.roots IS NULL THEN 'generated'
    ELSE 'tests'
  END AS evidence,
  coalesce(c.code, c.cause) AS topic,
  NULL::VARCHAR AS library_declaration
FROM stored_changes c
LEFT JOIN stored_replays y ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id;
DROP TABLE stored_changes;
ALTER TABLE changes_with_evidence RENAME TO stored_changes;

CREATE TABLE stored_removed_options (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  config VARCHAR NOT NULL,
  compiler_option VARCHAR NOT NULL,
  code VARCHAR NOT NULL,
  message VARCHAR NOT NULL
);
