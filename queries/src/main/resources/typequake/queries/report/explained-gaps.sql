-- Each gap that stops the gate of a scan, with each finding that explains it. If none does, the id is the gap's own,
-- as in baseline-findings.sql, or NULL.
SELECT g.package_key, coalesce(f.id, CASE g.kind WHEN 'unresolved' THEN md5(g.package || g.file)[:16] END) AS id FROM gaps g
LEFT JOIN findings f ON f.run_id = g.run_id AND f.package_key = g.package_key AND f.proof = 'proven' AND (
  (g.kind = 'unresolved' AND f.file = g.file AND f.line = g.line
    AND f.rule IN ('unresolved-import', 'undeclared-dependency', 'declaration-error'))
  OR (g.kind IN ('missing-file', 'hidden-types') AND f.rule = 'unreachable-types' AND f.severity <> 'note'))
WHERE g.run_id = ? AND g.stops_gate AND g.package_key IS NOT NULL
