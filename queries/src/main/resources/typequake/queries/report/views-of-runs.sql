-- The views that have rows for each run, and whether each has them by package.
SELECT table_name AS name, bool_or(column_name = 'package_key') AS has_key FROM duckdb_columns()
WHERE table_name IN (SELECT view_name FROM duckdb_views() WHERE NOT internal)
GROUP BY ALL HAVING bool_or(column_name = 'run_id') ORDER BY name
