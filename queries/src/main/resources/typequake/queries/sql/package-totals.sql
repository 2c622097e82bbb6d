-- Each package with its status and its findings by severity, proven or not.
-- The counts are NULL for a package that was not checked.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT
  p.name AS package,
  p.version,
  p.status,
  CASE WHEN p.is_checked THEN count(*) FILTER (severity = 'error') END AS errors,
  CASE WHEN p.is_checked THEN count(*) FILTER (severity = 'warning') END AS warnings,
  CASE WHEN p.is_checked THEN count(*) FILTER (severity = 'note') END AS notes,
  p.declarations,
  p.package_key
FROM checked_packages() p LEFT JOIN findings f USING (run_id, package_key)
WHERE run_id = (FROM run)
GROUP BY p.package_key, p.name, p.version, p.status, p.is_checked, p.declarations
ORDER BY errors DESC NULLS LAST, warnings DESC, notes DESC, p.name, p.version, p.package_key;
