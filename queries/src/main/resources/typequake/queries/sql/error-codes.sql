-- The compiler errors that witnesses get, most widespread first.
-- TS2578 means that the compiler accepts a use that it should refuse.
-- param run: The id of a scan. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'scan')
SELECT
  code,
  count(DISTINCT package_key) AS packages,
  count(*) AS findings,
  array_to_string(list_sort(list(DISTINCT rule)), ', ') AS rules
FROM findings
WHERE run_id = (FROM run) AND proof = 'proven'
GROUP BY code
ORDER BY packages DESC, findings DESC, code;
