ALTER TABLE stored_analyses ADD COLUMN has_facts BOOLEAN DEFAULT false;

-- A run with --no-facts may link to an analysis that has them.
ALTER TABLE stored_run_packages ADD COLUMN has_facts BOOLEAN DEFAULT false;

-- The number of the declaration within its file.
ALTER TABLE stored_findings ADD COLUMN declaration INTEGER;
ALTER TABLE stored_changes ADD COLUMN declaration INTEGER;

-- `content` is a hash of a file's text and of what its names resolve to. The tables below have
-- their rows once for each.
CREATE TABLE stored_files (
  analysis_id BIGINT NOT NULL,
  file VARCHAR NOT NULL,
  format VARCHAR NOT NULL,
  export_style VARCHAR NOT NULL,
  lines INTEGER NOT NULL,
  hash VARCHAR NOT NULL,
  content BIGINT NOT NULL
);

CREATE TABLE stored_declarations (
  content BIGINT NOT NULL,
  number INTEGER NOT NULL,
  parent INTEGER,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  name VARCHAR,
  symbol VARCHAR NOT NULL,
  scope VARCHAR,
  kind VARCHAR NOT NULL,
  public BOOLEAN NOT NULL,
  optional BOOLEAN NOT NULL,
  readonly BOOLEAN NOT NULL,
  deprecated BOOLEAN NOT NULL,
  modifiers VARCHAR,
  type VARCHAR,
  overload INTEGER,
  in_literal BOOLEAN NOT NULL
);

CREATE TABLE stored_parameters (
  content BIGINT NOT NULL,
  declaration INTEGER NOT NULL,
  position INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  optional BOOLEAN NOT NULL,
  rest BOOLEAN NOT NULL,
  type VARCHAR
);

CREATE TABLE stored_type_parameters (
  content BIGINT NOT NULL,
  declaration INTEGER NOT NULL,
  position INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  bound VARCHAR,
  preset VARCHAR
);

CREATE TABLE stored_type_nodes (
  content BIGINT NOT NULL,
  number INTEGER NOT NULL,
  parent INTEGER,
  declaration INTEGER NOT NULL,
  line INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  role VARCHAR NOT NULL,
  text VARCHAR NOT NULL,
  is_input BOOLEAN NOT NULL
);

CREATE TABLE stored_type_references (
  content BIGINT NOT NULL,
  declaration INTEGER NOT NULL,
  type_node INTEGER NOT NULL,
  line INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  role VARCHAR NOT NULL,
  target_package VARCHAR,
  target_file VARCHAR,
  target_scope VARCHAR,
  target_symbol VARCHAR,
  target_kind VARCHAR
);

CREATE TABLE stored_diagnostics (
  analysis_id BIGINT NOT NULL,
  file VARCHAR NOT NULL,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  code VARCHAR NOT NULL,
  message VARCHAR NOT NULL,
  compiler_option VARCHAR,
  failing_value BOOLEAN
);
