-- Where Partial, Omit or another utility of the standard library is a type of the package itself.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
used AS (
  SELECT name, target_package, target_kind, package, package_key, file, line FROM type_references
  WHERE run_id = (FROM run) AND name = target_symbol AND target_kind = 'alias' AND second_build IS NOT TRUE
)
SELECT package, file, min(line) AS line, name, count(*) AS uses, package_key
FROM used
WHERE target_package = package AND name IN (SELECT name FROM used WHERE target_package = 'typescript')
GROUP BY ALL
ORDER BY package, file, line, name;
