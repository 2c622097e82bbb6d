-- How many declarations a comparison probed for their meaning. No row if it planned none.
SELECT count(*) FILTER (compared > 0) AS probed, count(*) AS planned FROM probes WHERE run_id = ? HAVING planned > 0
