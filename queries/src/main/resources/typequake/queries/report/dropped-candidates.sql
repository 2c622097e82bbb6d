-- How many candidates of a run the compiler cleared, and how many were silenced.
SELECT sum(refuted) AS refuted, sum(silenced) AS silenced FROM rule_results WHERE run_id = ?
