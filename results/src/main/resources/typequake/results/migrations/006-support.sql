CREATE TABLE stored_support (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  id VARCHAR NOT NULL,
  position INTEGER NOT NULL,
  compiler VARCHAR NOT NULL,
  setting VARCHAR NOT NULL,
  result VARCHAR NOT NULL,
  promised BOOLEAN NOT NULL,
  message VARCHAR,
  file VARCHAR,
  line INTEGER,
  code VARCHAR,
  roots VARCHAR,
  options VARCHAR,
  source_set VARCHAR
);
