-- The sets of packages that a comparison has. PackageSets describes the form.
-- set dependents-hit: Dependents that the release breaks
-- set dependents-checked: Dependents that were checked
-- set dependents-unchecked: Dependents that could not be checked
-- set passed-before: Packages that passed before
-- set failed-before: Packages that failed before
-- set fails-now: Packages that passed before and fail now
-- set already-failed: Packages that already failed, and get a new error
-- set uses-fail: Packages that still compile, but of which a use fails
-- set breaks: Packages that break, and of which it is not known whether they passed before
-- set generated: Packages for which only generated code fails
-- set changed: Packages that only change their meaning
-- set unchanged: Packages with no new error
-- set partial: Packages with no new error in the part that was checked
-- set real: Packages with a real break
-- set evidence: Packages whose strongest break is one of {}
-- set verdict: Packages with a change whose verdict is {}
-- set sets: Packages whose own tsconfig sets {}
-- These are for a topic, a cause, an owner, or a cause within a topic:
-- set by-fails-now: Packages that passed before and fail now, by {}
-- set by-recovers: Packages that compile again with a mend of {}
-- set by-already-failed: Packages that already failed, and get a new error by {}
-- set by-other: Packages with another break by {}
-- set by-generated: Packages for which only generated code fails, by {}
-- set by-changed: Packages that change their meaning by {}
-- set by-fixed: Packages that lose an error by {}
WITH own AS MATERIALIZED (
  SELECT package_key, outcome, evidence, errors_before FROM outcomes JOIN packages USING (run_id, package_key)
  WHERE run_id = $1 AND outcome <> 'unchecked'),
found AS MATERIALIZED (
  SELECT package_key, verdict, impact, topic, cause, cause_package, is_only_topic, is_only_cause, is_only_owner,
    'the cause ' || cause || ' of ' || cause_package AS named
  FROM impacts($1)),
blamed AS MATERIALIZED (
  SELECT key, package_key, list(DISTINCT coalesce(impact, verdict)) AS kinds, bool_or(is_only) AS recovers,
    bool_or(impact IS NOT NULL) AS is_real
  FROM (
    SELECT package_key, verdict, impact,
      unnest(['the topic ' || topic, named, 'the causes of ' || cause_package, named || ', in the topic ' || topic]) AS key,
      unnest([is_only_topic, is_only_cause, is_only_owner, is_only_topic AND is_only_cause]) AS is_only
    FROM found)
  GROUP BY ALL)
SELECT outcome AS name, '' AS key, package_key FROM own
UNION ALL SELECT CASE WHEN errors_before = 0 THEN 'passed-before' ELSE 'failed-before' END, '', package_key FROM own WHERE errors_before IS NOT NULL
UNION ALL SELECT 'real', '', package_key FROM own WHERE evidence <> 'generated'
UNION ALL SELECT 'evidence', evidence, package_key FROM own WHERE evidence IS NOT NULL
UNION ALL SELECT DISTINCT 'verdict', verdict, package_key FROM found SEMI JOIN own USING (package_key)
UNION ALL SELECT 'sets', compiler_option, package_key FROM removed_options WHERE run_id = $1
UNION ALL SELECT 'by-recovers', key, package_key FROM blamed WHERE recovers
UNION ALL SELECT
  CASE WHEN 'fails-now' IN kinds THEN 'by-fails-now' WHEN 'already-failed' IN kinds THEN 'by-already-failed'
    WHEN is_real THEN 'by-other' ELSE 'by-generated' END, key, package_key
  FROM blamed WHERE is_real OR 'broken' IN kinds
UNION ALL SELECT 'by-changed', key, package_key FROM blamed WHERE 'changed' IN kinds
UNION ALL SELECT 'by-fixed', key, package_key FROM blamed WHERE 'fixed' IN kinds
UNION ALL SELECT 'dependents-hit', '', package_key FROM api_hits ANTI JOIN releases USING (run_id, package_key) WHERE run_id = $1
UNION ALL SELECT CASE WHEN is_checked THEN 'dependents-checked' ELSE 'dependents-unchecked' END, '', package_key
FROM standings() ANTI JOIN releases USING (run_id, package_key) WHERE run_id = $1 AND run_id IN (SELECT run_id FROM releases)
