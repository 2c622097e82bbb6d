-- The options in packages' own tsconfig files that a comparison's second compiler has removed.
-- Each stops a plain tsc before it checks anything. The packages were compared without it, and it breaks none of them.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare')
SELECT compiler_option, count(DISTINCT package_key) AS packages, min(code) AS code, min(split_part(message, chr(10), 1)) AS message
FROM removed_options
WHERE run_id = (FROM run)
GROUP BY compiler_option
ORDER BY packages DESC, compiler_option;
