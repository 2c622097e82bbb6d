-- Earlier formats had these values only inside texts, which are read here for the last time.
ALTER TABLE stored_runs ADD COLUMN varied VARCHAR;
ALTER TABLE stored_runs ADD COLUMN compiler_before VARCHAR;
ALTER TABLE stored_runs ADD COLUMN turned_on VARCHAR;
ALTER TABLE stored_runs ADD COLUMN shard INTEGER;
ALTER TABLE stored_runs ADD COLUMN shards INTEGER;
ALTER TABLE stored_runs ADD COLUMN has_dependents BOOLEAN;
ALTER TABLE stored_run_packages ADD COLUMN is_project BOOLEAN;
ALTER TABLE stored_gaps ADD COLUMN is_essential BOOLEAN;

UPDATE stored_runs SET
  shard = coalesce(try_cast(regexp_extract(corpus, '(?s).* --shard (\d{1,9})/(\d{1,9})', 1) AS INTEGER), 1),
  shards = coalesce(try_cast(regexp_extract(corpus, '(?s).* --shard (\d{1,9})/(\d{1,9})', 2) AS INTEGER), 1);

UPDATE stored_runs SET
  compiler_before = coalesce(nullif(regexp_extract(side_before, '^TypeScript (\S+)', 1), ''), compiler),
  varied = CASE
    WHEN regexp_matches(side_before, '^TypeScript \S+ with each package''s own ') THEN 'dependency'
    WHEN regexp_matches(side_before, '^TypeScript \S+ with \w+(=| on| off| unset)') THEN 'option'
    WHEN regexp_matches(side_before, '^TypeScript \S+ with ') THEN 'release'
    ELSE 'compiler'
  END,
  turned_on = if(
    ends_with(side_after, ' on') AND side_before = regexp_replace(side_after, ' on(,|$)', ' off\1', 'g'),
    regexp_extract(side_after, ' with (.*)', 1), NULL)
WHERE side_before IS NOT NULL;

UPDATE stored_runs SET has_dependents = coalesce(varied = 'release' AND quick, false);

-- A project was not marked. It shows only where it has a site, or a finding outside node_modules.
UPDATE stored_run_packages p SET is_project =
  EXISTS (
    FROM stored_changes c
    WHERE c.run_id = p.run_id AND c.package_key = p.package_key AND c.site_project LIKE '%.json')
  OR analysis_id IN (
    SELECT analysis_id FROM stored_rule_results JOIN stored_findings USING (result_id)
    WHERE NOT starts_with(package_directory, 'node_modules/'));

-- In a run of support, an essential gap of this kind stands for the cells that have its message.
-- Of other earlier gaps, it is not known whether they were essential.
UPDATE stored_gaps g SET is_essential = EXISTS (
  FROM stored_run_packages p JOIN stored_support s USING (run_id, package_key)
  WHERE p.analysis_id = g.analysis_id AND s.result = 'unchecked' AND s.message = g.message)
WHERE kind = 'not-compared' AND analysis_id IN (
  SELECT analysis_id FROM stored_run_packages SEMI JOIN stored_support USING (run_id, package_key));
