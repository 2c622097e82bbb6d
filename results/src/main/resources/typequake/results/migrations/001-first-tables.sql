-- No table has a key or an index: the one writer keeps rows unique, and keys slow down appends.

CREATE TABLE stored_runs (
  id INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  started_at TIMESTAMP NOT NULL,
  finished_at TIMESTAMP,
  compiler VARCHAR NOT NULL,
  options VARCHAR NOT NULL,
  corpus VARCHAR NOT NULL,
  tool_version VARCHAR NOT NULL,
  side_before VARCHAR,
  side_after VARCHAR
);

CREATE TABLE stored_rules (
  id VARCHAR NOT NULL,
  version VARCHAR NOT NULL,
  family VARCHAR NOT NULL,
  severity VARCHAR NOT NULL,
  summary VARCHAR NOT NULL,
  page VARCHAR NOT NULL,
  last_run_id INTEGER NOT NULL
);

CREATE TABLE stored_run_rules (
  run_id INTEGER NOT NULL,
  rule VARCHAR NOT NULL,
  rule_version VARCHAR NOT NULL
);

CREATE TABLE stored_run_packages (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  name VARCHAR NOT NULL,
  version VARCHAR NOT NULL,
  requested VARCHAR,
  directory VARCHAR,
  downloads BIGINT,
  analysis_id BIGINT NOT NULL,
  reused BOOLEAN NOT NULL
);

CREATE TABLE stored_dependencies (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  dependency VARCHAR NOT NULL,
  dependency_version VARCHAR NOT NULL,
  via VARCHAR
);

-- A key has several rows after a fresh run, a retry or a new rule. The newest is the one reused.
CREATE TABLE stored_analyses (
  id BIGINT NOT NULL,
  analysis_key VARCHAR,
  status VARCHAR NOT NULL,
  reason VARCHAR,
  used_node_types BOOLEAN NOT NULL,
  entry_points INTEGER NOT NULL,
  files INTEGER NOT NULL,
  lines INTEGER NOT NULL,
  declarations INTEGER NOT NULL,
  type_errors INTEGER NOT NULL
);

-- Analyses of one key share a result_id for as long as the rule's version stays the same.
CREATE TABLE stored_rule_results (
  analysis_id BIGINT NOT NULL,
  rule VARCHAR NOT NULL,
  rule_version VARCHAR NOT NULL,
  result_id BIGINT NOT NULL,
  proven INTEGER NOT NULL,
  undecided INTEGER NOT NULL,
  refuted INTEGER NOT NULL,
  silenced INTEGER NOT NULL,
  failure VARCHAR
);

CREATE TABLE stored_findings (
  result_id BIGINT NOT NULL,
  id VARCHAR NOT NULL,
  severity VARCHAR NOT NULL,
  file VARCHAR NOT NULL,
  line INTEGER NOT NULL,
  col INTEGER NOT NULL,
  length INTEGER NOT NULL,
  symbol VARCHAR NOT NULL,
  message VARCHAR NOT NULL,
  fix VARCHAR NOT NULL,
  proof VARCHAR NOT NULL,
  doubt VARCHAR,
  compiler_option VARCHAR,
  failing_value BOOLEAN,
  witness VARCHAR,
  witness_options VARCHAR,
  code VARCHAR,
  compiler_text VARCHAR,
  source_set VARCHAR NOT NULL,
  package_directory VARCHAR NOT NULL,
  file_hash VARCHAR
);

CREATE TABLE stored_changes (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  id VARCHAR NOT NULL,
  kind VARCHAR NOT NULL,
  verdict VARCHAR NOT NULL,
  file VARCHAR NOT NULL,
  line INTEGER NOT NULL,
  symbol VARCHAR NOT NULL,
  code VARCHAR,
  cause VARCHAR NOT NULL,
  cause_package VARCHAR NOT NULL,
  text_before VARCHAR,
  text_after VARCHAR
);

CREATE TABLE stored_replays (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  change_id VARCHAR NOT NULL,
  roots VARCHAR NOT NULL,
  consumer VARCHAR,
  options_before VARCHAR NOT NULL,
  options_after VARCHAR NOT NULL,
  sources_before VARCHAR NOT NULL,
  sources_after VARCHAR NOT NULL,
  fails_after BOOLEAN NOT NULL,
  error_file VARCHAR NOT NULL,
  error_line INTEGER NOT NULL,
  error_code VARCHAR NOT NULL,
  other_errors INTEGER NOT NULL
);

CREATE TABLE stored_probes (
  run_id INTEGER NOT NULL,
  package_key VARCHAR NOT NULL,
  file VARCHAR NOT NULL,
  line INTEGER NOT NULL,
  symbol VARCHAR NOT NULL,
  compared INTEGER NOT NULL,
  reason VARCHAR
);

CREATE TABLE stored_samples (
  run_id INTEGER NOT NULL,
  population INTEGER NOT NULL,
  drawn INTEGER NOT NULL,
  seed BIGINT NOT NULL
);

-- What one compiler said of one project. A key has several rows after a fresh run.
CREATE TABLE stored_answers (
  answer_key VARCHAR NOT NULL,
  answered_in INTEGER NOT NULL,
  answer VARCHAR NOT NULL
);

CREATE TABLE stored_source_sets (
  source_set VARCHAR NOT NULL,
  path VARCHAR NOT NULL,
  hash VARCHAR NOT NULL
);

CREATE TABLE stored_sources (
  hash VARCHAR NOT NULL,
  text VARCHAR NOT NULL
);
