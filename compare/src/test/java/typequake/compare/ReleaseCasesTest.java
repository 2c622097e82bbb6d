package typequake.compare;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.npm.Range;
import typequake.crawler.npm.Version;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.closure.Closure;
import typequake.model.closure.Companions;
import typequake.model.closure.FileSet;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/**
 * Each case in {@code releases/} is a title with the rows that it has to give, the earlier
 * declarations, a line of dashes, and the later ones. Each side is an {@code index.d.ts}, in which
 * a line {@code // file: PATH} starts another file. {@code NAME} stands for the package's name. The
 * rows must have the text after {@code // says:}, and not that after {@code // never says:}. {@code
 * -Dcase=REGEX} picks cases by title. On the later side, {@code // proof:} gives part of a proof,
 * {@code // no proof:} what none has, and {@code // rank:} the rank of each break.
 */
class ReleaseCasesTest {
  private static final String NAME = "sample";
  private static final Pattern PLACE = Pattern.compile("(?:(node_modules/[^/]+)/)?(.*)");
  private static final Pattern SAYS = Pattern.compile("// (never )?says: (.+)");
  private static final Path TYPESCRIPT =
      Path.of(System.getProperty("typequake.home"), "typescript");
  private static final CompilerOptions OPTIONS =
      CompilerOptions.standard().with("lib", List.of("es2022"));

  private static EnginePool pool;
  private static ExternalCompiler tsc;

  @BeforeAll
  static void start() throws IOException {
    pool = new EnginePool(TYPESCRIPT, 1);
    tsc = ExternalCompiler.open(TYPESCRIPT, "", System.getenv());
  }

  @AfterAll
  static void stop() {
    pool.close();
    tsc.close();
  }

  private record Case(String title, List<String> rows, String before, String after) {
    static Case parse(String text) {
      String[] head = text.substring(0, text.indexOf('\n')).split(" =>", -1);
      String[] sides = text.substring(text.indexOf('\n') + 1).split("(?m)^---\n", -1);
      return new Case(
          head[0],
          head[1].isBlank() ? List.of() : List.of(head[1].strip().split(", ", -1)),
          sides[0],
          sides[1]);
    }
  }

  @TestFactory
  Stream<DynamicTest> eachCaseGivesItsRows() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name :
        List.of(
            "symbols",
            "functions",
            "objects",
            "classes",
            "generics",
            "uses",
            "packages",
            "decisions",
            "causes",
            "examples")) {
      try (InputStream file = getClass().getResourceAsStream("/releases/" + name + ".txt")) {
        Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# ", -1))
            .skip(1)
            .map(Case::parse)
            .forEach(cases::add);
      }
    }
    Pattern wanted = Pattern.compile(System.getProperty("case", ""));
    return cases.stream()
        .filter(each -> wanted.matcher(each.title()).find())
        .map(each -> DynamicTest.dynamicTest(each.title(), () -> check(each)));
  }

  private static void check(Case pair) {
    ComparisonRequest request =
        new ComparisonRequest(
            side(pair.before()),
            side(pair.after()),
            OPTIONS,
            List.of(),
            Map.of(),
            List.of(NAME),
            Set.of(),
            List.of(),
            new ComparisonRequest.Consumers(Path.of(""), Map.of(), null),
            List.of(),
            false);
    ReleaseStep step =
        new ReleaseStep(
            "1.0.1",
            null,
            Bump.PATCH,
            List.of(),
            (range, version) ->
                Range.parse(range)
                    .filter(parsed -> parsed.contains(Version.parse(version).orElseThrow()))
                    .isPresent());

    Comparison comparison =
        new ReleaseCheck(request, step, new Forgetful())
            .compare(new Pinned(), Deadline.in(Duration.ofMinutes(2)));

    List<ApiChange> rows = comparison.release().changes();
    assertThat(rows)
        .as("%s %s", rows, comparison.changes().stream().map(Change::replay).toList())
        .map(row -> row.effect().label() + " " + row.name())
        .containsExactlyInAnyOrderElementsOf(pair.rows());
    String said =
        rows.stream()
            .map(row -> row.summary() + "\n" + row.related() + "\n" + row.hint())
            .collect(Collectors.joining("\n"));
    SAYS.matcher(pair.before())
        .results()
        .forEach(
            line ->
                assertThat(said.contains(line.group(2)))
                    .as("%s%n%s", line.group(), said)
                    .isEqualTo(line.group(1) == null));
    String proofs = comparison.changes().stream().map(Change::replay).toList().toString();
    notes(pair, "proof").forEach(text -> assertThat(proofs).contains(text));
    notes(pair, "no proof").forEach(text -> assertThat(proofs).doesNotContain(text));
    notes(pair, "rank")
        .forEach(
            rank ->
                assertThat(rows)
                    .filteredOn(row -> row.rank() != null)
                    .isNotEmpty()
                    .allMatch(row -> row.rank().label().equals(rank)));
    assertThat(comparison.analysis().gaps())
        .filteredOn(Coverage::stopsGate)
        .allMatch(
            gap ->
                gap.kind() == Gap.Kind.UNDECIDED
                    || pair.before().contains("// gap: " + gap.kind().label()));
  }

  private static Stream<String> notes(Case pair, String kind) {
    String start = "// " + kind + ": ";
    return pair.after()
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()));
  }

  private static WorldSpec side(String text) {
    String all =
        "package.json\n{\"name\":\"NAME\",\"version\":\"1.0.0\"}\n// file: index.d.ts\n" + text;
    Map<String, Map<String, PackageFile>> folders = new LinkedHashMap<>();
    for (String file : all.replace("NAME", NAME).split("(?m)^// file: ", -1)) {
      Matcher place = PLACE.matcher(file.substring(0, file.indexOf('\n')));
      assertThat(place.matches()).isTrue();
      folders
          .computeIfAbsent(
              requireNonNullElse(place.group(1), "node_modules/" + NAME), key -> new HashMap<>())
          .put(place.group(2), PackageFile.of(file.substring(file.indexOf('\n') + 1)));
    }
    Map<String, PackageFile> readme = new HashMap<>();
    Optional.ofNullable(folders.get("node_modules/" + NAME).remove("README.md"))
        .ifPresent(file -> readme.put("README.md", file));
    Map<String, PackageFile> scripts = new HashMap<>(folders.get("node_modules/" + NAME));
    scripts.keySet().removeIf(path -> !path.endsWith(".js"));
    List<Placement> packages =
        folders.entrySet().stream().map(each -> placed(each.getKey(), each.getValue())).toList();
    return new WorldSpec(
        "a release",
        tsc,
        OPTIONS,
        Set.of(),
        new Closure(packages.get(0), packages.subList(1, packages.size()), List.of(), List.of())
            .with(new Companions(null, FileSet.of(scripts), FileSet.of(readme))));
  }

  private static Placement placed(String folder, Map<String, PackageFile> files) {
    String version =
        files.get("package.json").text().replaceFirst("(?s).*\"version\":\"([^\"]*).*", "$1");
    return new Placement(
        folder, new TypedPackage(folder.substring(folder.indexOf('/') + 1), version, files));
  }

  private static final class Pinned implements Comparer.Engines {
    @Override
    public <T> T with(Duration limit, Function<Engine, T> work) {
      return pool.with(limit, work);
    }

    @Override
    public String hash() {
      return pool.hash();
    }
  }

  private static final class Forgetful implements AnswerCache {
    @Override
    public Optional<String> recall(String key) {
      return Optional.empty();
    }

    @Override
    public void remember(String key, String answer) {}
  }
}
