-- What the compiler made of each rule's candidates.
-- A refuted candidate looked fragile, but its witness compiled. It is not a finding.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT
  rule,
  sum(proven + undecided + refuted)::BIGINT AS candidates,
  sum(proven)::BIGINT AS proven,
  sum(undecided)::BIGINT AS undecided,
  sum(refuted)::BIGINT AS refuted,
  sum(silenced)::BIGINT AS silenced,
  count(failure) AS unfinished_packages
FROM rule_results
WHERE run_id = (FROM run)
GROUP BY rule
ORDER BY rule;
