-- The sets of packages that a comparison has. PackageSets describes the form.
-- set dependents-hit: Dependents that the release breaks
-- set dependents-checked: Dependents that were checked
-- set dependents-unchecked: Dependents that could not be checked
-- set topic: Packages with a change of the topic {}
SELECT 'topic' AS name, topic AS key, package_key FROM changes WHERE run_id = $1
UNION ALL SELECT 'dependents-hit', '', package_key FROM api_hits ANTI JOIN releases USING (run_id, package_key) WHERE run_id = $1
UNION ALL SELECT CASE WHEN is_checked THEN 'dependents-checked' ELSE 'dependents-unchecked' END, '', package_key
FROM standings() ANTI JOIN releases USING (run_id, package_key) WHERE run_id = $1 AND run_id IN (SELECT run_id FROM releases)
