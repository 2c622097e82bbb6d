-- Each change of a run, with the lines that lead up to its error and the declaration that generated code uses.
WITH own AS MATERIALIZED (
  SELECT c.*, y.error_file AS failing_file, y.error_line AS failing_line, y.consumer, y.roots, y.fails_after, y.sources_before, y.sources_after
  FROM changes c LEFT JOIN stored_replays y
    ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id
  WHERE c.run_id = ?),
places AS (
  SELECT package_key, id, 'code' AS role, failing_file AS path,
    if(fails_after, sources_after, sources_before) AS source_set,
    if(failing_file = split_part(roots, chr(10), 1), consumer, NULL) AS consumer,
    range(failing_line - 11, failing_line + 1) AS numbers
  FROM own WHERE error_file <> ''
  UNION ALL
  SELECT package_key, id, 'declaration', 'node_modules/' || package || '/' || file,
    sources_before, NULL, range(line, line + 3)
  FROM own WHERE evidence = 'generated'),
wanted AS MATERIALIZED (
  SELECT package_key, id, role, consumer, hash, unnest(numbers) AS number
  FROM places LEFT JOIN source_files USING (source_set, path)),
lines AS (
  SELECT hash, unnest(parts) AS text, generate_subscripts(parts, 1) AS number FROM (
    SELECT hash, string_split(text, chr(10)) AS parts FROM sources SEMI JOIN wanted USING (hash))),
shown AS (
  SELECT package_key, id, role, number,
    left(rtrim(coalesce(string_split(consumer, chr(10))[number], text), chr(13)), 400) AS text
  FROM wanted LEFT JOIN lines USING (hash, number) WHERE number > 0),
excerpts AS (
  SELECT package_key, id,
    string_agg(text, chr(10) ORDER BY number) FILTER (role = 'code') AS failing_code,
    string_agg(text, chr(10) ORDER BY number) FILTER (role = 'declaration') AS declaration
  FROM shown GROUP BY ALL)
SELECT own.* EXCLUDE (consumer), coalesce(failing_code, error_text) AS failing_code, declaration
FROM own LEFT JOIN excerpts USING (package_key, id)
ORDER BY verdict, evidence = 'generated', package, version, file, line, id
