-- How much of a corpus is affected, in one row.
-- A package is affected if it has a proven error or warning. It is exposed if it has none, but loads
-- the types of an affected package. Dependencies that the run did not check may hide more.
-- A clean package is neither, and was checked in full. If a search in it was cut at a limit, it counts as cut instead.
-- The downloads cover packages where they are known.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
found AS (
  SELECT count(*) FILTER (severity = 'error') AS errors, count(*) FILTER (severity = 'warning') AS warnings,
    count(*) FILTER (severity = 'note') AS notes, count(*) FILTER (proof = 'proven') AS proven
  FROM findings WHERE run_id = (FROM run)
)
SELECT
  greatest(count(*), (SELECT planned FROM runs WHERE id = (FROM run))) AS packages,
  count(*) FILTER (is_checked) AS checked,
  count(*) FILTER (is_partial) AS checked_in_part,
  count(*) FILTER (is_affected) AS affected,
  count(*) FILTER (standing = 'exposed') AS exposed,
  (SELECT errors FROM found) AS errors,
  (SELECT warnings FROM found) AS warnings,
  (SELECT notes FROM found) AS notes,
  (SELECT proven FROM found) AS proven,
  (SELECT count(*) FROM unchecked_dependencies((FROM run))) AS dependencies_unchecked,
  count(*) FILTER (standing = 'clean') AS clean,
  count(*) FILTER (standing = 'cut') AS cut,
  sum(downloads * is_affected::INTEGER) FILTER (is_checked)::BIGINT AS affected_downloads,
  sum(downloads) FILTER (is_checked)::BIGINT AS checked_downloads
FROM scan_standings((FROM run));
