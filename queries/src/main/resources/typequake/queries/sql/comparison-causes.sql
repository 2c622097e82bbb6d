-- The causes of a comparison's changes, ranked by the packages that they break.
-- Those that passed before and fail now come first. The place is the line that brings the cause in most often.
-- A package recovers if it compiles again once the cause is mended. NULL where a run did not count errors.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
counted AS (SELECT CASE WHEN count(errors_before) > 0 THEN 0 END AS none FROM packages WHERE run_id = (FROM run)),
own AS (
  SELECT *, (-count(*) OVER (PARTITION BY cause, cause_package, cause_file, cause_line), cause_file, cause_line, cause_text) AS rarity
  FROM impacts((FROM run))
)
SELECT
  cause,
  cause_package,
  count(DISTINCT package_key) FILTER (verdict = 'broken') AS broken,
  count(DISTINCT package_key) AS packages,
  count(*) AS changes,
  (FROM counted) + count(DISTINCT package_key) FILTER (is_only_cause) AS recovers,
  (FROM counted) + count(DISTINCT package_key) FILTER (impact = 'fails-now') AS fails_now,
  (FROM counted) + count(DISTINCT package_key) FILTER (impact = 'already-failed') AS already_failed,
  arg_min(cause_file || ':' || cause_line, rarity) AS place,
  arg_min(cause_text, rarity) AS text
FROM own
GROUP BY cause, cause_package
ORDER BY fails_now DESC, broken DESC, packages DESC, changes DESC, cause, cause_package;
