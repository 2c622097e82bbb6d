-- The field `packages` of a comparison's JSON.
SELECT package_key, name, version, status, reason FROM packages WHERE run_id = ? ORDER BY package_key
