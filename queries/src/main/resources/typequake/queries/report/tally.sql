-- What a gate has to know of the run $1. Undecided changes stop it only if $2 is true.
SELECT
  greatest((SELECT count(*) FROM packages WHERE run_id = $1), planned) AS packages,
  (SELECT count(*) FROM packages WHERE run_id = $1 AND status IN ('analysed', 'incomplete')
    -- In these the compilers, or the rules, judged nothing.
    AND package_key NOT IN (
      SELECT package_key FROM support WHERE run_id = $1 GROUP BY ALL HAVING NOT bool_or(result IN ('passes', 'fails'))
      UNION SELECT package_key FROM rule_results WHERE run_id = $1 GROUP BY ALL
        HAVING count(failure) = count(*) AND sum(proven + undecided + refuted) = 0
          AND bool_and((package_key, rule) IN (SELECT (package_key, rule) FROM gaps WHERE run_id = $1 AND kind = 'rule-failed'))
    )) AS checked,
  (SELECT count(DISTINCT package_key) FROM gaps WHERE run_id = $1 AND stops_gate AND ($2 OR kind <> 'undecided')) AS stopped,
  finished_at IS NOT NULL AS finished,
  shards > 1 AS is_shard,
  -- A project that could not be read is not marked as one. A sample of projects is a corpus like any other.
  coalesce((SELECT bool_or(is_project) AND bool_and(is_project OR status NOT IN ('analysed', 'incomplete'))
    FROM packages WHERE run_id = $1), false) AND id NOT IN (SELECT run_id FROM samples) AS of_projects
FROM runs WHERE id = $1
