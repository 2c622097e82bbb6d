-- How many files, in how many packages, export in each way.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT export_style, format, count(*) AS files, count(DISTINCT package_key) AS packages,
  (SELECT count(*) FROM packages WHERE run_id = (FROM run) AND has_facts) AS of_packages
FROM files WHERE run_id = (FROM run) AND second_build IS NOT TRUE
GROUP BY export_style, format
ORDER BY packages DESC, export_style, format;
