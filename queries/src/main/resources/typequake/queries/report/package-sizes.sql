-- The size and the use of each package of a run, where they are known.
SELECT package_key, nullif(declarations, 0) AS declarations, downloads FROM packages WHERE run_id = $1
