package typequake.analyzer.load;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.script.Scripts;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;

/**
 * A closure that one compiler has open.
 *
 * @param references the type packages that every consumer loads
 * @param sharing set once its checks may share programs with those of other packages
 */
record Stage(
    Workspace workspace,
    Engine engine,
    Snapshot snapshot,
    CompilerOptions settings,
    List<String> references,
    Scripts scripts,
    AtomicReference<SharedPrograms.@Nullable Member> sharing) {

  /** Another compiler first has to parse the package, which pays only for a large one. */
  private static final long WORTH_SHARING = 400_000;

  Stage(
      Workspace workspace,
      Engine engine,
      Snapshot snapshot,
      CompilerOptions settings,
      List<String> references) {
    this(
        workspace,
        engine,
        snapshot,
        settings,
        references,
        new Scripts(workspace, engine, snapshot),
        new AtomicReference<>());
  }

  /**
   * Asks one question about the package's own files, in a program that is made for it. For a large
   * package an idle compiler may answer it meanwhile; otherwise nothing happens before the answer
   * is read. Read it once.
   */
  <T> Supplier<T> later(
      List<String> roots,
      CompilerOptions options,
      Map<String, String> overlay,
      Function<Program, T> question) {
    SharedPrograms.Member member = sharing.get();
    if (member != null) {
      return member.programs().later(member, roots, options, overlay, question);
    }
    Function<Snapshot, T> ask =
        files -> {
          try (Program program = files.program(roots, options.forEngine(), overlay)) {
            return question.apply(program);
          }
        };
    if (workspace.root().size() < WORTH_SHARING) {
      return () -> ask.apply(snapshot);
    }
    return engine.offer(
        other ->
            ask.apply(
                other.equals(engine)
                    ? snapshot
                    : copyIn(other, roots.stream().filter(workspace::has).toList())));
  }

  private Snapshot copyIn(Engine helper, List<String> roots) {
    return helper.keep(
        workspace.closure().hash(),
        () -> {
          try (Snapshot files = workspace.open(helper, settings)) {
            return files.anchoring(roots, settings.forEngine());
          }
        });
  }
}
