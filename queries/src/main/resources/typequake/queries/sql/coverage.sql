-- How many packages have each status, and how much code was checked.
-- param run: The id of a run. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs)
SELECT
  status,
  count(*) AS packages,
  sum(count(*)) OVER ()::BIGINT AS of_packages,
  round(100 * count(*) / sum(count(*)) OVER (), 1) AS percent,
  sum(entry_points)::BIGINT AS entry_points,
  sum(lines)::BIGINT AS lines,
  sum(declarations)::BIGINT AS declarations
FROM packages
WHERE run_id = (FROM run)
GROUP BY status
ORDER BY list_position(['analysed', 'incomplete', 'no-types', 'timeout', 'failed'], status);
