-- How many findings of the run $1 pass each combination of the filters that their list has. An empty filter passes all.
-- A package's are counted only by proof.
SELECT a.package_key, b.rule, c.severity, d.proof, e.basis, sum(findings)::BIGINT AS findings
FROM (SELECT package_key, rule, severity, proof, basis = 'witness' AS is_generated, count(*) AS findings FROM findings WHERE run_id = $1 GROUP BY ALL) f,
  unnest([f.package_key, '']) a(package_key),
  unnest([f.rule, '']) b(rule),
  unnest([f.severity, '', CASE WHEN f.severity <> 'note' THEN 'error or warning' END]) c(severity),
  unnest([f.proof, CASE WHEN a.package_key = '' THEN '' END]) d(proof),
  unnest(['', CASE WHEN a.package_key = '' THEN CASE WHEN f.is_generated THEN 'witness' ELSE 'written code' END END]) e(basis)
WHERE c.severity IS NOT NULL AND d.proof IS NOT NULL AND e.basis IS NOT NULL
GROUP BY ALL
