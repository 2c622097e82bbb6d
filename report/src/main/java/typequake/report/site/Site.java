package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.RuleInfo;
import typequake.queries.Baseline;
import typequake.queries.OutputFolder;
import typequake.queries.Plan;
import typequake.queries.ReleaseRun;
import typequake.queries.Run;
import typequake.queries.StoredFinding;
import typequake.queries.StoredRules;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;
import typequake.report.Reproduction;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

/** What every page of an HTML report may draw on, and the means to write one. */
public final class Site {
  public final Run run;
  public final Figures figures;
  public final Corpus corpus;
  public final List<RuleInfo> rules;
  public final ReleaseRun releases;
  public final Plan plan;
  public final TopicReproduction.Source reproductions;
  public final Cards cards;

  /** The pages of the user's queries, by their paths. */
  public final Map<String, QuestionPage> questions = new LinkedHashMap<>();

  /** Whether the folder above has a page that leads to this run and to others. */
  public boolean underFrontPage;

  private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);
  private final @Nullable BlamePages blame;
  private final OutputFolder folder;
  private final Path databaseFile;
  private final Map<String, List<Object>> linkedSets = new TreeMap<>();

  /** From the page that is being written to the top. */
  private String root = "";

  Site(Database database, Run run, OutputFolder folder, TopicReproduction.Source reproductions) {
    this.reproductions = reproductions;
    this.run = run;
    this.figures = new Figures(database, run);
    this.corpus = new Corpus(database, run.id());
    this.rules = StoredRules.of(database, run.id());
    this.releases = ReleaseRun.of(database, run.id(), Baseline.NONE, Set.of());
    this.plan = Plan.of(database, run.id());
    this.cards = new Cards(database, run, folder);
    this.blame = run.isComparison() ? new BlamePages(database, this) : null;
    this.folder = folder;
    this.databaseFile =
        database.file().isAbsolute() ? database.file().getFileName() : database.file();
  }

  /** The size of a set that {@code sets/} defines, as a link to the list of its packages. */
  public Count packages(String set, String key) {
    return packages(set, key, figures.sets().title(set, key), figures.sets().members(set, key));
  }

  /** The same for a set that a user's query defines. */
  public Count packages(String set, String key, String title, Set<String> members) {
    linkedSets.computeIfAbsent(
        Links.setId(set, key),
        id ->
            List.of(
                Plain.line(title),
                members.stream().map(member -> corpus.member(member).index).sorted().toList()));
    return new Count(members.size(), root + Links.packages(set, key));
  }

  public boolean isIn(String set, Corpus.Member member) {
    return figures.sets().members(set, "").contains(member.stored.key());
  }

  public FindingFilter findings() {
    return figures.findings().from(root);
  }

  /** A path from the top, as the page that is being written has to spell it. */
  public String link(String path) {
    return root + path;
  }

  public Count packages(String set) {
    return packages(set, "");
  }

  /**
   * The number of rows that a page shows, as a link to them. That page, or its element after the #,
   * marks each with {@code data-row}. The path is from the top, or only an anchor.
   */
  public Count rows(Collection<?> rows, String path) {
    return new Count(rows.size(), path.startsWith("#") ? path : root + path);
  }

  /** For a comparison. */
  public BlamePages blame() {
    return requireNonNull(blame);
  }

  /** To be called after the last page. */
  void writeSets() {
    writeData("sets", linkedSets);
  }

  public String reproCommand(StoredFinding finding) {
    return reproCommand(finding.id())
        + (corpus.hasNamesake(finding.packageName())
            ? " --package-version " + Plain.shellWord(finding.version())
            : "");
  }

  public String reproCommand(String changeId) {
    return Reproduction.command(changeId, databaseFile) + " --run " + run.id();
  }

  /** Writes a file for the page to offer, and gives its address. */
  public String download(String path, String text) {
    writeFile(path, text);
    return root + path;
  }

  /** Whether it is about an application, or releases alone. Neither has a population to count. */
  public boolean isOwnWork() {
    return plan.isAll() || (releases.isAboutReleases() && releases.reach().isEmpty());
  }

  /** The pages that every page links to. */
  public List<String> sections() {
    if (run.isSupport() || isOwnWork()) {
      return List.of("Overview");
    }
    if (!run.isComparison()) {
      return List.of("Overview", "Rules", "Packages", "Findings");
    }
    if (!plan.isEmpty()) {
      return List.of("Overview", "Plan", "Causes", "Packages");
    }
    return releases.releases().isEmpty() || releases.isAboutReleases()
        ? List.of("Overview", "Causes", "Packages")
        : List.of("Overview", "Release", "Causes", "Packages");
  }

  public String summaryOf(String rule) {
    return rules.stream()
        .filter(info -> info.id().equals(rule))
        .findFirst()
        .orElseThrow()
        .summary();
  }

  void writePage(String path, String template, Map<String, Object> parameters) {
    writeFile(path, render(path.contains("/") ? "../" : "", template, parameters));
  }

  String render(String wayToTop, String template, Map<String, Object> parameters) {
    Map<String, Object> all = new HashMap<>(parameters);
    all.put("site", this);
    root = wayToTop;
    StringOutput html = new StringOutput();
    templates.render(template + ".jte", all, html);
    return html.toString().stripLeading();
  }

  /**
   * Hands data to {@code list.js}. A page opened from a file can load a script, but cannot fetch.
   */
  void writeData(String name, Object data) {
    try {
      // With no "<", the data stays text even where a tool inlines the script in its page.
      String literal = Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
      writeFile("data/" + name + ".js", "typequakeData[\"" + name + "\"] = " + literal + ";\n");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  void writeFile(String path, String text) {
    folder.write(path, text.getBytes(UTF_8));
  }
}
