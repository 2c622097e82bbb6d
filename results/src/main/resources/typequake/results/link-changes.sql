-- A comparison stores no facts. Its changes point into those of a scan of the same package.
UPDATE stored_changes c SET declaration = found.number
FROM (
  SELECT c.run_id, c.package_key, c.id, arg_min(d.number, (abs(d.line - c.line), -p.run_id, d.number)) AS number
  FROM stored_changes c
  JOIN stored_run_packages p ON p.package_key = c.package_key AND p.has_facts
  JOIN stored_files f ON f.analysis_id = p.analysis_id AND f.file = c.file
  JOIN stored_declarations d ON d.content = f.content AND d.symbol = c.symbol
  WHERE c.declaration IS NULL
  GROUP BY ALL
) found
WHERE (c.run_id, c.package_key, c.id) = (found.run_id, found.package_key, found.id);
