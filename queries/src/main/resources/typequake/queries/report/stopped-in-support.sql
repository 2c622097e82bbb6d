-- How many packages stop the gate of `support`.
-- An essential gap of the kind not-compared stands for the package's unchecked cells.
SELECT count(DISTINCT package_key) FROM stored_run_packages JOIN stored_gaps USING (analysis_id)
WHERE run_id = $1 AND stops_gate AND (kind <> 'not-compared' OR NOT is_essential OR package_key IN (
  SELECT package_key FROM support WHERE run_id = $1 AND promised AND result = 'unchecked'))
