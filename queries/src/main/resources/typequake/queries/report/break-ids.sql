-- The id of each break in each package of a run.
SELECT id FROM changes WHERE run_id = ? AND verdict = 'broken'
