-- The interfaces that have both an index signature and an optional property of their own.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
mixed AS (
  SELECT parent_id AS id, count(*) FILTER (kind = 'property') AS optional_properties
  FROM declarations WHERE run_id = (FROM run) AND NOT in_literal AND (kind = 'index' OR (kind = 'property' AND optional))
  GROUP BY parent_id HAVING bool_or(kind = 'index') AND optional_properties > 0
)
SELECT package, file, line, symbol, optional_properties, package_key
FROM declarations JOIN mixed USING (id)
WHERE run_id = (FROM run) AND kind = 'interface' AND second_build IS NOT TRUE
ORDER BY package, file, line;
