-- The change of a topic that promises the best reproduction: a break, of written code, with a side that compiles,
-- in the least text. A project's code is private, and the breaks of a release have their proofs.
WITH own AS MATERIALIZED (
  SELECT c.id, c.package_key, c.version, c.verdict, c.evidence, y.other_errors, y.sources_after
  FROM changes c
  JOIN stored_replays y ON (y.run_id, y.package_key, y.change_id) = (c.run_id, c.package_key, c.id)
  JOIN stored_run_packages p ON (p.run_id, p.package_key) = (c.run_id, c.package_key)
  WHERE c.run_id = $1 AND c.topic = $2 AND p.is_project IS NOT TRUE
    AND c.run_id NOT IN (SELECT run_id FROM stored_releases)
),
sizes AS (
  SELECT source_set AS sources_after, sum(strlen(text)) AS size FROM source_files JOIN sources USING (hash)
  WHERE source_set IN (SELECT sources_after FROM own) GROUP BY source_set
)
SELECT id, package_key, version FROM own LEFT JOIN sizes USING (sources_after)
ORDER BY verdict <> 'broken', evidence = 'generated', other_errors > 0, size, id, version
LIMIT 1
