-- The figures of findings of the run $1, by the filters that their list has. An empty filter passes all.
SELECT coalesce(package_key, '') AS package_key, coalesce(rule, '') AS rule, coalesce(grounds, '') AS basis,
  count(*) FILTER (proof = 'undecided') AS undecided,
  count(*) FILTER (proof = 'proven') AS proven,
  count(*) FILTER (proof = 'proven' AND severity = 'error') AS error,
  count(*) FILTER (proof = 'proven' AND severity = 'warning') AS warning,
  count(*) FILTER (proof = 'proven' AND severity <> 'note') AS "error or warning",
  count(*) FILTER (proof = 'proven' AND severity = 'note') AS note
FROM (
  SELECT package_key, rule, severity, proof, CASE basis WHEN 'witness' THEN basis ELSE 'written code' END AS grounds
  FROM findings WHERE run_id = $1)
GROUP BY GROUPING SETS (CUBE (package_key, rule), grounds)
