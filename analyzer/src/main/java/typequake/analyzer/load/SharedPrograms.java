package typequake.analyzer.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import typequake.analyzer.Turns;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Slot;

/**
 * Checks the files of several small packages in one program. For such a package, making a program
 * costs ten times more than checking it. Packages share one only if neither can change what the
 * other means: both are plain modules that resolve in full, over the very same dependencies.
 */
public final class SharedPrograms {
  /**
   * A package that may share.
   *
   * @param surroundings equal for the packages that load the same files besides their own
   * @param names by which others could reach it; two packages in a program have none in common
   */
  record Member(
      SharedPrograms programs, Stage stage, List<Object> surroundings, Set<String> names) {}

  /** One question, which asks only about the files of its own package. */
  private record Check<T>(
      Member member,
      List<String> roots,
      CompilerOptions options,
      Map<String, String> overlay,
      Function<Program, T> question,
      CompletableFuture<T> answer) {
    void ask(Program program) {
      answer.complete(question.apply(program));
    }
  }

  private final Turns<Check<?>> turns = new Turns<>(this::serve);
  private final List<Check<?>> open = new ArrayList<>();

  /** The jobs take turns, so they may all use one compiler. */
  public <T> List<CompletableFuture<T>> run(List<Supplier<T>> jobs) {
    return turns.run(jobs);
  }

  /** From now on the package's checks wait for those of the other jobs, if it may share at all. */
  public void admit(LoadedPackage loaded) {
    if (!loaded.gaps().isEmpty() || loaded.units().size() != 1) {
      return;
    }
    Unit unit = loaded.units().get(0);
    List<String> foreign =
        unit.loadedFiles().stream().filter(path -> !unit.judged().contains(path)).sorted().toList();
    // One of several entries may leave out a dependency that another package would then bring.
    if (unit.isAmbient()
        || (!foreign.isEmpty() && unit.entries().size() > 1)
        || unit.files().stream().anyMatch(file -> !file.libraryReferences().isEmpty())) {
      return;
    }
    Stage stage = unit.stage();
    List<String> dependencies =
        stage.workspace().closure().dependencies().stream()
            .map(placed -> placed.directory() + placed.content().hash())
            .sorted()
            .toList();
    List<Object> surroundings =
        List.of(foreign, dependencies, stage.references(), stage.snapshot().absentModules());
    stage.sharing().set(new Member(this, stage, surroundings, namesOf(unit)));
  }

  <T> Supplier<T> later(
      Member member,
      List<String> roots,
      CompilerOptions options,
      Map<String, String> overlay,
      Function<Program, T> question) {
    Check<T> check =
        new Check<>(member, roots, options, overlay, question, new CompletableFuture<>());
    open.add(check);
    return () ->
        member
            .stage()
            .engine()
            .outsideWaves(
                () -> {
                  if (!check.answer.isDone()) {
                    turns.await(check);
                  }
                  return check.answer.join();
                });
  }

  private static Set<String> namesOf(Unit unit) {
    Set<String> names = new HashSet<>(List.of(unit.workspace().importName()));
    unit.files().stream()
        .flatMap(file -> file.statements().stream())
        .filter(statement -> statement.is(Kind.NAMESPACE_EXPORT_DECLARATION))
        .forEach(statement -> names.add(statement.required(Slot.NAME).value()));
    return names;
  }

  private List<Check<?>> serve(Check<?> first) {
    List<Check<?>> together = companionsOf(first);
    open.removeAll(together);
    Set<String> roots = new LinkedHashSet<>();
    Map<String, String> files = new HashMap<>();
    try {
      for (Check<?> check : together) {
        Workspace workspace = check.member.stage().workspace();
        if (!check.equals(first)) {
          workspace
              .root()
              .files()
              .forEach((path, file) -> files.put(workspace.absolute(path), file.text()));
        }
        files.putAll(check.overlay);
        roots.addAll(check.roots);
      }
      try (Program program =
          first
              .member
              .stage()
              .snapshot()
              .program(List.copyOf(roots), first.options.forEngine(), files)) {
        together.forEach(check -> check.ask(program));
      }
    } catch (RuntimeException | Error e) {
      together.forEach(check -> check.answer.completeExceptionally(e));
    }
    return together;
  }

  private List<Check<?>> companionsOf(Check<?> first) {
    List<Check<?>> together = new ArrayList<>(List.of(first));
    Set<String> taken = new HashSet<>(first.member.names());
    for (Check<?> other : open) {
      if (other.options.equals(first.options)
          && other.member.surroundings().equals(first.member.surroundings())
          && Collections.disjoint(taken, other.member.names())) {
        together.add(other);
        taken.addAll(other.member.names());
      }
    }
    return together;
  }
}
