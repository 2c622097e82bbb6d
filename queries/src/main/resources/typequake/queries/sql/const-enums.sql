-- Who declares a const enum.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT package, file, line, symbol, public, package_key
FROM declarations
WHERE run_id = (FROM run) AND kind = 'enum' AND list_contains(modifiers, 'const') AND second_build IS NOT TRUE
ORDER BY package, file, line;
