-- The overloads that have type parameters.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
generic AS (
  SELECT declaration_id AS id, count(*) AS type_parameters FROM type_parameters WHERE run_id = (FROM run) GROUP BY ALL
)
SELECT package, file, line, symbol, overload, type_parameters, package_key
FROM declarations JOIN generic USING (id)
WHERE run_id = (FROM run) AND overload IS NOT NULL AND second_build IS NOT TRUE
ORDER BY package, file, line;
