-- For each rule of a run, a given number of the packages with the most proven findings.
SELECT rule, package_key, package, version, proven::BIGINT AS proven FROM rule_results
WHERE run_id = ? AND proven > 0
QUALIFY row_number() OVER (PARTITION BY rule ORDER BY proven DESC, package, package_key) <= ?
ORDER BY proven DESC, package, package_key
