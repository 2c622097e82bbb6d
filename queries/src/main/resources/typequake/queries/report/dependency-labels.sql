-- The name and version of each dependency that each package of a run loads.
SELECT DISTINCT package, version, package_key, dependency || '@' || dependency_version AS label
FROM dependencies WHERE run_id = ? ORDER BY ALL
