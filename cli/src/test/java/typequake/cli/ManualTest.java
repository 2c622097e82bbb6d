package typequake.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Probes;

/** The Java that the manual shows keeps working. */
class ManualTest {
  private static final Path DOCS = Workbench.CHECKOUT.resolve("docs");
  private static final Path EXTENDING = DOCS.resolve("extending.md");
  private static final List<Class<?>> RULE_API =
      List.of(
          Rule.class,
          Surface.class,
          Candidate.class,
          Draft.class,
          Calls.class,
          Code.class,
          Probes.class,
          Budget.class,
          Packaging.class);

  @TempDir Path folder;

  @Test
  void theExamplesOfEachPageCompile() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> files = Files.list(DOCS)) {
      for (Path page : Stream.concat(files, Stream.of(DOCS.resolveSibling("README.md"))).toList()) {
        String code = page.toString().endsWith(".md") ? examplesOf(page) : "";
        if (!code.isEmpty()) {
          sources.add(asClass("Page" + sources.size(), code));
        }
      }
    }

    assertThat(errorsOf(sources)).isEmpty();
  }

  @Test
  void anExampleWithALostNameDoesNotCompile() throws IOException {
    String code = examplesOf(EXTENDING).replace(".findings()", ".lost()");

    assertThat(errorsOf(List.of(asClass("Stale", code)))).contains("lost()");
  }

  @Test
  void theLinkedRuleCompiles() throws IOException {
    List<String> links = matches("]\\((\\S+\\.java)\\)", Files.readString(EXTENDING));

    assertThat(errorsOf(links.stream().map(DOCS::resolve).toList())).isEmpty();
  }

  @Test
  void theNamesInTheGuideToRulesArePublic() throws IOException {
    Set<String> names = new HashSet<>(Set.of("Error", "package.json"));
    for (Class<?> type : RULE_API) {
      names.add(type.getSimpleName());
      for (Method method : type.getMethods()) {
        names.add(method.getName());
        names.add(type.getSimpleName() + "." + method.getName());
      }
    }
    String page = Files.readString(EXTENDING);
    String guide = page.substring(page.indexOf("### Finding candidates"));

    assertThat(matches("`([^`(]+)[^`]*`", guide)).isNotEmpty().isSubsetOf(names);
  }

  /** A page's examples continue each other, so they are compiled as one. */
  private static String examplesOf(Path page) throws IOException {
    return String.join("", matches("(?ms)^```java\\R(.*?)^```", Files.readString(page)));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Puts the imports above a class, and the other lines into a method of it. */
  private Path asClass(String name, String code) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".java"),
        "%s\nclass %s { void run() throws Exception {\n%s\n} }"
            .formatted(
                code.lines().filter(line -> line.startsWith("import ")).collect(joining("\n")),
                name,
                code.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"))));
  }

  /** What javac prints, or nothing if the sources compile against the product. */
  private String errorsOf(List<Path> sources) {
    assertThat(sources).isNotEmpty();
    String classPath = System.getProperty("java.class.path");
    String[] arguments =
        Stream.concat(
                Stream.of("-proc:none", "-cp", classPath, "-d", folder.toString()),
                sources.stream().map(Path::toString))
            .toArray(String[]::new);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int exitCode = ToolProvider.getSystemJavaCompiler().run(null, printed, printed, arguments);
    return exitCode == 0 ? "" : "javac failed: " + printed.toString(Charset.defaultCharset());
  }
}
