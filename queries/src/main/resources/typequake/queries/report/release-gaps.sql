-- What was not checked of each release, undecided changes aside.
SELECT package_key, coalesce('skipped ' || g.subject || ': ', '') || g.message AS message, stops_gate
FROM (
  SELECT DISTINCT package_key, subject, message, stops_gate FROM gaps SEMI JOIN releases USING (run_id, package_key)
  WHERE run_id = ? AND kind NOT IN ('cut', 'undecided')) g
ORDER BY stops_gate DESC, g.subject NULLS FIRST, g.message
