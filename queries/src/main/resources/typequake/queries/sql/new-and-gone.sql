-- The findings that one scan has and another lacks.
-- Only where a rule checked all of a package in both: a finding that nobody looked for is not gone.
-- param after: The id of the later scan. The default is the latest.
-- param before: The id of the earlier scan. The default is the one before that.
WITH later AS (SELECT coalesce(getvariable('after')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
earlier AS (
  SELECT coalesce(getvariable('before')::INTEGER, max(id)) AS id FROM runs
  WHERE kind = 'scan' AND id < (FROM later)
),
-- The two scans mostly share their stored results, whose findings are on both sides.
differing AS MATERIALIZED (
  SELECT name AS package FROM stored_run_packages WHERE run_id IN ((FROM earlier), (FROM later))
  GROUP BY name, analysis_id HAVING min(run_id) = max(run_id)
),
compared AS (
  SELECT r.package, r.rule
  FROM rule_results r JOIN packages p USING (run_id, package_key) SEMI JOIN differing d ON d.package = r.package
  WHERE run_id IN ((FROM earlier), (FROM later)) AND p.status = 'analysed' AND NOT EXISTS (
    FROM gaps g
    WHERE g.run_id = r.run_id AND g.package_key = r.package_key AND stops_gate AND coalesce(g.rule, r.rule) = r.rule)
  GROUP BY ALL HAVING min(run_id) <> max(run_id)
),
candidates AS MATERIALIZED (
  SELECT run_id, id, severity, rule, package, version, symbol FROM findings SEMI JOIN differing USING (package)
  WHERE run_id IN ((FROM earlier), (FROM later))
),
one_sided AS (SELECT id FROM candidates GROUP BY id HAVING min(run_id) = max(run_id))
SELECT
  CASE WHEN run_id = (FROM later) THEN 'new' ELSE 'gone' END AS change,
  id, severity, rule, package, version, symbol
FROM candidates SEMI JOIN one_sided USING (id) SEMI JOIN compared USING (package, rule)
ORDER BY change DESC, package, version, rule, symbol, id;
