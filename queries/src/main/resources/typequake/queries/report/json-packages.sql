-- The field `packages` of a comparison's JSON.
SELECT package_key, name, version, status, reason, outcome, errors_before, errors_after
FROM packages JOIN outcomes USING (run_id, package_key, version) WHERE run_id = ? ORDER BY package_key
