-- How many packages have a proven finding of each rule, out of those that it checked.
-- A package on which the rule did not finish counts only if it has a finding all the same.
-- Affected ones have an error or warning among those, since a rule may report some shapes as notes.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
grave AS (SELECT rule, count(DISTINCT package_key) AS packages FROM grave_findings() WHERE run_id = (FROM run) GROUP BY rule)
SELECT
  u.rule,
  any_value(rules.severity) AS severity,
  count(*) FILTER (r.proven > 0) AS packages,
  count(r.package_key) AS of_checked,
  round(100 * count(*) FILTER (r.proven > 0) / nullif(count(r.package_key), 0), 1) AS percent,
  coalesce(sum(r.proven), 0)::BIGINT AS proven,
  coalesce(any_value(grave.packages), 0) AS affected
FROM run_rules u
JOIN rules ON rules.id = u.rule
LEFT JOIN grave ON grave.rule = u.rule
LEFT JOIN rule_standings() r ON r.run_id = u.run_id AND r.rule = u.rule
WHERE u.run_id = (FROM run)
GROUP BY u.rule
ORDER BY affected DESC, packages DESC, u.rule;
