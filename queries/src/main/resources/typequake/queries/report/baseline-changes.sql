-- The changes of a comparison or a release, as entries of a baseline.
SELECT package, 'compare' AS rule, file, symbol, id, NULL AS fingerprint, NULL AS members, NULL AS other_fingerprints
FROM changes ANTI JOIN releases USING (run_id, package_key)
WHERE run_id = $1 AND verdict <> 'fixed' AND NOT EXISTS (FROM releases r WHERE r.run_id = $1 AND (SELECT has_dependents FROM runs WHERE id = $1))
UNION ALL
SELECT package, 'release', coalesce(file_after, file_before, 'package.json'), name, id, NULL, NULL, NULL
FROM api_changes WHERE run_id = $1 AND effect <> 'safe'
ORDER BY ALL
