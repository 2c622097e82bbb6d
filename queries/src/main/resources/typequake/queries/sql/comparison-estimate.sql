-- How many packages a comparison breaks, in one row.
-- A break is direct if the package owns one of its causes. The downloads cover packages where they are known.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
suffering AS (
  SELECT
    package_key,
    bool_or(verdict = 'broken') AS is_broken,
    bool_or(verdict = 'broken' AND cause_package = package) AS is_direct,
    bool_or(verdict = 'changed') AS is_changed,
    bool_or(verdict = 'fixed') AS is_fixed
  FROM changes JOIN packages USING (run_id, package_key)
  WHERE run_id = (FROM run) AND status IN ('analysed', 'incomplete') GROUP BY ALL
)
SELECT
  count(*) AS packages,
  count(*) FILTER (status IN ('analysed', 'incomplete')) AS checked,
  count(*) FILTER (is_broken) AS broken,
  count(*) FILTER (is_direct) AS directly,
  count(*) FILTER (is_broken AND NOT is_direct) AS through_dependencies,
  count(*) FILTER (is_changed) AS changed,
  count(*) FILTER (is_fixed) AS fixed,
  sum(downloads) FILTER (is_broken)::BIGINT AS broken_downloads,
  sum(downloads) FILTER (status IN ('analysed', 'incomplete'))::BIGINT AS checked_downloads
FROM packages LEFT JOIN suffering USING (package_key)
WHERE run_id = (FROM run);
