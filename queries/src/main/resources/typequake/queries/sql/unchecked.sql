-- What was not checked, or not in full, and why.
-- This includes skipped subpaths of analysed packages, and rules that did not finish.
-- The view gaps has each cause apart, with its kind and its place.
-- param run: The id of a run. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs),
reasons AS (
  SELECT name AS package, version, status, reason
  FROM packages
  WHERE run_id = (FROM run) AND (status <> 'analysed' OR reason IS NOT NULL)
  UNION ALL
  SELECT r.package, r.version, p.status, r.rule || ' did not finish: ' || r.failure
  FROM rule_results r JOIN packages p USING (run_id, package_key)
  WHERE run_id = (FROM run) AND r.failure IS NOT NULL
)
FROM reasons
ORDER BY list_position(['failed', 'timeout', 'incomplete', 'analysed', 'no-types'], status), package, version, reason;
