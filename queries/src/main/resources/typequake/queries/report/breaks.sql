-- The breaks of a run, with the column in a project's file and what to do.
SELECT c.*, p.directory, if((s.file, s.line) = (c.file, c.line), s.col, 0) AS col,
  nullif(concat_ws(' ', coalesce(o.message, s.advice), 'It is cleared by the patches: ' || s.patch || '.'), '') AS advice
FROM changes c JOIN packages p USING (run_id, package_key)
LEFT JOIN sites s ON (s.run_id, s.package_key, s.change_id) = (c.run_id, c.package_key, c.id)
LEFT JOIN removed_options o ON (o.run_id, o.package_key, o.compiler_option) = (c.run_id, c.package_key, c.symbol) AND c.error_file IS NULL
WHERE c.run_id = ? AND c.verdict = 'broken' ORDER BY c.package_key, c.file, c.line, c.id
