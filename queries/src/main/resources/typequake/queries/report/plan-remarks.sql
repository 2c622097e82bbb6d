-- The gaps of a run of projects, the gravest first. What many have in common is one row.
WITH own AS (
  SELECT DISTINCT coalesce(p.project, p.name) AS project, g.stops_gate,
    if(g.kind = 'remark' OR p.status = 'analysed', '', p.status || ': ') || g.message AS message
  FROM gaps g JOIN packages p USING (run_id, package_key) WHERE run_id = $1 AND g.kind <> 'cut'
  UNION SELECT p.project, false, 'this older run did not store which errors its patches clear, so all count as left'
  FROM stored_patches s JOIN packages p USING (run_id, package_key) WHERE run_id = $1 AND s.places IS NULL)
SELECT bool_or(stops_gate) AS stops_gate,
  CASE WHEN count(*) > 1 AND count(*) = (SELECT count(*) FROM packages WHERE run_id = $1) THEN 'Each project'
    ELSE array_to_string(list(project ORDER BY project)[:2], ', ') || if(count(*) > 2, ' and ' || (count(*) - 2) || ' more', '')
  END || ': ' || message AS text
FROM own GROUP BY message ORDER BY stops_gate DESC, count(*) DESC, text
