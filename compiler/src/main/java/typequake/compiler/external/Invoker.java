package typequake.compiler.external;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import typequake.compiler.Diagnostic;

/** One way to run a compiler. Every method throws {@link NoAnswer} if it hangs or dies. */
interface Invoker extends AutoCloseable {
  /**
   * Paths are absolute, or relative to the project.
   *
   * @param unchecked the files whose errors a {@link Session} has yet to be asked for
   */
  record Output(List<Diagnostic> errors, List<String> files, List<String> unchecked) {}

  String version(Duration limit);

  /**
   * Compiles the folder's tsconfig.json, which has these options.
   *
   * @param cold whether to reuse nothing that earlier projects left in memory
   */
  Output compile(ProjectFolder folder, ObjectNode options, boolean cold, Duration limit);

  @Override
  void close();
}
