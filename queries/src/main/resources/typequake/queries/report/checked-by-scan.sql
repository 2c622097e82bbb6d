-- Each package of a scan with each rule that checked all of it.
SELECT p.name, u.rule FROM packages p JOIN run_rules u USING (run_id)
LEFT JOIN rule_results r USING (run_id, package_key, rule)
LEFT JOIN gaps g ON g.run_id = p.run_id AND g.package_key = p.package_key
  AND g.kind NOT IN ('cut', 'remark') AND coalesce(g.rule, u.rule) = u.rule
WHERE p.run_id = ? GROUP BY ALL
HAVING bool_and(r.proven IS NOT NULL AND g.kind IS NULL)
