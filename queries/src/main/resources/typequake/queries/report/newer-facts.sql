-- Of a scan's packages with facts: those whose facts an older release stored, and those with written code.
SELECT count(*) AS packages,
  count(*) FILTER (package_key IN (SELECT package_key FROM files WHERE run_id = $1 AND second_build IS NULL)) AS older,
  count(*) FILTER (package_key IN (SELECT package_key FROM written_code WHERE run_id = $1)) AS written
FROM packages WHERE run_id = $1 AND has_facts
