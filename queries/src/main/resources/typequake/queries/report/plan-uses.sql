-- The errors in the projects of a run that only one side has, but for those about an option, which are steps.
SELECT c.package_key AS key, c.id, c.verdict, site_project AS project, site_file AS file, site_line AS line,
  site_col AS col, c.code, coalesce(text_after, text_before) AS message, site_text AS text, cause,
  cause_package AS owner, cause_package = p.name AS own, r.patch, r.advice
FROM stored_changes c
JOIN packages p USING (run_id, package_key)
LEFT JOIN (SELECT *, change_id AS id FROM stored_remedies) r USING (run_id, package_key, id)
LEFT JOIN (SELECT run_id, package_key, change_id AS id, true AS replays FROM stored_replays) y USING (run_id, package_key, id)
WHERE run_id = $1 AND p.is_project AND site_project IS NOT NULL
  AND (y.replays OR c.symbol NOT IN (SELECT compiler_option FROM stored_removed_options WHERE run_id = $1))
ORDER BY site_project, site_file, site_line, site_col, c.id
