-- Each package of a comparison with its status and its changes by verdict.
-- The counts are NULL for a package that was not checked.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare')
SELECT
  p.name AS package,
  p.version,
  p.status,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (verdict = 'broken') END AS broken,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (verdict = 'changed') END AS changed,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (verdict = 'fixed') END AS fixed,
  p.declarations,
  p.package_key,
  o.outcome,
  p.errors_before,
  p.errors_after
FROM packages p JOIN outcomes o USING (run_id, package_key) LEFT JOIN changes c USING (run_id, package_key)
WHERE run_id = (FROM run)
GROUP BY p.package_key, p.name, p.version, p.status, p.declarations, o.outcome, p.errors_before, p.errors_after
ORDER BY o.outcome = 'fails-now' DESC, broken DESC NULLS LAST, changed DESC, fixed DESC, p.name, p.version, p.package_key;
