-- The sets of packages that a table of support has. PackageSets describes the form.
-- set fails: Packages with a cell that fails
SELECT 'fails' AS name, '' AS key, package_key FROM support WHERE run_id = $1 AND result = 'fails'
