-- For each rule of a run, a given number of the packages with the gravest proven findings.
SELECT rule, package_key, package, version, count(*) AS proven FROM findings
WHERE run_id = ? AND proof = 'proven'
GROUP BY rule, package_key, package, version
QUALIFY row_number() OVER (
  PARTITION BY rule ORDER BY -count(*) FILTER (severity = 'error'), -count(*) FILTER (severity = 'warning'), -count(*), package, package_key) <= ?
ORDER BY -count(*) FILTER (severity = 'error'), -count(*) FILTER (severity = 'warning'), -count(*), package, package_key
