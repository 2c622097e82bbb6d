-- The gaps of each package of a run, with those of one message in one row. The gravest come first, and the cuts last.
SELECT package_key, kind, message,
  string_agg(DISTINCT rule, ', ' ORDER BY rule) AS rules,
  string_agg(DISTINCT place, ', ' ORDER BY place) AS places
FROM (
  SELECT *, CASE kind WHEN 'cut' THEN file WHEN 'unreached' THEN file || ':' || line ELSE subject END AS place
  FROM gaps WHERE run_id = $1 AND package_key IS NOT NULL)
GROUP BY package_key, kind, message
ORDER BY package_key, kind = 'cut', kind = 'remark', NOT bool_or(rule IS NULL AND subject IS NULL), NOT bool_or(stops_gate), kind, message
