-- The findings of a scan, gravest first.
-- param run: The id of a scan. The default is the latest.
-- param package: Only this package.
-- param rule: Only this rule.
-- param severity: Only error, warning or note.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT id, severity, proof, rule, package, file, line, symbol
FROM findings
WHERE run_id = (FROM run)
  AND package = coalesce(getvariable('package')::VARCHAR, package)
  AND rule = coalesce(getvariable('rule')::VARCHAR, rule)
  AND severity = coalesce(getvariable('severity')::VARCHAR, severity)
ORDER BY severity = 'note', severity, package, file, line, col, id;
