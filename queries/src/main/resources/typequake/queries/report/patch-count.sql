-- How many files the patches of a run change.
SELECT count(*) FROM patches WHERE run_id = ?
