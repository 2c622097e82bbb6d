-- The changes of a run. One that follows from a release's break has the id of that break, beside its own.
SELECT coalesce(h.api_change_id, c.id) AS id, c.verdict, c.evidence, c.id AS own
FROM changes c LEFT JOIN api_hits h
  ON h.run_id = c.run_id AND h.package_key = c.package_key AND h.change_id = c.id
WHERE c.run_id = ?
