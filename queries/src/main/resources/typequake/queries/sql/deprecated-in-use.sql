-- Where a package's types name a declaration that another package has deprecated.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
deprecated AS (
  SELECT package, coalesce(scope, file) AS home, symbol FROM declarations
  WHERE run_id = (FROM run) AND kind IN ('interface', 'class', 'alias', 'enum')
  GROUP BY ALL HAVING bool_and(deprecated)
)
SELECT r.package, r.file, r.line, r.name, r.target_package, r.package_key
FROM type_references r
SEMI JOIN deprecated d ON d.package = r.target_package AND d.symbol = r.target_symbol AND d.home = coalesce(r.target_scope, r.target_file)
WHERE r.run_id = (FROM run) AND r.package <> r.target_package AND r.second_build IS NOT TRUE
ORDER BY ALL;
