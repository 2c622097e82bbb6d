-- Copies the run shard_run of a source into the run `run` of this store. A name in braces is a
-- table of the source. Ids are local to a store, so they move past the highest one here.
BEGIN;
SET VARIABLE analysis_offset = (SELECT coalesce(max(id), 0) FROM stored_analyses);
SET VARIABLE result_offset = (SELECT coalesce(max(result_id), 0) FROM stored_rule_results);

-- Two names can lead two shards to one package, which counts once. A namesake gets a number.
CREATE OR REPLACE TEMP TABLE new_packages AS
WITH present AS (
  SELECT p.name, p.version, a.analysis_key, a.reason
  FROM stored_run_packages p JOIN stored_analyses a ON a.id = p.analysis_id
  WHERE p.run_id = getvariable('run')
), taken AS (
  SELECT name, version, count(*) AS keys FROM present GROUP BY ALL
)
SELECT p.*,
  CASE WHEN t.keys IS NULL THEN p.package_key
    ELSE p.name || '@' || p.version || '#'
      || (t.keys + row_number() OVER (PARTITION BY p.name, p.version ORDER BY p.package_key))
  END AS new_key
FROM {stored_run_packages} p
JOIN {stored_analyses} a ON a.id = p.analysis_id
ANTI JOIN present o ON o.name = p.name AND o.version = p.version
  AND o.analysis_key IS NOT DISTINCT FROM a.analysis_key AND o.reason IS NOT DISTINCT FROM a.reason
LEFT JOIN taken t ON t.name = p.name AND t.version = p.version
WHERE p.run_id = getvariable('shard_run');

-- An analysis that is here already, with the same outcome of the same rules, is not stored again.
CREATE OR REPLACE TEMP TABLE new_analyses AS
WITH theirs AS (
  SELECT a.id, a.analysis_key, a.status, a.has_facts,
    list((r.rule, r.rule_version, r.proven, r.undecided, r.failure) ORDER BY r.rule)::VARCHAR AS outcome
  FROM {stored_analyses} a LEFT JOIN {stored_rule_results} r ON r.analysis_id = a.id
  WHERE a.id IN (SELECT analysis_id FROM new_packages) GROUP BY ALL
), ours AS (
  SELECT a.id, a.analysis_key, a.status, a.has_facts,
    list((r.rule, r.rule_version, r.proven, r.undecided, r.failure) ORDER BY r.rule)::VARCHAR AS outcome
  FROM stored_analyses a LEFT JOIN stored_rule_results r ON r.analysis_id = a.id
  WHERE a.analysis_key IN (SELECT analysis_key FROM theirs) GROUP BY ALL
)
SELECT t.id, max(o.id) IS NULL AS is_new,
  coalesce(max(o.id), t.id + getvariable('analysis_offset')) AS new_id
FROM theirs t LEFT JOIN ours o USING (analysis_key, status, has_facts, outcome)
GROUP BY t.id;

CREATE OR REPLACE TEMP TABLE new_results AS
SELECT r.* REPLACE (a.new_id AS analysis_id)
FROM {stored_rule_results} r JOIN new_analyses a ON a.id = r.analysis_id AND a.is_new;

CREATE OR REPLACE TEMP TABLE new_source_sets AS
SELECT * FROM {stored_source_sets}
WHERE source_set NOT IN (SELECT source_set FROM stored_source_sets) AND source_set IN (
  SELECT source_set FROM {stored_findings} WHERE result_id IN (SELECT result_id FROM new_results)
  UNION SELECT unnest([sources_before, sources_after]) FROM {stored_replays}
  WHERE run_id = getvariable('shard_run')
  UNION SELECT source_set FROM {stored_support} WHERE run_id = getvariable('shard_run'));

INSERT INTO new_source_sets SELECT * FROM {stored_source_sets}
WHERE source_set IN (SELECT hash FROM new_source_sets WHERE path = '')
  AND source_set NOT IN (SELECT source_set FROM stored_source_sets UNION SELECT source_set FROM new_source_sets);

CREATE OR REPLACE TEMP TABLE new_files AS
SELECT f.* REPLACE (a.new_id AS analysis_id)
FROM {stored_files} f JOIN new_analyses a ON a.id = f.analysis_id AND a.is_new;

CREATE OR REPLACE TEMP TABLE new_contents AS SELECT content FROM new_files EXCEPT SELECT content FROM stored_files;

INSERT INTO stored_declarations FROM {stored_declarations} SEMI JOIN new_contents USING (content);
INSERT INTO stored_parameters FROM {stored_parameters} SEMI JOIN new_contents USING (content);
INSERT INTO stored_type_parameters FROM {stored_type_parameters} SEMI JOIN new_contents USING (content);
INSERT INTO stored_type_nodes FROM {stored_type_nodes} SEMI JOIN new_contents USING (content);
INSERT INTO stored_type_references FROM {stored_type_references} SEMI JOIN new_contents USING (content);
INSERT INTO stored_directives FROM {stored_directives} SEMI JOIN new_contents USING (content);
INSERT INTO stored_files FROM new_files;

INSERT INTO stored_library_declarations FROM {stored_library_declarations}
WHERE compiler NOT IN (SELECT compiler FROM stored_library_declarations);

CREATE OR REPLACE TEMP TABLE new_code AS
SELECT w.* REPLACE (a.new_id AS analysis_id)
FROM {stored_written_code} w JOIN new_analyses a ON a.id = w.analysis_id AND a.is_new;

INSERT INTO stored_written_code FROM new_code;

INSERT INTO stored_usages SELECT u.* REPLACE (a.new_id AS analysis_id)
FROM {stored_usages} u JOIN new_analyses a ON a.id = u.analysis_id AND a.is_new;

INSERT INTO stored_diagnostics SELECT d.* REPLACE (a.new_id AS analysis_id)
FROM {stored_diagnostics} d JOIN new_analyses a ON a.id = d.analysis_id AND a.is_new;

INSERT INTO stored_sources SELECT * FROM {stored_sources}
WHERE hash IN (SELECT hash FROM new_source_sets UNION SELECT hash FROM new_files UNION SELECT hash FROM new_code)
  AND hash NOT IN (SELECT hash FROM stored_sources);

INSERT INTO stored_source_sets SELECT * FROM new_source_sets;

INSERT INTO stored_findings
SELECT * REPLACE (result_id + getvariable('result_offset') AS result_id) FROM {stored_findings}
WHERE result_id IN (SELECT result_id FROM new_results);

INSERT INTO stored_gaps
SELECT s.* REPLACE (a.new_id AS analysis_id, s.result_id + getvariable('result_offset') AS result_id)
FROM {stored_gaps} s LEFT JOIN new_analyses a ON a.id = s.analysis_id AND a.is_new
WHERE a.id IS NOT NULL OR s.result_id IN (SELECT result_id FROM new_results);

INSERT INTO stored_rule_results
SELECT * REPLACE (result_id + getvariable('result_offset') AS result_id) FROM new_results;

INSERT INTO stored_analyses SELECT s.* REPLACE (a.new_id AS id)
FROM {stored_analyses} s JOIN new_analyses a ON a.id = s.id AND a.is_new;

INSERT INTO stored_run_packages
SELECT p.* EXCLUDE (new_key)
  REPLACE (getvariable('run') AS run_id, p.new_key AS package_key, a.new_id AS analysis_id)
FROM new_packages p JOIN new_analyses a ON a.id = p.analysis_id;

INSERT INTO stored_dependencies
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_dependencies} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_changes
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_changes} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_replays
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_replays} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_probes
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_probes} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_removed_options
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_removed_options} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_releases
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_releases} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_api_changes
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_api_changes} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_support
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_support} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_patches
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_patches} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_edits
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_edits} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

INSERT INTO stored_remedies
SELECT s.* REPLACE (getvariable('run') AS run_id, p.new_key AS package_key)
FROM {stored_remedies} s JOIN new_packages p ON p.run_id = s.run_id AND p.package_key = s.package_key;

-- A sample is never split, so it comes from one shard at most.
INSERT INTO stored_samples SELECT * REPLACE (getvariable('run') AS run_id) FROM {stored_samples}
WHERE run_id = getvariable('shard_run');

INSERT INTO stored_answers SELECT * REPLACE (getvariable('run') AS answered_in) FROM {stored_answers}
WHERE answer_key NOT IN (SELECT answer_key FROM stored_answers);
COMMIT;
