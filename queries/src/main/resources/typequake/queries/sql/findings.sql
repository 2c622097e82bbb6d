-- The findings of a scan, gravest first.
-- param run: The id of a scan. The default is the latest.
-- param package: Only this package.
-- param rule: Only this rule.
-- param severity: Only error, warning or note.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT id, severity, proof, rule, package, file, line, symbol
FROM findings
WHERE run_id = (FROM run)
  AND (getvariable('package') IS NULL OR package = getvariable('package')::VARCHAR)
  AND (getvariable('rule') IS NULL OR rule = getvariable('rule')::VARCHAR)
  AND (getvariable('severity') IS NULL OR severity = getvariable('severity')::VARCHAR)
ORDER BY severity = 'note', severity, package, file, line, col, id;
