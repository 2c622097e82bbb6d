-- The ids of a run's changes.
SELECT DISTINCT id FROM changes WHERE run_id = ? ORDER BY id
