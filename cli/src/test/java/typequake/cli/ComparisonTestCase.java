package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Runs comparisons with the pinned test compilers, and replays what they find. */
abstract class ComparisonTestCase extends WorkbenchTestCase {
  static final Path INSTALLED = Workbench.CHECKOUT.resolve("testbed/compilers/node_modules");
  static final Path NATIVE = Distribution.home().resolve("typescript/tsc");

  /** Its optional elements become unknown in TypeScript 4.9. */
  static final String TUPLES =
      """
      type Boxed<Row> = { [At in keyof Row]: { box: Row[At] } };
      type Opened<Row> = { [At in keyof Row]: Row[At] extends { box: infer V } ? V : unknown };
      export type Copied<Row extends unknown[]> = Opened<Boxed<Row>>;
      export declare function copy<Row extends unknown[]>(f: (...row: Row) => void): Copied<Row>;
      export {};
      """;

  /** TypeScript 6.0 refuses the keyword. */
  static final String OLD_KEYWORD = "export declare module Tides {\n  interface Level {}\n}\n";

  @BeforeEach
  void findNode() {
    bench.environment.put("PATH", System.getenv("PATH"));
  }

  static String compiler(String release) {
    return INSTALLED.resolve("typescript-" + release).toString();
  }

  /** Without the DOM's library, which takes most of the time of a small package. */
  Workbench.Outcome compare(String... arguments) {
    return withDatabase(
        "compare",
        Stream.concat(Stream.of("--set", "lib=es2022"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  Workbench.Outcome withDatabase(String command, String... arguments) {
    return bench.run(
        Stream.concat(Stream.of(command, "--db", bench.database().toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /**
   * Such as {@code a broken declaration index.d.ts:3 Tags.owner TS2411 <- Tags in a/index.d.ts}.
   */
  List<String> changes() {
    return bench.latest(
        "changes",
        "concat_ws(' ', package, verdict, kind, file || ':' || line, symbol, code, '<-', cause)");
  }

  String idOf(String change) {
    return bench.latest("changes", "concat_ws(' ', package, kind, symbol, id)").stream()
        .filter(row -> row.startsWith(change + " "))
        .map(row -> row.substring(change.length() + 1))
        .findFirst()
        .orElseThrow();
  }

  Path repro(String change) {
    Path folder = bench.folder.resolve("repro-" + idOf(change));
    withDatabase("repro", idOf(change), "--out", folder.toString()).succeeded();
    return folder;
  }

  /** A plain run of a release's own command, but for the slow check of its own library. */
  static Workbench.Outcome tsc(String release, Path project)
      throws IOException, InterruptedException {
    return Tools.run(
        Workbench.CHECKOUT,
        Map.of(),
        compiler(release) + "/bin/tsc",
        "-p",
        project.toString(),
        "--skipDefaultLibCheck");
  }

  /** The native compiler behind a script, whose first lines may do something else. */
  String wrapped(String name, String firstLines) throws IOException {
    Path script =
        bench.write(name, "#!/bin/sh\n" + firstLines + "\nexec '" + NATIVE + "' \"$@\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script.toString();
  }
}
