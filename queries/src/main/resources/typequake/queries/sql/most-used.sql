-- The declarations of one package that most other packages name in their types.
-- param run: The id of a scan. The default is the latest.
-- param of: The package, or typescript for the standard library. The default is @types/node.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT target_scope AS scope, target_symbol AS symbol, count(DISTINCT package_key) AS packages, count(*) AS uses
FROM type_references
WHERE run_id = (FROM run) AND target_package = coalesce(getvariable('of')::VARCHAR, '@types/node') AND package <> target_package AND second_build IS NOT TRUE
GROUP BY ALL
ORDER BY packages DESC, uses DESC, symbol, scope;
