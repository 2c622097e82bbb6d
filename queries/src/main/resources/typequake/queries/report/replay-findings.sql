-- Every finding, with what a replay needs.
SELECT f.*, p.directory, r.compiler
FROM findings f JOIN packages p USING (run_id, package_key) JOIN runs r ON r.id = f.run_id
