-- The sets of packages that a scan has. PackageSets describes the form.
-- set affected: Packages with a proven error or warning
SELECT 'affected' AS name, '' AS key, package_key FROM findings JOIN packages USING (run_id, package_key)
WHERE run_id = $1 AND proof = 'proven' AND severity <> 'note' AND status IN ('analysed', 'incomplete')
