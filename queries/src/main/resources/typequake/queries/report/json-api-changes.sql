-- The rows for the field `changes` of a release's JSON.
SELECT * EXCLUDE (run_id, package) FROM api_changes WHERE run_id = ?
