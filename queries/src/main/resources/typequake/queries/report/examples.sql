-- A template. The first rows of a query, each with the hash of its file. It takes: 1. the query; 2. the columns
-- that name a file; 3. the most rows of a package; 4. the most rows in all; 5. the run; 6. the name for the hash.
WITH numbered AS (SELECT *, row_number() OVER () AS "typequake row" FROM %1$s),
chosen AS (FROM numbered QUALIFY row_number() OVER (PARTITION BY package ORDER BY "typequake row") <= %3$d ORDER BY "typequake row" LIMIT %4$d),
known AS (
  SELECT run_id, package_key, package, file, hash FROM files
  UNION SELECT run_id, package_key, package, file, hash FROM written_code
  UNION SELECT run_id, package_key, package, file, file_hash FROM findings WHERE file_hash IS NOT NULL
)
SELECT * EXCLUDE ("typequake row")
FROM chosen LEFT JOIN (SELECT %2$s, arg_max(hash, (run_id = %5$d, run_id)) AS "%6$s" FROM known GROUP BY ALL) USING (%2$s)
ORDER BY "typequake row"
