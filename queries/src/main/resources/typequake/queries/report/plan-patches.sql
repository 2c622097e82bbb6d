-- How many sites the patch for each version of a dependency clears in each project of a run.
SELECT DISTINCT package_key, dependency, dependency_version, clears FROM patches WHERE run_id = ?
