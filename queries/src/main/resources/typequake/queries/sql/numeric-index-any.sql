-- The numeric index signatures whose values are any.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT package, file, line, symbol, package_key
FROM declarations
WHERE run_id = (FROM run) AND kind = 'index' AND type = 'any' AND second_build IS NOT TRUE
  AND id IN (SELECT declaration_id FROM parameters WHERE run_id = (FROM run) AND type = 'number')
ORDER BY package, file, line;
