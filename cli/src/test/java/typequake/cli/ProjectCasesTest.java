package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import typequake.results.store.Database;

/**
 * Each case in {@code projects/} is a title, a command with its exit code, the rows that it has to
 * give, and files. A file starts with {@code --- path}, {@code --- path in UTF-16} or {@code ---
 * path -> target of a link}. BASE stands for common options, FOUR, OLD and NEW for TypeScript 4.9,
 * 5.9 and 7.1, PINNED for the bare executable, and HERE for the case's folder.
 *
 * <p>A case with rows of sites is about patches: it lists what becomes of each site, and each line
 * that a patch writes.
 *
 * <p>In every case the files stay as they are, a plain tsc replays each change and finding, and
 * nothing that is stored or written holds an absolute path or the word SECRET.
 */
class ProjectCasesTest extends ComparisonTestCase {
  private static final String BASE =
      "\"strict\": true, \"module\": \"nodenext\", \"lib\": [\"es5\"], \"types\": [], \"skipLibCheck\": true";

  record Case(String title, String command, int exitCode, List<String> rows, List<String> files) {
    static Case parse(String text) {
      List<String> parts = List.of(text.split("(?m)^--- ", -1));
      List<String> head = parts.get(0).lines().toList();
      String[] call = head.get(1).split(" => ", -1);
      return new Case(
          head.get(0),
          call[0],
          Integer.parseInt(call[1]),
          head.subList(2, head.size()),
          parts.subList(1, parts.size()));
    }

    @Override
    public String toString() {
      return title;
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name :
        List.of(
            "references",
            "builds",
            "upgrades",
            "privacy",
            "scans",
            "causes",
            "options",
            "patches")) {
      try (InputStream file =
          ProjectCasesTest.class.getResourceAsStream("/projects/" + name + ".txt")) {
        Stream.of(new String(file.readAllBytes(), UTF_8).split("(?m)^# ", -1))
            .skip(1)
            .map(Case::parse)
            .filter(each -> each.title().matches(System.getProperty("case", ".*")))
            .forEach(cases::add);
      }
    }
    return cases;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void eachCaseGivesItsRows(Case given) throws Exception {
    for (String file : given.files()) {
      write(file);
    }
    Map<Path, String> before = contents(bench.folder);
    List<String> words = Stream.of(given.command().split(" ", -1)).map(this::expand).toList();
    Workbench.Outcome outcome =
        withDatabase(words.get(0), words.subList(1, words.size()).toArray(String[]::new));

    assertThat(given.rows().stream().anyMatch(row -> row.startsWith("site ")) ? repairs() : rows())
        .as("%s%n%s%s", given, outcome.out(), outcome.err())
        .containsExactlyInAnyOrderElementsOf(given.rows());
    assertThat(outcome.exitCode()).as("%s%n%s", given, outcome.err()).isEqualTo(given.exitCode());
    assertThat(contents(bench.folder)).as(given.title()).isEqualTo(before);

    List<String> shared = new ArrayList<>(stored());
    for (String row : replayable()) {
      String[] idAndCode = row.split(" ", -1);
      Path folder = bench.folder.resolveSibling("repro-" + idAndCode[0]);
      String listing =
          withDatabase("repro", idAndCode[0], "--out", folder.toString()).succeeded().err();
      assertThat(Tools.run(folder, Map.of(), NATIVE.toString(), "-p", ".").out())
          .as("%s: %s", given, row)
          .contains(idAndCode[1])
          .doesNotContain(
              Stream.of("TS2304", "TS2307")
                  .filter(code -> !given.rows().toString().contains(code))
                  .toArray(String[]::new));
      contents(folder)
          .forEach(
              (file, text) -> {
                shared.add(file + "\n" + text);
                assertThat(listing + ".typequake-repro").contains(file.toString());
              });
    }
    if (given.files().toString().contains("SECRET")) {
      Path site = bench.folder.resolveSibling("site");
      withDatabase("report", "--out", site.toString()).succeeded();
      withDatabase("report", "--format", "markdown", "--out", site + "/summary.md").succeeded();
      shared.addAll(contents(site).values());
    }
    for (String secret : List.of("SECRET", bench.folder + "", Workbench.CHECKOUT + "/")) {
      assertThat(shared.stream().flatMap(String::lines).filter(line -> line.contains(secret)))
          .as(given.title())
          .isEmpty();
    }
  }

  private List<String> rows() {
    return Stream.of(
            bench.latest(
                "changes",
                "concat_ws(' ', verdict, package, file || ':' || line, code, '<-', cause)"),
            bench.latest("findings", "concat_ws(' ', severity, rule, file || ':' || line)"),
            bench.latest("packages", "status || ' ' || name").stream()
                .filter(row -> !row.startsWith("analysed"))
                .toList(),
            bench.latest("(FROM gaps WHERE stops_gate)", "'gap ' || kind"),
            bench.latest("(FROM gaps WHERE kind = 'cut')", "'cut ' || subject"))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> repairs() {
    String written =
        """
        (SELECT run_id, dependency || ' clears ' || clears AS patch, line
        FROM patches, unnest(string_split(text_after, chr(10))) t(line) WHERE NOT contains(text_before, line)
        UNION ALL SELECT run_id, 'project.patch', line[2:]
        FROM edits, unnest(string_split(hunks, chr(10))) t(line) WHERE line LIKE '+%' AND file NOT LIKE '%.json')""";
    String site =
        "concat('site ', replace(project, 'tsconfig.json', ''), file, ':', line, ' ', patch, advice)";
    return Stream.concat(
            bench.latest("sites", site).stream(),
            bench.latest(written, "'edit ' || patch || ': ' || line").stream())
        .toList();
  }

  private List<String> replayable() {
    return Stream.concat(
            bench
                .latest(
                    "(FROM changes WHERE verdict = 'broken' AND error_file IS NOT NULL)",
                    "id || ' ' || code")
                .stream(),
            bench.latest("(FROM findings WHERE proof = 'proven')", "id || ' ' || code").stream())
        .toList();
  }

  /** Every row of every table. */
  private List<String> stored() {
    try (Database results = Database.openForReading(bench.database())) {
      return results
          .list("SELECT table_name FROM duckdb_tables()", row -> row.text("table_name"))
          .stream()
          .flatMap(
              table ->
                  results
                      .list(
                          "SELECT t::VARCHAR AS text FROM " + table + " t", row -> row.text("text"))
                      .stream())
          .toList();
    }
  }

  private void write(String file) throws IOException {
    String head = file.substring(0, file.indexOf('\n'));
    String text = expand(file.substring(head.length() + 1));
    String[] link = head.split(" -> ", -1);
    if (link.length > 1) {
      Path path = bench.folder.resolve(link[0]);
      Files.createDirectories(path.getParent());
      Files.createSymbolicLink(path, Path.of(expand(link[1])));
    } else if (head.endsWith(" in UTF-16")) {
      bench.write(
          head.replace(" in UTF-16", ""),
          ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE));
    } else {
      bench.write(head, text);
    }
  }

  private String expand(String text) {
    return text.replace("BASE", BASE)
        .replace("FOUR", compiler("4.9"))
        .replace("OLD", compiler("5.9"))
        .replace("NEW", compiler("7.1"))
        .replace("PINNED", NATIVE.toString())
        .replace("HERE", bench.folder.toString());
  }

  private Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.toList()) {
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            && !file.equals(bench.database())) {
          texts.put(folder.relativize(file), Workbench.textOf(file));
        }
      }
    }
    return texts;
  }
}
