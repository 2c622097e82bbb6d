package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.compiler.Diagnostic;

/**
 * Holds compilers that stay running to runs that reuse nothing. The cases of {@code warm.txt}
 * follow each other in one compiler. Each has a pattern for the codes of its errors after {@code
 * =>}, a line of options, and the files in which it differs from the first case, after {@code ---
 * PATH}.
 */
class WarmCompilerTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final Path CHECKOUT = Path.of(System.getProperty("typequake.checkout"));
  private static final Path NATIVE = Path.of(System.getProperty("typequake.home"), "typescript");
  private static final List<String> ROOTS = List.of("node_modules/own/index.d.ts", "use.ts");

  /** A server that holds this much in vain is replaced. */
  private static final long LARGE = 10_000_000;

  private record Case(String title, String codes, ObjectNode options, Map<String, String> files) {
    ProjectFolder folder() {
      ProjectFolder folder = new ProjectFolder();
      Map<String, Map<String, String>> packages = new HashMap<>();
      files.forEach(
          (path, text) -> {
            if (path.startsWith("node_modules/")) {
              String place = path.substring(0, path.indexOf('/', "node_modules/".length()));
              packages.computeIfAbsent(place, key -> new TreeMap<>()).put(path, text);
            } else {
              folder.put(path, text);
            }
          });
      packages.forEach(
          (place, texts) ->
              folder.add(place, new ProjectFolder.Content(texts.toString(), LARGE, () -> texts)));
      return folder;
    }
  }

  private static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (InputStream source = WarmCompilerTest.class.getResourceAsStream("/warm.txt")) {
      String all = new String(source.readAllBytes(), UTF_8).replace("<BOM>", "\uFEFF");
      for (String text : all.substring(2).split("(?m)^# ", -1)) {
        String[] parts = text.split("(?m)^--- ", -1);
        String[] head = parts[0].split(" =>|\n", 3);
        ObjectNode options = (ObjectNode) new ObjectMapper().readTree(head[2]);
        Map<String, String> files = new HashMap<>();
        if (!cases.isEmpty()) {
          options = cases.get(0).options().deepCopy().setAll(options);
          files.putAll(cases.get(0).files());
        }
        Stream.of(parts)
            .skip(1)
            .map(part -> part.split("\n", 2))
            .forEach(part -> files.put(part[0], part[1]));
        cases.add(new Case(head[0], head[1].strip(), options, files));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @ValueSource(strings = {"build/typescript", "testbed/compilers/node_modules/typescript-5.9"})
  void eachProjectGetsTheAnswerOfAColdRun(String place) throws IOException {
    SoftAssertions softly = new SoftAssertions();
    try (ExternalCompiler compiler =
        ExternalCompiler.open(CHECKOUT.resolve(place), "", System.getenv())) {
      for (Case each : cases()) {
        try (ProjectFolder folder = each.folder()) {
          Answer warm = compiler.check(folder, each.options(), ROOTS, false, LIMIT);

          softly
              .assertThat(warm)
              .as(each.title())
              .isEqualTo(compiler.check(folder, each.options(), ROOTS, true, LIMIT));
          softly
              .assertThat(
                  String.join(
                      " ",
                      warm.errors().stream().map(Diagnostic::label).distinct().sorted().toList()))
              .as(each.title())
              .matches(each.codes());
        }
      }
    }
    softly.assertAll();
  }

  @Test
  void aSharedFileIsCheckedOnce() throws IOException {
    Path home = NATIVE.toRealPath();
    CommandLineInvoker command = new CommandLineInvoker(List.of(home + "/tsc"), System.getenv());
    List<Object> checked = new ArrayList<>();
    Case first = cases().get(0);
    try (Invoker watched =
        new WarmInvoker<Session>() {
          @Override
          public String version(Duration limit) {
            return command.version(limit);
          }

          @Override
          Session start() {
            Session real = new Server(command.server(), home);
            return (Session)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Session.class},
                    (proxy, method, arguments) -> {
                      if (method.getName().equals("check")) {
                        checked.addAll((List<?>) arguments[0]);
                      }
                      return method.invoke(real, arguments);
                    });
          }
        }) {
      for (int round = 0; round < 2; round++) {
        checked.clear();
        Map<String, String> files = new HashMap<>(first.files());
        files.merge(
            ROOTS.get(0),
            "declare const name" + round + ": 1;\ndeclare global { const callbackfn: 1 }",
            String::concat);
        try (ProjectFolder folder = new Case("", "", first.options(), files).folder()) {
          ObjectNode options = first.options().deepCopy().put("noEmit", true);
          ExternalCompiler.configure(folder, options, ROOTS);
          watched.compile(folder, options, false, LIMIT);
        }
      }
    }

    assertThat(checked).containsExactly(ROOTS.get(0));
  }

  @Test
  void aServerReadsNothingOutsideTheProject(@TempDir Path outside) throws IOException {
    Path secret = Files.writeString(outside.resolve("secret.d.ts"), "declare const secret: 1;\n");
    ObjectNode options = cases().get(0).options();
    try (ExternalCompiler compiler = ExternalCompiler.open(NATIVE, "", System.getenv());
        ProjectFolder folder = new ProjectFolder()) {
      folder.put("a.ts", "/// <reference path=\"" + secret + "\" />\n");

      assertThat(compiler.check(folder, options, List.of("a.ts"), false, LIMIT).errors())
          .map(Diagnostic::label)
          .containsExactly("TS6053");
      assertThatThrownBy(() -> compiler.check(folder, options, List.of("a.ts"), true, LIMIT))
          .hasMessageContaining("outside the package");
    }
  }

  @Test
  void aCompilerWhoseServerDiffersRunsByItsCommandLine(@TempDir Path home) throws IOException {
    Path real = NATIVE.toRealPath();
    try (Stream<Path> files = Files.list(real)) {
      for (Path file : files.toList()) {
        Files.copy(file, home.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    Path wrapper = home.resolve("wrapper");
    Files.writeString(
        wrapper,
        "#!/bin/sh\n[ \"$1\" = -p ] && set -- \"$@\" --skipDefaultLibCheck\nexec '"
            + home
            + "/tsc' \"$@\"\n");
    assertThat(wrapper.toFile().setExecutable(true)).isTrue();
    try (ExternalCompiler compiler = ExternalCompiler.open(wrapper, "", System.getenv());
        ProjectFolder folder = new ProjectFolder()) {
      folder.put("a.d.ts", "interface Math { [name: string]: Function | string }\n");

      assertThat(
              compiler
                  .check(folder, cases().get(0).options(), List.of("a.d.ts"), false, LIMIT)
                  .errors())
          .isEmpty();
    }
  }
}
