-- A run, with its columns named as in the record Run.
SELECT * REPLACE (strftime(started_at, '%Y-%m-%d %H:%M') AS started_at), finished_at IS NOT NULL AS finished
FROM runs WHERE id = ?
