-- How many dependents a release breaks, and how many of their errors lead to no single break.
SELECT count(DISTINCT package_key) AS hit, count(*) FILTER (api_change_id IS NULL) AS loose
FROM api_hits ANTI JOIN releases USING (run_id, package_key) WHERE run_id = ?
