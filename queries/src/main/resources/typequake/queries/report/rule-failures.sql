-- Each rule that did not finish on a package of a run.
SELECT package_key, package || '@' || version AS package_label, rule, failure AS reason
FROM rule_results WHERE run_id = ? AND failure IS NOT NULL ORDER BY package, version, rule
