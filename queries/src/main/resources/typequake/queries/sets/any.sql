-- The sets of packages that every kind of run has. PackageSets describes the form.
-- set all: All packages
-- set status: Packages whose status is {}
-- set checked: Packages that were checked, in full or in part
-- set checked-in-part: Packages that were checked only in part
-- set not-checked: Packages that could not be checked
WITH own AS (
  SELECT package_key, status, status IN ('analysed', 'incomplete') AS is_checked,
    status = 'incomplete' OR package_key IN (SELECT package_key FROM gaps WHERE run_id = $1 AND stops_gate) AS is_partial
  FROM packages WHERE run_id = $1)
SELECT 'all' AS name, '' AS key, package_key FROM own
UNION ALL SELECT 'status', status, package_key FROM own
UNION ALL SELECT CASE WHEN is_checked THEN 'checked' ELSE 'not-checked' END, '', package_key FROM own
UNION ALL SELECT 'checked-in-part', '', package_key FROM own WHERE is_checked AND is_partial
