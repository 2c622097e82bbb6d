-- The errors in dependents and tests that follow from each break of a release.
SELECT api_change_id, package_key, change_id, package AS package_name, evidence, error_file AS file, error_line AS line
FROM api_hits WHERE run_id = ? AND api_change_id IS NOT NULL ORDER BY package, error_file, error_line
