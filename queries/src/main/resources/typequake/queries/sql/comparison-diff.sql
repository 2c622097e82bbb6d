-- The breaks that one comparison has and another lacks, by package and topic.
-- Only where both checked the package: a break that nobody looked for is not gone.
-- param after: The id of the later comparison. The default is the latest.
-- param before: The id of the earlier comparison. The default is the one before that.
WITH later AS (SELECT coalesce(getvariable('after')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
earlier AS (
  SELECT coalesce(getvariable('before')::INTEGER, max(id)) AS id FROM runs
  WHERE kind = 'compare' AND id < (FROM later)
),
-- A package is known by its version too, unless each run has only one of its name.
sides AS (
  SELECT run_id, package_key, name, status, quick, errors_before, run_id = (FROM later) AS is_later,
    count(*) OVER (PARTITION BY run_id, name) AS namesakes, version,
    status = 'analysed' AND NOT EXISTS (
      FROM gaps g WHERE g.run_id = p.run_id AND g.package_key = p.package_key AND stops_gate) AS is_whole
  FROM packages p JOIN runs ON runs.id = run_id WHERE run_id IN ((FROM earlier), (FROM later))
),
known AS (SELECT *, CASE WHEN max(namesakes) OVER (PARTITION BY name) > 1 THEN version ELSE '' END AS release FROM sides),
pairs AS (
  SELECT name, release, arg_max(version, is_later) AS version,
    bool_and(is_whole) FILTER (is_later) AS whole_later,
    bool_and(is_whole) FILTER (NOT is_later) AS whole_earlier, bool_or(quick) AS quick,
    max(errors_before) FILTER (is_later) AS errors_before
  FROM known WHERE status IN ('analysed', 'incomplete') GROUP BY name, release HAVING count(DISTINCT run_id) = 2
),
breaks AS (
  SELECT name, release, p.version, topic, whole_later, whole_earlier, p.errors_before,
    arg_min(evidence, list_position(['tests', 'examples', 'imports', 'declarations', 'generated'], evidence)) AS evidence,
    count(*) FILTER (NOT is_later) AS changes_before, count(*) FILTER (is_later) AS changes_after
  FROM changes JOIN known USING (run_id, package_key) JOIN pairs p USING (name, release)
  WHERE verdict = 'broken' AND NOT (p.quick AND evidence = 'generated')
  GROUP BY name, release, p.version, topic, whole_later, whole_earlier, p.errors_before
)
SELECT
  CASE WHEN changes_before = 0 THEN 'new' ELSE 'gone' END AS change,
  name AS package, version, topic, evidence, changes_before + changes_after AS changes,
  sum(changes_after) OVER (PARTITION BY name, release) > 0 AS still_broken,
  errors_before
FROM breaks
QUALIFY (changes_before = 0 AND whole_earlier) OR (changes_after = 0 AND whole_later)
ORDER BY change DESC, package, version, topic;
