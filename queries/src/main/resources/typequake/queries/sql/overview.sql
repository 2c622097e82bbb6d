-- How much of a corpus is affected, in one row.
-- A package is affected if it has a proven error or warning. It is exposed if it has none, but loads
-- the types of an affected package. Dependencies that the run did not check may hide more.
-- A clean package is neither, and was checked in full.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
asked AS (FROM packages WHERE run_id = (FROM run)),
checked AS (FROM asked WHERE status IN ('analysed', 'incomplete')),
found AS (SELECT package_key, package, version, severity, proof FROM findings WHERE run_id = (FROM run)),
affected AS (
  SELECT DISTINCT package_key, package, found.version FROM found SEMI JOIN checked USING (package_key)
  WHERE proof = 'proven' AND severity <> 'note'
),
loaded AS (FROM dependencies WHERE run_id = (FROM run)),
partial AS (
  FROM checked WHERE status = 'incomplete' OR package_key IN (
    SELECT package_key FROM gaps WHERE run_id = (FROM run) AND stops_gate)
),
exposed AS (
  SELECT DISTINCT d.package_key FROM loaded d
  JOIN affected a ON a.package = d.dependency AND a.version = d.dependency_version
  WHERE d.package_key IN (SELECT package_key FROM checked) AND d.package_key NOT IN (SELECT package_key FROM affected)
)
SELECT
  greatest((SELECT count(*) FROM asked), (SELECT planned FROM runs WHERE id = (FROM run))) AS packages,
  (SELECT count(*) FROM checked) AS checked,
  (SELECT count(*) FROM partial) AS checked_in_part,
  (SELECT count(*) FROM affected) AS affected,
  (SELECT count(*) FROM exposed) AS exposed,
  count(*) FILTER (severity = 'error') AS errors,
  count(*) FILTER (severity = 'warning') AS warnings,
  count(*) FILTER (severity = 'note') AS notes,
  count(*) FILTER (proof = 'proven') AS proven,
  (SELECT count(DISTINCT (dependency, dependency_version)) FROM loaded d
   ANTI JOIN checked c ON c.name = d.dependency AND c.version = d.dependency_version) AS dependencies_unchecked,
  (SELECT count(*) FROM checked ANTI JOIN partial USING (package_key) ANTI JOIN affected USING (package_key)
   ANTI JOIN exposed USING (package_key)) AS clean
FROM found;
