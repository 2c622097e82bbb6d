-- For each compiler option, the packages with a proven finding that depends on it.
-- Affected ones have an error or warning among those.
-- Ready packages were analysed in full and have none. An option that no finding names is not listed.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
whole AS (
  SELECT package_key FROM packages WHERE run_id = (FROM run) AND status = 'analysed'
  EXCEPT
  SELECT package_key FROM rule_results WHERE run_id = (FROM run) AND failure IS NOT NULL
)
SELECT
  compiler_option,
  CASE WHEN failing_value THEN 'on' ELSE 'off' END AS breaks_when,
  count(*) AS findings,
  count(DISTINCT package_key) AS packages,
  count(DISTINCT package_key) FILTER (severity <> 'note') AS affected,
  (SELECT count(*) FROM whole) - count(DISTINCT package_key) FILTER (package_key IN (FROM whole)) AS ready,
  (SELECT count(*) FROM packages
   WHERE run_id = (FROM run) AND status IN ('analysed', 'incomplete')) AS of_checked
FROM findings
WHERE run_id = (FROM run) AND proof = 'proven' AND compiler_option IS NOT NULL
GROUP BY compiler_option, failing_value
ORDER BY packages DESC, compiler_option, breaks_when;
