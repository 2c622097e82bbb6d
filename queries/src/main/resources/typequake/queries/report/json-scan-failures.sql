-- The field `rule_failures` of a scan's JSON.
SELECT package_key, rule, failure FROM rule_results WHERE run_id = ? AND failure IS NOT NULL ORDER BY package, version, rule
