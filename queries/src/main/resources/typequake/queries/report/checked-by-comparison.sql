-- The packages that a comparison checked in full. A change has no rule, so the command stands for one.
SELECT p.name, if(r.run_id IS NULL, 'compare', 'release') AS rule
FROM packages p LEFT JOIN releases r USING (run_id, package_key)
ANTI JOIN (FROM gaps WHERE stops_gate AND kind <> 'undecided') g USING (run_id, package_key)
WHERE p.run_id = ? AND p.status = 'analysed'
