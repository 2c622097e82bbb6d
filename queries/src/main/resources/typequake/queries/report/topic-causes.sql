-- The causes of each topic of a run, those that break the most packages first, with their commonest line.
SELECT topic, cause, cause_package,
  arg_min(cause_file || ':' || cause_line, rarity) AS place, arg_min(cause_text, rarity) AS text,
  count(DISTINCT package_key) FILTER (impact = 'fails-now') AS fails_now,
  count(DISTINCT package_key) FILTER (impact IS NOT NULL) AS broken, count(DISTINCT package_key) AS packages
FROM (
  SELECT *, (-count(*) OVER (PARTITION BY topic, cause, cause_package, cause_file, cause_line), cause_file, cause_line, cause_text) AS rarity
  FROM impacts(?))
GROUP BY ALL ORDER BY fails_now DESC, broken DESC, packages DESC, count(*) DESC, cause, cause_package
