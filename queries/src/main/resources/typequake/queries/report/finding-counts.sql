-- The findings of the run $2 by severity and proof. If $1 is true, also by id, for a baseline to match.
SELECT if($1, id, '') AS id, severity, proof, count(*) AS findings FROM findings WHERE run_id = $2 GROUP BY ALL
