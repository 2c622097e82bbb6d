package typequake.report.site;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import typequake.results.store.Database;

/** Writes each package's and each cause's pages for a comparison. */
final class ChangePages {
  /**
   * Each change with the lines that lead up to its error, and the first lines of its declaration.
   */
  private static final String CHANGES =
      """
    WITH own AS MATERIALIZED (
      SELECT c.*, y.consumer, y.roots, y.fails_after, y.sources_before, y.sources_after
      FROM changes c LEFT JOIN stored_replays y
        ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id
      WHERE c.run_id = ?),
    places AS (
      SELECT package_key, id, 'code' AS role, error_file AS path,
        if(fails_after, sources_after, sources_before) AS source_set,
        if(error_file = split_part(roots, chr(10), 1), consumer, NULL) AS consumer,
        range(error_line - 11, error_line + 1) AS numbers
      FROM own WHERE error_file <> ''
      UNION ALL
      SELECT package_key, id, 'declaration', 'node_modules/' || package || '/' || file,
        sources_before, NULL, range(line, line + 3)
      FROM own),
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
    SELECT own.* EXCLUDE (consumer), failing_code, declaration
    FROM own LEFT JOIN excerpts USING (package_key, id)
    ORDER BY verdict, evidence = 'generated', package, version, file, line, id
    """;

  private ChangePages() {}

  static void write(Database database, Site site) {
    List<Figure> changes = database.list(CHANGES, Figure::new, site.run.id());
    Map<String, List<Figure>> byPackage =
        changes.stream().collect(groupingBy(change -> change.raw("package_key")));
    for (Corpus.Member member : site.corpus.members()) {
      List<Figure> own = byPackage.getOrDefault(member.stored.key(), List.of());
      for (Slice<Figure> slice : Slice.of(member.stem, own)) {
        site.writePage(slice.path(), "comparedPackage", Map.of("member", member, "slice", slice));
      }
    }
    Map<String, List<Figure>> byCause = changes.stream().collect(groupingBy(ChangePages::stem));
    for (Figure cause : site.figures.rows("comparison-causes")) {
      for (Slice<Figure> slice :
          Slice.of(stem(cause), byCause.getOrDefault(stem(cause), List.of()))) {
        site.writePage(slice.path(), "cause", Map.of("cause", cause, "slice", slice));
      }
    }
    writeTopics(database, site);
  }

  private static void writeTopics(Database database, Site site) {
    Map<String, List<Figure>> causes =
        database
            .list(
                """
      SELECT topic, cause, cause_package, count(DISTINCT package_key) FILTER (verdict = 'broken') AS broken,
        count(DISTINCT package_key) AS packages
      FROM changes WHERE run_id = ? GROUP BY ALL ORDER BY broken DESC, packages DESC, count(*) DESC, cause
      """,
                Figure::new,
                site.run.id())
            .stream()
            .collect(groupingBy(row -> row.raw("topic")));
    List<Figure> topics = site.figures.rows("comparison-topics");
    for (Figure topic : topics) {
      for (Slice<Figure> slice :
          Slice.of(
              Links.topicStem(topic.raw("topic")),
              causes.getOrDefault(topic.raw("topic"), List.of()))) {
        site.writePage(slice.path(), "topic", Map.of("topic", topic, "slice", slice));
      }
    }
    Slice.of("causes", topics)
        .forEach(slice -> site.writePage(slice.path(), "causes", Map.of("slice", slice)));
  }

  private static String stem(Figure row) {
    return Links.causeStem(row.raw("cause"), row.raw("cause_package"));
  }
}
