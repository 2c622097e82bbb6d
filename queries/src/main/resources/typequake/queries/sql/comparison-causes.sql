-- The causes of a comparison's changes, ranked by the packages that they break.
-- Mending one recovers the packages that nothing else breaks.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
own AS (
  SELECT *, count(DISTINCT cause) FILTER (verdict = 'broken') OVER (PARTITION BY package_key) AS causes_in_package
  FROM changes WHERE run_id = (FROM run)
)
SELECT
  cause,
  cause_package,
  count(DISTINCT package_key) FILTER (verdict = 'broken') AS broken,
  count(DISTINCT package_key) AS packages,
  count(*) AS changes,
  count(DISTINCT package_key) FILTER (verdict = 'broken' AND causes_in_package = 1) AS recovers
FROM own
GROUP BY cause, cause_package
ORDER BY broken DESC, packages DESC, changes DESC, cause, cause_package;
