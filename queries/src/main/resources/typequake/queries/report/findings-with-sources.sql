-- The findings of the run $1 that have at least the severity $2.
-- A file's text comes once, in a row ahead of its findings. A join would sort a copy for each.
WITH chosen AS (
  FROM findings
  WHERE run_id = $1 AND list_position(['error', 'warning', 'note'], severity) <= list_position(['error', 'warning', 'note'], $2)
)
SELECT f.*, p.directory FROM chosen f JOIN packages p USING (run_id, package_key)
UNION ALL BY NAME
SELECT f.*, 0 AS line, s.text
FROM (SELECT DISTINCT package, version, package_key, file, file_hash FROM chosen) f
LEFT JOIN sources s ON s.hash = f.file_hash
ORDER BY package, version, package_key, file, file_hash, line, col, rule, id
