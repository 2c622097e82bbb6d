-- The field `sites` of a comparison's JSON.
SELECT * EXCLUDE (run_id) FROM sites WHERE run_id = ? ORDER BY project, file, line, col
