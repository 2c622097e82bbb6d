-- Each file that a patch of a run changes. Of two patches for one file, the one that clears more is first.
FROM patches WHERE run_id = ? ORDER BY dependency, file, clears DESC
