CREATE TABLE stored_releases (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  next_version VARCHAR NOT NULL,
  directory VARCHAR,
  allowed VARCHAR NOT NULL
);

CREATE TABLE stored_api_changes (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  id VARCHAR NOT NULL,
  effect VARCHAR NOT NULL,
  kind VARCHAR NOT NULL,
  name VARCHAR NOT NULL,
  entry VARCHAR NOT NULL,
  summary VARCHAR NOT NULL,
  file_before VARCHAR,
  line_before INTEGER,
  text_before VARCHAR,
  file_after VARCHAR,
  line_after INTEGER,
  text_after VARCHAR,
  deep BOOLEAN NOT NULL,
  internal BOOLEAN NOT NULL,
  deprecated BOOLEAN NOT NULL,
  compiler VARCHAR
);
