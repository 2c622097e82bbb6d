-- Every run, with how many packages it checked and how many were affected.
-- For a scan, affected means a proven error or warning. For a comparison, it means a break,
-- and for support a cell that fails.
WITH affected AS (
  SELECT run_id, package_key FROM grave_findings()
  UNION
  SELECT run_id, package_key FROM changes WHERE verdict = 'broken'
  UNION
  SELECT run_id, package_key FROM support WHERE result = 'fails'
)
SELECT
  r.id,
  r.kind,
  date_trunc('second', r.started_at)::TIMESTAMP AS started_at,
  r.finished_at IS NOT NULL AS finished,
  r.compiler,
  r.corpus,
  count(p.package_key) AS packages,
  count(*) FILTER (p.is_checked) AS checked,
  count(a.package_key) FILTER (p.is_checked) AS affected,
  r.as_of
FROM runs r
LEFT JOIN checked_packages() p ON p.run_id = r.id
LEFT JOIN affected a ON a.run_id = p.run_id AND a.package_key = p.package_key
GROUP BY ALL
ORDER BY r.id;
