-- The cells of a run's support tables, each with the place of its first error.
SELECT *, regexp_replace(nullif(file, ''), '^node_modules/', '') || ':' || line AS place
FROM support WHERE run_id = ? ORDER BY position
