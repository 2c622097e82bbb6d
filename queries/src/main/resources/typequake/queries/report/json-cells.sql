-- The field `cells` of a support table's JSON.
SELECT * EXCLUDE (run_id, position) FROM support WHERE run_id = ? ORDER BY package_key, position
