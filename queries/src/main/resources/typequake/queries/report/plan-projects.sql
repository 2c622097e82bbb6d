-- The projects of a run that have a plan, each with the file that names it.
WITH sites AS (
  SELECT package_key, arg_max(site_project, (site_file, site_line, site_col)) AS project
  FROM stored_changes SEMI JOIN (FROM packages WHERE is_project) p USING (run_id, package_key)
  WHERE run_id = $1 AND site_project IS NOT NULL AND topic = code GROUP BY ALL),
steps AS (
  SELECT package_key, arg_max(config, rowid) AS config FROM stored_removed_options
  WHERE run_id = $1 AND package_key IN (
    SELECT package_key FROM changes WHERE run_id = $1 AND error_file IS NULL AND evidence = 'tests')
  GROUP BY ALL)
SELECT package_key, name, coalesce(sites.project, steps.config) AS project, steps.config IS NOT NULL AS has_steps
FROM sites FULL JOIN steps USING (package_key) JOIN packages USING (package_key)
WHERE run_id = $1 ORDER BY package_key
