-- What a baseline keeps of a scan: its findings, and each file of a dependency that does not resolve.
SELECT package, rule, file, symbol, id, fingerprint, members, other_fingerprints FROM findings WHERE run_id = $1
UNION ALL BY NAME
SELECT DISTINCT package, 'unresolved-import' AS rule, file, '' AS symbol, md5(package || file)[:16] AS id FROM gaps
WHERE run_id = $1 AND kind = 'unresolved' AND starts_with(file, 'node_modules/')
ORDER BY ALL
