package typequake.runner.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typequake.runner.Progress;

/**
 * The {@link PackageCases} in {@code compare/}. A row is a change: its verdict, kind, evidence,
 * place, symbol and code, and then its cause, and an example's place. Files in {@code ../uses} are
 * the consumers.
 */
class CompareCasesTest {
  private static final String CHANGES =
      "SELECT package, concat_ws(' ', verdict, kind, evidence, file || ':' || line, symbol, code, '<-', cause, if(evidence = 'examples', 'from ' || error_file || ':' || error_line, NULL)) FROM changes";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicContainer> compilers() throws IOException {
    return PackageCases.of("/compare/compilers.txt", folder, CompareCasesTest::compare);
  }

  @TestFactory
  Stream<DynamicContainer> options() throws IOException {
    return PackageCases.of("/compare/options.txt", folder, CompareCasesTest::compare);
  }

  @TestFactory
  Stream<DynamicContainer> dependencies() throws IOException {
    return PackageCases.of("/compare/dependencies.txt", folder, CompareCasesTest::compare);
  }

  @TestFactory
  Stream<DynamicContainer> gaps() throws IOException {
    return PackageCases.of("/compare/gaps.txt", folder, CompareCasesTest::compare);
  }

  @TestFactory
  Stream<DynamicContainer> examples() throws IOException {
    return PackageCases.of("/compare/examples.txt", folder, CompareCasesTest::compare);
  }

  private static String compare(PackageCases.Run run) {
    Path uses = run.folder().resolve("uses");
    Compare.of(
            run.selection(),
            new Variation(
                run.values("--with").stream().map(name -> run.folder().resolve(name) + "").toList(),
                Stream.concat(
                        run.compilers("--from").stream(), run.compilers("--compiler").stream())
                    .findFirst()
                    .orElse(null),
                run.compilers("--to").stream().findFirst().orElse(null),
                run.values("--option")))
        .set(run.set())
        .consumers(Files.exists(uses) ? uses : null)
        .quick(run.flags().contains("--quick"))
        .run(run.database(), run.settings(), Progress.SILENT);
    return CHANGES;
  }
}
