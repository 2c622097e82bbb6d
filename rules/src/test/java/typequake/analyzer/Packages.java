package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.compiler.CompilerOptions;
import typequake.compiler.EnginePool;
import typequake.fix.FixRequest;
import typequake.fix.Fixer;
import typequake.fix.Repair;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.closure.Closure;
import typequake.model.closure.Companions;
import typequake.model.closure.FileSet;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Packages held in memory, and one compiler for all tests to judge them with. */
public final class Packages {
  static final String FILE = "// file: ";

  static final EnginePool COMPILER = start();

  private static final List<Placement> NODE_TYPES =
      List.of(bundled("@types/node"), bundled("undici-types"));

  private Packages() {}

  /** Takes paths and texts in turn. A package.json is added unless one is given. */
  public static Placement placed(String name, String... pathsAndTexts) {
    Map<String, PackageFile> files = new HashMap<>();
    files.put("package.json", PackageFile.of("{\"name\":\"" + name + "\",\"version\":\"1.0.0\"}"));
    for (int i = 0; i < pathsAndTexts.length; i += 2) {
      files.put(pathsAndTexts[i], PackageFile.of(pathsAndTexts[i + 1]));
    }
    return new Placement("node_modules/" + name, new TypedPackage(name, "1.0.0", files));
  }

  public static Closure closure(Placement root, Placement... dependencies) {
    return asCrawled(root, List.of(dependencies), List.of());
  }

  /**
   * A line such as {@code // file: node_modules/a/index.d.ts} starts a file. The first is
   * index.d.ts. If there is a {@code node_modules/@types/sample}, that is the package, and the
   * files without a folder are its library.
   */
  public static Closure described(String text) {
    Map<String, List<String>> packages = new LinkedHashMap<>();
    String[] parts =
        (text.startsWith(FILE) ? text : FILE + "index.d.ts\n" + text).split("(?m)^" + FILE, -1);
    packages.put("sample", new ArrayList<>());
    for (String part : Arrays.asList(parts).subList(1, parts.length)) {
      String[] pathAndText = (part + "\n").split("\n", 2);
      Matcher path =
          Pattern.compile("(?:node_modules/((?:@[^/]+/)?[^/]+)/)?(.*)").matcher(pathAndText[0]);
      assertThat(path.matches()).isTrue();
      // JSON has no comments, and the lines must keep their numbers.
      String content =
          path.group(2).endsWith(".json")
              ? pathAndText[1].replaceAll("(?m)(^| )// .*", "")
              : pathAndText[1];
      Collections.addAll(
          packages.computeIfAbsent(
              Objects.requireNonNullElse(path.group(1), "sample"), name -> new ArrayList<>()),
          path.group(2),
          content);
    }
    List<Placement> all =
        packages.entrySet().stream()
            .map(each -> placed(each.getKey(), each.getValue().toArray(String[]::new)))
            .toList();
    List<Placement> nodeTypes = packages.containsKey("@types/node") ? List.of() : NODE_TYPES;
    List<Placement> others = new ArrayList<>(all.subList(1, all.size()));
    Optional<Placement> types =
        others.stream().filter(each -> each.content().name().equals("@types/sample")).findFirst();
    Closure plain = asCrawled(all.get(0), others, nodeTypes);
    if (types.isEmpty()) {
      return plain;
    }
    others.remove(types.get());
    return asCrawled(types.get(), others, nodeTypes)
        .with(
            packages.get("sample").isEmpty()
                ? Companions.NONE
                : new Companions(
                    plain.root().content(),
                    plain.companions().scripts(),
                    plain.companions().readme()));
  }

  /** The text of the package's scripts and its README lie apart from its types. */
  private static Closure asCrawled(
      Placement root, List<Placement> dependencies, List<Placement> nodeTypes) {
    Map<String, PackageFile> files = new HashMap<>(root.content().files());
    Map<String, PackageFile> scripts = new HashMap<>(files);
    scripts
        .entrySet()
        .removeIf(
            each ->
                !each.getKey().matches(".*[.]([cm]?js|jsx)")
                    || each.getValue().text().startsWith("// unreadable"));
    files.replaceAll(
        (path, file) -> path.matches(".*[.]([cm]?js|jsx)") ? PackageFile.NAME_ONLY : file);
    PackageFile readme = files.remove("README.md");
    TypedPackage types = new TypedPackage(root.content().name(), root.content().version(), files);
    return new Closure(
        new Placement(root.directory(), types),
        dependencies,
        List.of(),
        nodeTypes,
        new Companions(
            null,
            FileSet.of(scripts),
            readme == null ? FileSet.NONE : FileSet.of(Map.of("README.md", readme))));
  }

  public static Analysis analyse(Closure closure, List<Rule> rules) {
    return COMPILER.with(
        Duration.ofMinutes(2),
        engine -> new Analyzer(CompilerOptions.standard()).analyse(closure, rules, engine));
  }

  public static List<Optional<Analysis>> analyseTogether(List<Closure> closures) {
    return COMPILER.with(
        Duration.ofMinutes(2),
        engine ->
            new Analyzer(CompilerOptions.standard())
                .analyseTogether(closures, Rules.all(), engine));
  }

  public static Repair fix(Closure closure, FixRequest request) {
    return COMPILER.with(
        Duration.ofMinutes(2), engine -> Fixer.fix(closure, request, engine, null));
  }

  public static Analysis analyse(String... pathsAndTexts) {
    return analyse(closure(placed("sample", pathsAndTexts)), Rules.all());
  }

  public static List<Finding> findings(Analysis analysis) {
    assertThat(analysis.rules()).allMatch(result -> result.failure() == null);
    return analysis.rules().stream().flatMap(result -> result.findings().stream()).toList();
  }

  public static List<Finding> findings(Rule rule, String declarations) {
    return findings(analyse(described(declarations), List.of(rule)));
  }

  private static Placement bundled(String name) {
    Path folder =
        Path.of(System.getProperty("typequake.home"), "node-types/current/node_modules", name);
    List<String> pathsAndTexts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Collections.addAll(
            pathsAndTexts, folder.relativize(file).toString(), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return placed(name, pathsAndTexts.toArray(String[]::new));
  }

  private static EnginePool start() {
    try {
      return new EnginePool(Path.of(System.getProperty("typequake.home"), "typescript"), 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
