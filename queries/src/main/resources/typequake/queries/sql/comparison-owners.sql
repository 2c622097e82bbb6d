-- Who has to act on a comparison: the owners of its causes, ranked by the packages that they break.
-- Those that passed before and fail now come first. Generated code does not count.
-- A package recovers if it compiles again once all of the owner's causes are mended. NULL where a run did not count errors.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
counted AS (SELECT CASE WHEN count(errors_before) > 0 THEN 0 END AS none FROM packages WHERE run_id = (FROM run))
SELECT
  cause_package AS owner,
  count(DISTINCT package_key) AS broken,
  (FROM counted) + count(DISTINCT package_key) FILTER (is_only_owner) AS recovers,
  count(DISTINCT cause) AS causes,
  (FROM counted) + count(DISTINCT package_key) FILTER (impact = 'fails-now') AS fails_now,
  (FROM counted) + count(DISTINCT package_key) FILTER (impact = 'already-failed') AS already_failed
FROM impacts((FROM run)) WHERE impact IS NOT NULL
GROUP BY cause_package
ORDER BY fails_now DESC, broken DESC, recovers DESC, owner;
