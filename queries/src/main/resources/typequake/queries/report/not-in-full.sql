-- The packages of a run that were not checked, or only in part, each with its gravest reason.
SELECT package_key, p.name AS package, p.version, status, is_checked, g.reason
FROM standings() p LEFT JOIN (
  SELECT package_key, arg_min(concat_ws(': ', rule || ' did not finish', 'skipped ' || subject, message),
    (kind IN ('cut', 'remark'), rule IS NOT NULL, subject IS NOT NULL, NOT stops_gate, message, rule, subject)) AS reason
  FROM gaps WHERE run_id = $1 GROUP BY ALL) g USING (package_key)
WHERE run_id = $1 AND (is_partial OR NOT is_checked)
ORDER BY list_position(['failed', 'timeout', 'incomplete', 'analysed', 'no-types'], status), p.name, p.version, package_key
