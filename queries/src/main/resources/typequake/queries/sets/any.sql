-- The sets of packages that every kind of run has. PackageSets describes the form.
-- set all: All packages
-- set status: Packages whose status is {}
-- set checked: Packages that were checked, in full or in part
-- set checked-in-part: Packages that were checked only in part
-- set not-checked: Packages that could not be checked
-- set not-in-full: Packages that were not checked, or only in part
-- set cut: Packages in which a search was cut at a limit
-- set loads: Packages that load the types of {}
WITH own AS MATERIALIZED (FROM standings() WHERE run_id = $1)
SELECT 'all' AS name, '' AS key, package_key FROM own
UNION ALL SELECT 'status', status, package_key FROM own
UNION ALL SELECT CASE WHEN is_checked THEN 'checked' ELSE 'not-checked' END, '', package_key FROM own
UNION ALL SELECT 'checked-in-part', '', package_key FROM own WHERE is_partial
UNION ALL SELECT 'not-in-full', '', package_key FROM own WHERE is_partial OR NOT is_checked
UNION ALL SELECT 'cut', '', package_key FROM own WHERE is_checked AND is_cut
UNION ALL SELECT 'loads', dependency || '@' || dependency_version, package_key FROM dependencies WHERE run_id = $1
