-- The errors in the projects of a run that have a given verdict.
SELECT package_key, id, site_file AS file, site_line AS line, site_col AS col, code,
  coalesce(text_after, text_before) AS message, site_text AS text, cause, cause_package AS owner
FROM stored_changes SEMI JOIN (FROM packages WHERE is_project) p USING (run_id, package_key)
WHERE run_id = ? AND verdict = ? AND site_project IS NOT NULL AND topic = code
ORDER BY site_file, site_line, site_col
