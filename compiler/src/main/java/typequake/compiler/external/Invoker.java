package typequake.compiler.external;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import typequake.compiler.Diagnostic;

/** One way to run a compiler. Every method throws {@link NoAnswer} if it hangs or dies. */
interface Invoker extends AutoCloseable {
  /** Paths are absolute, or relative to the project. */
  record Output(List<Diagnostic> errors, List<String> files) {}

  String version(Duration limit);

  /**
   * Compiles the folder's tsconfig.json.
   *
   * @param cold whether to reuse nothing that earlier projects left in memory
   */
  Output compile(Path folder, boolean cold, Duration limit);

  @Override
  void close();
}
