-- The fixes that help the most packages. A fix mends one rule's proven errors and warnings in one package.
-- It reaches that package and those that load its types. It clears those that then have no known one left.
-- param run: The id of a scan. The default is the latest.
-- param limit: How many fixes to list. The default is 50.
-- param per_package: How many of them one name may have. The default is all.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
fixes AS MATERIALIZED (
  -- Distinct ids, counted faster than DISTINCT does.
  SELECT package, version, rule, min(severity) AS severity, list_unique(list(id))::BIGINT AS findings
  FROM grave_findings() WHERE run_id = (FROM run)
  GROUP BY package, version, rule
),
reach AS (
  SELECT package, version, count(*) AS reaches, count(*) FILTER (is_cleared) AS clears FROM reached_packages((FROM run)) GROUP BY ALL
)
SELECT package, version, rule, severity, findings, reaches, clears
FROM fixes JOIN reach USING (package, version)
QUALIFY coalesce(row_number() OVER (PARTITION BY package ORDER BY reaches DESC, clears DESC, severity, findings, version, rule)
  <= getvariable('per_package')::INTEGER, true)
ORDER BY reaches DESC, clears DESC, severity, findings, package, version, rule
LIMIT coalesce(getvariable('limit')::INTEGER, 50);
