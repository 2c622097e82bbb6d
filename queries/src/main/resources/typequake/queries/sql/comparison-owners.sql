-- Who has to act on a comparison: the owners of its causes, ranked by the packages that they break.
-- Mending all of an owner's causes recovers the packages that no other owner breaks. Generated code does not count.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
breaks AS (
  SELECT *, count(DISTINCT cause_package) OVER (PARTITION BY package_key) AS owners
  FROM changes WHERE run_id = (FROM run) AND verdict = 'broken' AND evidence <> 'generated'
)
SELECT
  cause_package AS owner,
  count(DISTINCT package_key) AS broken,
  count(DISTINCT package_key) FILTER (owners = 1) AS recovers,
  count(DISTINCT cause) AS causes
FROM breaks
GROUP BY cause_package
ORDER BY broken DESC, recovers DESC, owner;
