-- The share of affected packages over the dates that --as-of gave. Of like runs with one date, the latest counts.
-- For a scan, affected means a proven error or warning. For a comparison, it means a real break.
-- param rule: Only this rule's errors and warnings, out of the packages that it checked.
WITH dated AS (
  SELECT id AS run_id, as_of, kind, side_before, side_after FROM runs
  WHERE as_of IS NOT NULL AND finished_at IS NOT NULL
  QUALIFY row_number() OVER (PARTITION BY as_of, kind, side_before, side_after ORDER BY id DESC) = 1
),
checked AS (
  SELECT run_id, package_key FROM checked_packages() WHERE getvariable('rule') IS NULL AND is_checked
  UNION ALL
  SELECT run_id, package_key FROM rule_standings() WHERE rule = getvariable('rule')::VARCHAR
),
affected AS (
  SELECT run_id, package_key FROM grave_findings() SEMI JOIN dated USING (run_id)
  WHERE getvariable('rule') IS NULL OR rule = getvariable('rule')::VARCHAR
  UNION
  SELECT run_id, package_key FROM changes WHERE verdict = 'broken' AND evidence <> 'generated'
)
SELECT
  as_of, run_id, kind, count(a.package_key) AS affected, count(*) AS of_checked,
  round(100 * count(a.package_key) / count(*), 1) AS percent, side_before, side_after
FROM dated JOIN checked USING (run_id) LEFT JOIN affected a USING (run_id, package_key)
GROUP BY ALL
ORDER BY kind DESC, side_before, side_after, as_of;
