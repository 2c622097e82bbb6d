-- The packages with the most proven errors and warnings for their size.
-- param run: The id of a scan. The default is the latest.
-- param min_declarations: Leaves out smaller packages, where one finding is a large share. The default is 1.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT
  p.name AS package,
  p.version,
  count(*) AS findings,
  p.declarations,
  round(1000 * count(*) / p.declarations, 1) AS per_1000
FROM grave_findings() f JOIN packages p USING (run_id, package_key)
WHERE run_id = (FROM run)
  AND p.declarations >= greatest(1, coalesce(getvariable('min_declarations')::INTEGER, 1))
GROUP BY package_key, p.name, p.version, p.declarations
ORDER BY per_1000 DESC, p.name, p.version;
