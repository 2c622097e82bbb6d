-- For each compiler option, the packages with a proven finding that depends on it.
-- Affected ones have an error or warning among those. Exposed ones have no finding, but load an affected package's types.
-- Ready packages have neither, and the run analysed them and all their dependencies in full: see --with-dependencies.
-- An option that no finding names is not listed.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan'),
checked AS (FROM checked_packages() WHERE run_id = (FROM run) AND is_checked),
loaded AS (SELECT package_key, dependency AS name, dependency_version AS version FROM dependencies WHERE run_id = (FROM run)),
analysed AS (
  FROM packages WHERE run_id = (FROM run) AND status IN ('analysed', 'no-types')
    AND package_key NOT IN (SELECT package_key FROM gaps WHERE run_id = (FROM run) AND stops_gate AND package_key IS NOT NULL)
),
whole AS (
  SELECT package_key FROM analysed WHERE status = 'analysed'
  EXCEPT
  SELECT package_key FROM loaded ANTI JOIN analysed USING (name, version)
),
own AS MATERIALIZED (FROM option_standings((FROM run))),
reached AS (
  SELECT compiler_option, breaks_when, package_key, findings, is_affected FROM own
  UNION ALL
  SELECT compiler_option, breaks_when, l.package_key, 0, false FROM own JOIN loaded l USING (name, version)
  WHERE is_affected AND l.package_key IN (SELECT package_key FROM checked)
)
SELECT
  compiler_option,
  breaks_when,
  sum(findings)::BIGINT AS findings,
  count(*) FILTER (findings > 0) AS packages,
  count(*) FILTER (is_affected) AS affected,
  (SELECT count(*) FROM whole) - count(DISTINCT package_key) FILTER (package_key IN (FROM whole)) AS ready,
  (SELECT count(*) FROM checked) AS of_checked,
  count(DISTINCT package_key) - count(*) FILTER (findings > 0) AS exposed
FROM reached
GROUP BY compiler_option, breaks_when
ORDER BY affected DESC, packages DESC, compiler_option, breaks_when;
