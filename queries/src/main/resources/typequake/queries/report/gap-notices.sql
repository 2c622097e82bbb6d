-- The gaps of a run, but for cuts, which are too many to list.
FROM gaps WHERE run_id = ? AND kind <> 'cut' ORDER BY ALL
