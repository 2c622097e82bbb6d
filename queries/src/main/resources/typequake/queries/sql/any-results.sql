-- The public functions and methods that give any.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT package, file, line, symbol, package_key
FROM declarations
WHERE run_id = (FROM run) AND public AND kind IN ('function', 'method') AND type = 'any' AND second_build IS NOT TRUE
ORDER BY package, file, line;
