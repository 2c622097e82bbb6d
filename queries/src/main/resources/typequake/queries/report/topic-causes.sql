-- The causes of each topic of a run, those that break the most packages first.
SELECT topic, cause, cause_package, count(DISTINCT package_key) FILTER (verdict = 'broken') AS broken,
  count(DISTINCT package_key) AS packages
FROM changes WHERE run_id = ? GROUP BY ALL ORDER BY broken DESC, packages DESC, count(*) DESC, cause
