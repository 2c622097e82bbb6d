-- The causes of a comparison's changes, ranked by the packages that they break.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare')
SELECT
  cause,
  cause_package,
  count(DISTINCT package_key) FILTER (verdict = 'broken') AS broken,
  count(DISTINCT package_key) AS packages,
  count(*) AS changes
FROM changes
WHERE run_id = (FROM run)
GROUP BY cause, cause_package
ORDER BY broken DESC, packages DESC, cause, cause_package;
