-- The views with rows for each run that `export` writes.
SELECT table_name FROM duckdb_columns() JOIN duckdb_views() ON view_oid = table_oid
WHERE column_name = 'run_id' AND table_name NOT IN ('probes', 'samples')
