-- How many packages a comparison breaks, in one row.
-- Of those that passed a plain tsc before, fails_now do not any more, and uses_fail still do, but have a real break.
-- Those that already failed and get a new error stand apart. These counts are NULL where a run did not count errors.
-- Real breaks are those in tests, examples, imports and declarations. A package counts under the first of these that it has,
-- and under generated if it has none. Broken is the sum of all five.
-- A break is direct if the package owns one of its causes. The downloads cover packages where they are known.
-- Unchanged packages were checked in full, and have no break and no change of meaning.
-- Changed is NULL in a quick comparison, which looks for no change of meaning.
-- A comparison that is not finished counts the packages that it did not reach as not checked.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
suffering AS (
  SELECT
    package_key,
    bool_or(verdict = 'broken') AS is_broken,
    bool_or(verdict = 'broken' AND cause_package = package) AS is_direct,
    bool_and(cause_package = 'typescript') FILTER (verdict = 'broken') AS is_compilers,
    bool_or(verdict = 'changed') AS is_changed,
    bool_or(verdict = 'fixed') AS is_fixed
  FROM changes JOIN packages USING (run_id, package_key)
  WHERE run_id = (FROM run) AND status IN ('analysed', 'incomplete') GROUP BY ALL
),
counted AS (SELECT CASE WHEN count(errors_before) > 0 THEN 0 END AS none FROM packages WHERE run_id = (FROM run)),
stopped AS (SELECT DISTINCT package_key, true AS is_stopped FROM gaps WHERE run_id = (FROM run) AND stops_gate)
SELECT
  greatest(count(*), (SELECT planned FROM runs WHERE id = (FROM run))) AS packages,
  count(*) FILTER (status IN ('analysed', 'incomplete')) AS checked,
  count(*) FILTER (is_broken) AS broken,
  count(*) FILTER (is_direct) AS directly,
  count(*) FILTER (is_broken AND NOT is_direct) AS through_dependencies,
  if((SELECT quick FROM runs WHERE id = (FROM run)), NULL, count(*) FILTER (is_changed)) AS changed,
  count(*) FILTER (is_fixed) AS fixed,
  sum(downloads) FILTER (is_broken)::BIGINT AS broken_downloads,
  sum(downloads) FILTER (status IN ('analysed', 'incomplete'))::BIGINT AS checked_downloads,
  count(*) FILTER (evidence <> 'generated') AS real,
  count(*) FILTER (evidence = 'tests') AS tests,
  count(*) FILTER (evidence = 'imports') AS imports,
  count(*) FILTER (evidence = 'declarations') AS declarations,
  count(*) FILTER (evidence = 'generated') AS generated,
  sum(downloads) FILTER (evidence <> 'generated')::BIGINT AS real_downloads,
  count(*) FILTER (is_compilers AND NOT is_direct) AS by_the_compiler,
  count(*) FILTER (outcome = 'changed') AS only_changed,
  count(*) FILTER (outcome = 'unchanged') AS unchanged,
  count(*) FILTER (status = 'incomplete' OR (status = 'analysed' AND is_stopped)) AS checked_in_part,
  (SELECT finished_at IS NOT NULL FROM runs WHERE id = (FROM run)) AS finished,
  count(*) FILTER (evidence = 'examples') AS examples,
  (FROM counted) + count(*) FILTER (errors_before = 0 AND outcome <> 'unchecked') AS passed_before,
  (FROM counted) + count(*) FILTER (outcome = 'fails-now') AS fails_now,
  (FROM counted) + count(*) FILTER (outcome = 'uses-fail') AS uses_fail,
  (FROM counted) + count(*) FILTER (errors_before > 0 AND outcome <> 'unchecked') AS failed_before,
  (FROM counted) + count(*) FILTER (outcome = 'already-failed') AS already_failed,
  sum(downloads) FILTER (errors_before = 0 AND outcome <> 'unchecked')::BIGINT AS passed_downloads,
  sum(downloads * (outcome = 'fails-now')::INTEGER) FILTER (errors_before = 0 AND outcome <> 'unchecked')::BIGINT AS fails_now_downloads
FROM packages JOIN outcomes USING (run_id, package_key) LEFT JOIN suffering USING (package_key) LEFT JOIN stopped USING (package_key)
WHERE run_id = (FROM run);
