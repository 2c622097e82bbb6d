-- The changes of the compiler behind a comparison, ranked by the packages that they break.
-- A topic is an error code with the library declaration involved. Its causes are declarations.
-- Mending it recovers the packages that nothing else breaks; with_above adds those that only higher rows also break.
-- Packages in which only generated code fails are counted apart.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
own AS MATERIALIZED (
  SELECT topic, library_declaration, package_key, cause, code, verdict, evidence,
    verdict = 'broken' AND evidence <> 'generated' AS is_real,
    split_part(coalesce(text_after, text_before), chr(10), 1) AS headline
  FROM changes WHERE run_id = (FROM run)
),
topics AS (
  SELECT
    topic,
    min(library_declaration) AS library_declaration,
    arg_min(evidence, list_position(['tests', 'examples', 'imports', 'declarations', 'generated'], evidence)) AS evidence,
    count(DISTINCT package_key) FILTER (is_real) AS broken,
    count(DISTINCT package_key) FILTER (verdict = 'broken') - broken AS generated,
    count(DISTINCT package_key) AS packages,
    count(DISTINCT cause) AS causes,
    count(*) AS changes
  FROM own GROUP BY topic
),
ranked AS (
  SELECT *, row_number() OVER (ORDER BY broken DESC, generated DESC, packages DESC, changes DESC, topic) AS rank FROM topics
),
needs AS (
  SELECT min(rank) AS first, max(rank) AS last FROM own JOIN ranked USING (topic) WHERE is_real GROUP BY package_key
),
recovered AS (SELECT last AS rank, count(*) FILTER (first = last) AS alone, count(*) AS completed FROM needs GROUP BY last),
-- The message that a topic's commonest error has, with what differs between its quotes left out.
messages AS (
  SELECT DISTINCT topic, pieces FROM (
    SELECT topic, code, string_split(headline, '''') AS pieces, count(*) OVER (PARTITION BY topic, code, len(pieces)) AS uses
    FROM own WHERE code IS NOT NULL)
  QUALIFY rank() OVER (PARTITION BY topic ORDER BY uses DESC, code, len(pieces)) = 1
),
templates AS (
  SELECT topic, string_agg(piece, '''' ORDER BY place) AS message FROM (
    SELECT topic, place, CASE WHEN place % 2 = 0 AND min(piece) <> max(piece) THEN '...' ELSE min(piece) END AS piece
    FROM (SELECT topic, unnest(pieces) AS piece, generate_subscripts(pieces, 1) AS place FROM messages)
    GROUP BY topic, place)
  GROUP BY topic
)
SELECT
  topic, broken, coalesce(alone, 0) AS recovers, sum(coalesce(completed, 0)) OVER (ORDER BY rank)::BIGINT AS with_above,
  generated, packages, causes, changes, evidence, library_declaration, message
FROM ranked LEFT JOIN recovered USING (rank) LEFT JOIN templates USING (topic)
ORDER BY rank;
