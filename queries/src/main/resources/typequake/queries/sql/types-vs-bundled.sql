-- Proven errors and warnings in @types packages, against packages that ship their own types.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
counted AS (
  SELECT package_key, count(*) AS findings FROM grave_findings() WHERE run_id = (FROM run) GROUP BY ALL
)
SELECT
  CASE WHEN starts_with(name, '@types/') THEN '@types' ELSE 'bundled' END AS origin,
  count(c.findings) AS affected,
  count(*) AS of_checked,
  coalesce(sum(c.findings), 0)::BIGINT AS findings,
  sum(declarations)::BIGINT AS declarations,
  round(1000 * coalesce(sum(c.findings), 0) / nullif(sum(declarations), 0), 2) AS per_1000
FROM checked_packages() LEFT JOIN counted c USING (package_key)
WHERE run_id = (FROM run) AND is_checked
GROUP BY origin
ORDER BY origin;
