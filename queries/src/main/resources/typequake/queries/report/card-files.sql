-- The files behind the cards of the run $1, in parts. A part is fetched from a registry, written by the card's script, or
-- carried by the site in an archive. The sets of one package share an archive, but for the files on which they differ.
-- A project is one part, with what it has installed.
-- A replaced side has archives of its own, since a file that it lacks matters.
WITH uses AS (
  SELECT source_set, is_replaced, min(package_key) AS package_key FROM (
    SELECT source_set, false AS is_replaced, package_key FROM findings WHERE run_id = $1 AND witness IS NOT NULL
    UNION ALL SELECT source_set, false, package_key FROM stored_support WHERE run_id = $1
    UNION ALL SELECT sources_before, false, package_key FROM stored_replays WHERE run_id = $1
    UNION ALL SELECT sources_after, $2::BOOLEAN, package_key FROM stored_replays WHERE run_id = $1)
  GROUP BY ALL),
files AS MATERIALIZED (
  FROM uses JOIN (
    FROM stored_source_sets WHERE path <> ''
    UNION ALL SELECT b.* REPLACE (s.source_set AS source_set)
    FROM stored_source_sets s JOIN stored_source_sets b ON b.source_set = s.hash WHERE s.path = '') USING (source_set)
  WHERE NOT regexp_matches(path, '(^|/)(\.\.)?/')),
fetched AS (
  SELECT DISTINCT source_set, is_replaced, published, regexp_extract(path, '^(node_modules/(@[^/]+/)?[^/]+/)+') AS folder
  FROM files WHERE published IS NOT NULL),
placed AS (
  SELECT *,
    CASE WHEN is_project THEN ''
      ELSE regexp_extract(path, '^(.*/)?node_modules/(@[^/]+/)?[^/]+/') END AS folder,
    path[length(folder) + 1:] AS name,
    CASE WHEN contains(path, '/') THEN folder ELSE path END AS part
  FROM files JOIN (SELECT package_key, is_project FROM packages WHERE run_id = $1) p USING (package_key) WHERE published IS NULL),
owned AS (
  SELECT *, max(hash) FILTER (name = 'package.json' AND folder <> '') OVER (PARTITION BY source_set, is_replaced, part) AS manifest,
    concat_ws(' ', is_replaced, part, coalesce(manifest, package_key)) AS owner
  FROM placed),
marked AS MATERIALIZED (
  SELECT *, min(hash) OVER same <> max(hash) OVER same AS differs FROM owned WINDOW same AS (PARTITION BY owner, name)),
parts AS MATERIALIZED (
  SELECT source_set, is_replaced, folder, list(name ORDER BY name) AS names, list(hash ORDER BY name) AS hashes,
    any_value(manifest) IS NULL AND sum(bytes) <= 16000 AS is_written,
    left(md5(CASE WHEN differs THEN names::VARCHAR || hashes::VARCHAR ELSE owner END), 16) AS archive
  FROM marked LEFT JOIN (
    SELECT hash, strlen(text) AS bytes FROM sources SEMI JOIN (FROM marked WHERE manifest IS NULL) m USING (hash)) USING (hash)
  GROUP BY source_set, is_replaced, folder, owner, differs),
contents AS (SELECT * EXCLUDE (names, hashes), unnest(names) AS name, unnest(hashes) AS hash FROM parts)
SELECT 1 AS step, * FROM fetched
UNION ALL BY NAME SELECT 2 AS step, source_set, is_replaced, folder, archive FROM parts WHERE NOT is_written
UNION ALL BY NAME SELECT 3 AS step, source_set, is_replaced, folder, name, text FROM contents JOIN sources USING (hash) WHERE is_written
UNION ALL BY NAME SELECT 4 AS step, archive, name, text
FROM (SELECT DISTINCT archive, name, hash FROM contents WHERE NOT is_written) JOIN sources USING (hash)
ORDER BY step, folder, archive, name
