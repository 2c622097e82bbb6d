-- The field `changes` of a comparison's JSON.
SELECT * EXCLUDE (run_id) FROM changes WHERE run_id = ? ORDER BY package_key, file, line, id
