-- The gaps of each package of a run, with those of one message in one row. The gravest come first, and the cuts last.
SELECT package_key, kind, message,
  string_agg(DISTINCT rule, ', ' ORDER BY rule) AS rules,
  string_agg(DISTINCT place, ', ' ORDER BY place) AS places
FROM (
  SELECT *, CASE kind WHEN 'cut' THEN file WHEN 'unreached' THEN file || ':' || line ELSE subject END AS place
  FROM gaps WHERE run_id = $1 AND package_key IS NOT NULL
  UNION ALL BY NAME
  SELECT package_key, rule, 'timeout' AS kind, 'the time ran out before these rules began' AS message, true AS stops_gate
  FROM packages JOIN run_rules USING (run_id) ANTI JOIN rule_results USING (run_id, package_key, rule)
  WHERE run_id = $1 AND status = 'timeout' AND package_key IN (SELECT package_key FROM rule_results WHERE run_id = $1))
GROUP BY package_key, kind, message
ORDER BY package_key, kind = 'cut', kind = 'remark', NOT bool_or(rule IS NULL AND subject IS NULL), NOT bool_or(stops_gate), kind, message
