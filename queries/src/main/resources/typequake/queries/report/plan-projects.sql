-- The projects of the comparison $1. $2 tells whether they are all that it is about.
SELECT package_key AS key, coalesce(project, name) AS config, name, status, $2 AS is_all
FROM packages
WHERE run_id = $1 AND run_id IN (SELECT id FROM runs WHERE kind = 'compare') AND (is_project OR $2)
ORDER BY key
