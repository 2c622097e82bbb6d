-- Each file that a patch of a run changes, the user's own first.
SELECT f.*, p.directory, coalesce(p.project, p.name) AS project
FROM (FROM patches UNION ALL BY NAME FROM edits) f JOIN packages p USING (run_id, package_key)
WHERE run_id = ? ORDER BY dependency NULLS FIRST, dependency_version, file, package_key
