-- A template. How many packages the rows of a query name, out of those with facts, also by downloads.
-- It takes a query for each package with `found`, the number of its rows.
SELECT
  count(*) FILTER (has_facts AND found > 0) AS packages,
  count(*) FILTER (has_facts) AS of_packages,
  round(100 * packages / of_packages, 1) AS percent,
  coalesce(sum(downloads) FILTER (has_facts AND found > 0), 0 * sum(downloads))::BIGINT AS weekly_downloads,
  sum(downloads) FILTER (has_facts)::BIGINT AS of_downloads,
  round(100 * weekly_downloads / nullif(of_downloads, 0), 1) AS percent_of_downloads,
  coalesce(sum(found) FILTER (has_facts), 0)::BIGINT AS rows,
  count(*) FILTER (NOT has_facts) AS without_facts
FROM (%s)
