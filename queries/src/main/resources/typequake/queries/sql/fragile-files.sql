-- The files with the most proven errors and warnings.
-- param run: The id of a scan. The default is the latest.
-- param package: Only this package.
-- param limit: How many files to list. The default is 50.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT package, version, file, count(*) AS findings, count(DISTINCT rule) AS rules
FROM findings
WHERE run_id = (FROM run) AND proof = 'proven' AND severity <> 'note'
  AND (getvariable('package') IS NULL OR package = getvariable('package')::VARCHAR)
GROUP BY package_key, package, version, file
ORDER BY findings DESC, package, version, file
LIMIT coalesce(getvariable('limit')::INTEGER, 50);
