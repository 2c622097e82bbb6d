package typequake.report.site;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import typequake.model.RuleInfo;
import typequake.queries.OutputFolder;
import typequake.queries.Resources;
import typequake.queries.Run;
import typequake.queries.SupportTable;
import typequake.queries.library.Query;
import typequake.queries.library.QueryAnswer;
import typequake.queries.library.QueryRunner;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

/** Writes a run as a static site, which loads nothing from outside its folder. */
public final class HtmlReport {
  private static final String INDEX = "index.html";
  private static final List<String> ASSETS = List.of("report.css", "report.js", "list.js");
  private static final int PACKAGES_OF_A_RULE = 15;

  private HtmlReport() {}

  /** Writes the site, with a page for each of the named queries. Returns the page to open. */
  public static Path write(
      Database database,
      Run run,
      Path directory,
      Map<String, Query> queries,
      TopicReproduction.Source reproductions) {
    write(database, run, directory, queries, reproductions, false);
    return directory.resolve(INDEX);
  }

  /** Returns the run's part of the front page, if it stands under one. */
  static String write(
      Database database,
      Run run,
      Path directory,
      Map<String, Query> queries,
      TopicReproduction.Source reproductions,
      boolean underFrontPage) {
    // Asked first, so that a wrong query leaves an earlier report as it is.
    QueryRunner runner = new QueryRunner(database);
    Map<String, QuestionPage> questions = new LinkedHashMap<>();
    queries.forEach(
        (name, query) -> {
          String path =
              "questions/%s-%s.html"
                  .formatted(questions.size() + 1, name.replaceAll("[^\\w-]+", "-"));
          QueryAnswer answer = runner.ask(query, Map.of("run", String.valueOf(run.id())));
          questions.put(path, new QuestionPage(name, query, answer));
        });
    List<String> planned =
        Stream.of("index", "packages", "findings", "rules", "causes", "release", "plan")
            .map(name -> name + ".html")
            .toList();
    try (OutputFolder folder = OutputFolder.open(directory, "report", planned)) {
      Site site = new Site(database, run, folder, reproductions);
      site.underFrontPage = underFrontPage;
      site.questions.putAll(questions);
      questions.forEach((path, page) -> site.writePage(path, "question", Map.of("page", page)));
      writeAssets(site::writeFile);
      if (run.isSupport()) {
        writeSupport(SupportTable.of(database, run.id()), site);
      } else {
        writeResults(database, site);
      }
      String summary =
          underFrontPage
              ? site.render(directory.getFileName() + "/", "parts/summary", Map.of())
              : "";
      site.writeSets();
      folder.removeLeftovers();
      return summary;
    }
  }

  private static void writeResults(Database database, Site site) {
    if (!site.plan.isAll() || !site.questions.isEmpty()) {
      PackageList.write(site);
    }
    if (site.run.isComparison()) {
      ChangePages.write(database, site);
    } else {
      writeRules(database, site);
      FindingPages.write(database, site);
    }
    if (!site.plan.isEmpty() || site.plan.isAll()) {
      site.writePage(site.plan.isAll() ? INDEX : "plan.html", "plan", Map.of());
    }
    boolean leadsWithReleases = site.releases.isAboutReleases();
    if (!site.releases.releases().isEmpty()) {
      site.writePage(leadsWithReleases ? INDEX : "release.html", "release", Map.of());
    }
    if (!leadsWithReleases && !site.plan.isAll()) {
      site.writePage(INDEX, site.run.isComparison() ? "comparison" : "scan", Map.of());
    }
  }

  /** A lone package's page is the first. */
  private static void writeSupport(List<SupportTable> tables, Site site) {
    boolean isLone = tables.size() == 1;
    for (SupportTable table : tables) {
      site.writePage(
          isLone ? INDEX : site.corpus.link(table.key()),
          "supportedPackage",
          Map.of("table", table, "root", isLone ? "" : "../"));
    }
    if (!isLone) {
      site.writePage(INDEX, "support", Map.of("tables", tables));
    }
  }

  static void writeAssets(BiConsumer<String, String> files) {
    ASSETS.forEach(
        name -> files.accept("assets/" + name, Resources.text("/typequake/report/site/" + name)));
    String prism =
        Stream.of("core", "clike", "javascript", "typescript", "keep-markup")
            .map(part -> Resources.text("/typequake/report/site/prism/prism-" + part + ".min.js"))
            .collect(joining("\n"));
    files.accept(
        "assets/prism.js",
        "/* Prism\n" + Resources.text("/typequake/report/site/prism/LICENSE") + "*/\n" + prism);
  }

  private static void writeRules(Database database, Site site) {
    Map<String, List<Figure>> leaders =
        database.groups(
            Resources.reportSql("rule-leaders"),
            "rule",
            Figure::new,
            site.run.id(),
            PACKAGES_OF_A_RULE);
    for (RuleInfo rule : site.rules) {
      List<Figure> own = leaders.getOrDefault(rule.id(), List.of());
      site.writePage(Links.rule(rule.id()), "rule", Map.of("rule", rule, "leaders", own));
    }
    site.writePage("rules.html", "rules", Map.of());
  }
}
