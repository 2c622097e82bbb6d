-- The cells of a run's support tables, each with the place and the line of its first error.
SELECT s.*, regexp_replace(nullif(file, ''), '^node_modules/', '') || ':' || line AS place,
  left(string_split(t.text, chr(10))[line], 300) AS text
FROM stored_support s
LEFT JOIN source_files f ON f.source_set = s.source_set AND f.path = s.file LEFT JOIN sources t USING (hash)
WHERE run_id = ? ORDER BY position
