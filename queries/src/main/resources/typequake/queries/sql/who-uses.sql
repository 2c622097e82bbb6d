-- Where tests and examples use one declaration.
-- param symbol (required): Such as JSON.parse, Object.keys or Array.map.
-- param run: The id of a scan. The default is the latest.
-- param role: Only such uses, as call or new.
-- param of: Only this package's declaration, or typescript for the standard library's.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT package, file, line, evidence, role, target_package, target_symbol, package_key
FROM usages
WHERE run_id = (FROM run) AND target_symbol IN (FROM symbols_of(getvariable('symbol')::VARCHAR))
  AND role = coalesce(getvariable('role')::VARCHAR, role) AND target_package = coalesce(getvariable('of')::VARCHAR, target_package)
ORDER BY package, file, line, role, target_symbol, package_key;
