-- For each affected package, how many packages of the run load its types.
-- Loading a declaration is not using it, so this is an upper bound on who suffers.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
affected AS (
  SELECT package, version, count(DISTINCT id) AS findings
  FROM findings WHERE run_id = (FROM run) AND proof = 'proven' AND severity <> 'note'
  GROUP BY ALL
),
dependents AS (
  SELECT d.dependency, d.dependency_version, d.package_key, p.downloads, bool_or(d.via IS NULL) AS direct
  FROM dependencies d JOIN packages p USING (run_id, package_key)
  WHERE run_id = (FROM run)
  GROUP BY ALL
)
SELECT
  a.package,
  a.version,
  a.findings,
  count(d.package_key) AS dependents,
  count(*) FILTER (d.direct) AS direct,
  sum(d.downloads)::BIGINT AS dependent_downloads
FROM affected a
LEFT JOIN dependents d ON d.dependency = a.package AND d.dependency_version = a.version
GROUP BY ALL
ORDER BY dependents DESC, a.findings DESC, a.package, a.version;
