-- The changes of the compiler behind a comparison, ranked by the packages that they break.
-- A topic is an error code with the library declaration involved. Its causes are declarations.
-- Those that passed before and fail now come first. The title is the compiler's message, with the cause if there is only one.
-- A package recovers if it compiles again once the topic is mended; with_above also mends the higher rows.
-- These counts are NULL where a run did not count errors.
-- Packages in which only generated code fails are counted apart.
-- param run: The id of a comparison. The default is the latest.
WITH run AS (SELECT coalesce(getvariable('run')::INTEGER, max(id)) AS id FROM runs WHERE kind = 'compare'),
counted AS (SELECT CASE WHEN count(errors_before) > 0 THEN 0 END AS none FROM packages WHERE run_id = (FROM run)),
own AS MATERIALIZED (
  SELECT topic, library_declaration, package_key, cause, code, verdict, evidence, impact, is_only_topic,
    verdict = 'broken' AND evidence <> 'generated' AS is_real,
    split_part(coalesce(text_after, text_before), chr(10), 1) AS headline
  FROM impacts((FROM run))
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
    count(*) AS changes,
    count(DISTINCT package_key) FILTER (impact = 'fails-now') AS fails_now,
    count(DISTINCT package_key) FILTER (impact = 'already-failed') AS already_failed,
    count(DISTINCT package_key) FILTER (verdict = 'changed') AS changed,
    count(DISTINCT package_key) FILTER (verdict = 'fixed') AS fixed,
    count(DISTINCT package_key) FILTER (is_only_topic) AS alone,
    count(DISTINCT code) AS codes,
    min(cause) AS cause
  FROM own GROUP BY topic
),
ranked AS (
  SELECT *, row_number() OVER (ORDER BY fails_now DESC, broken DESC, generated DESC, changed DESC, packages DESC, changes DESC, topic) AS rank FROM topics
),
needs AS (
  SELECT max(rank) AS last FROM own JOIN ranked USING (topic) WHERE impact = 'fails-now' GROUP BY package_key
),
recovered AS (SELECT last AS rank, count(*) AS completed FROM needs GROUP BY last),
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
),
-- Its first sentence, without the long types.
sentences AS (
  SELECT topic, message, (
    SELECT string_agg(CASE WHEN place % 2 = 0 AND len(piece) > 40 THEN '...' ELSE piece END, '''' ORDER BY place)
    FROM (SELECT unnest(pieces) AS piece, generate_subscripts(pieces, 1) AS place)) AS sentence
  FROM (SELECT *, string_split(regexp_extract(message, '^(?:''[^'']*''|\.\S|[^.])*'), '''') AS pieces FROM templates)
)
SELECT
  topic, broken, (FROM counted) + alone AS recovers,
  (FROM counted) + sum(coalesce(completed, 0)) OVER (ORDER BY rank)::BIGINT AS with_above,
  generated, packages, causes, changes, evidence, library_declaration, message,
  (FROM counted) + fails_now AS fails_now, (FROM counted) + already_failed AS already_failed, changed, fixed,
  coalesce(CASE
    WHEN changed = packages AND broken + generated + fixed = 0 THEN 'Types resolve differently in ' || cause
    WHEN NOT regexp_matches(topic, '^TS\d+( |$)') THEN concat_ws(': ', regexp_replace(topic, '^the ', 'The '), CASE WHEN codes = 1 THEN sentence END)
    WHEN contains(topic, ' in the compiler''s own ') THEN sentence || ', in the standard library''s own ' || library_declaration
    WHEN library_declaration IS NOT NULL THEN sentence || ', where the standard library has changed ' || library_declaration
    ELSE sentence || CASE WHEN causes = 1 THEN ', at ' || cause ELSE '' END
  END, topic) AS title
FROM ranked LEFT JOIN recovered USING (rank) LEFT JOIN sentences USING (topic)
ORDER BY rank;
