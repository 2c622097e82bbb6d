-- How many packages use each kind of type, on each date that --as-of gave. Of scans with one date, the latest counts.
-- param kind: Only this kind of type node, such as template, unknown or conditional.
WITH dated AS (
  SELECT id AS run_id, as_of, count(*) AS of_packages
  FROM runs JOIN packages ON run_id = id
  WHERE as_of IS NOT NULL AND finished_at IS NOT NULL AND has_facts
  GROUP BY id, as_of
  QUALIFY row_number() OVER (PARTITION BY as_of ORDER BY id DESC) = 1
),
used AS (
  SELECT run_id, kind, count(DISTINCT package_key) AS packages FROM type_nodes
  WHERE getvariable('kind') IS NULL OR kind = getvariable('kind')::VARCHAR
  GROUP BY ALL
)
SELECT kind, as_of, coalesce(packages, 0) AS packages, of_packages, round(100 * coalesce(packages, 0) / of_packages, 1) AS percent
FROM dated
CROSS JOIN (SELECT kind FROM used UNION SELECT getvariable('kind')::VARCHAR)
LEFT JOIN used USING (run_id, kind)
WHERE kind IS NOT NULL
ORDER BY kind, as_of;
