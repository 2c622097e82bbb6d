-- These are NULL in the facts of earlier formats.
ALTER TABLE stored_files ADD COLUMN second_build BOOLEAN;
ALTER TABLE stored_declarations ADD COLUMN keyword VARCHAR;
ALTER TABLE stored_type_parameters ADD COLUMN modifiers VARCHAR;
ALTER TABLE stored_findings ADD COLUMN reached BOOLEAN;
ALTER TABLE stored_findings ADD COLUMN reached_at VARCHAR;

CREATE TABLE stored_directives (
  content BIGINT NOT NULL,
  line INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  value VARCHAR,
  text VARCHAR NOT NULL
);

CREATE TABLE stored_written_code (
  analysis_id BIGINT NOT NULL,
  evidence VARCHAR NOT NULL,
  file VARCHAR NOT NULL,
  hash VARCHAR NOT NULL,
  is_whole BOOLEAN NOT NULL
);

CREATE TABLE stored_usages (
  analysis_id BIGINT NOT NULL,
  evidence VARCHAR NOT NULL,
  file VARCHAR NOT NULL,
  line INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  role VARCHAR NOT NULL,
  target_package VARCHAR NOT NULL,
  target_file VARCHAR NOT NULL,
  target_scope VARCHAR,
  target_symbol VARCHAR NOT NULL,
  target_kind VARCHAR NOT NULL,
  target_line INTEGER NOT NULL,
  target_col INTEGER NOT NULL
);

-- Once for each version of the compiler. In a table of their own, the rows are never written again.
CREATE TABLE stored_library_declarations AS
SELECT NULL::VARCHAR AS compiler, NULL::VARCHAR AS file, * EXCLUDE (content) FROM stored_declarations LIMIT 0;
