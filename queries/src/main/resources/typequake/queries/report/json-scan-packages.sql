-- The field `packages` of a scan's JSON.
SELECT package_key, name, version, status, reason FROM packages WHERE run_id = ? ORDER BY name, version, package_key
