-- The proven errors and warnings that one package has or loads, and how each reaches it.
-- A package or dependency that the run did not check is listed too, since nothing is known of it.
-- param package (required): The package's name.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
loads AS (
  SELECT name AS package, version, 'own' AS route FROM packages
  WHERE run_id = (FROM run) AND name = getvariable('package')::VARCHAR
  UNION
  SELECT dependency, dependency_version, coalesce('through ' || via, 'direct dependency') FROM dependencies
  WHERE run_id = (FROM run) AND package = getvariable('package')::VARCHAR
),
checked AS (
  SELECT name AS package, version FROM checked_packages() WHERE run_id = (FROM run) AND is_checked
),
reasons AS (
  SELECT route, package, version, severity, rule, symbol, id
  FROM loads JOIN findings USING (package, version)
  WHERE run_id = (FROM run) AND proof = 'proven' AND severity <> 'note'
  UNION
  SELECT route, package, version, 'not checked', NULL, NULL, NULL
  FROM loads ANTI JOIN checked USING (package, version)
)
FROM reasons
ORDER BY id IS NULL, route <> 'own', route, package, version, severity, rule, symbol, id;
