-- The field `hits` of a release's JSON.
SELECT * EXCLUDE (run_id) FROM api_hits WHERE run_id = ? ORDER BY ALL
