package typequake.compare;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.LoadedPackage;
import typequake.compiler.Engine;
import typequake.compiler.external.Answer;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.ProjectFolder;
import typequake.model.Comparison;
import typequake.model.Gap;
import typequake.model.Location;
import typequake.model.Side;

/**
 * What the checks of one package are given. Each of them returns its own {@link Findings}.
 *
 * @param loaded the first side's package in the pinned engine
 */
record ComparisonContext(
    ComparisonRequest request,
    LoadedPackage loaded,
    Engine engine,
    Trees trees,
    SideCompiler before,
    SideCompiler after,
    AnswerCache cache,
    Deadline deadline)
    implements AutoCloseable {

  /** Loads the first side in the pinned engine for some work, and adds the work's cuts as gaps. */
  static Comparison open(
      ComparisonRequest request,
      AnswerCache cache,
      Comparer.Engines engines,
      Deadline deadline,
      Function<ComparisonContext, Comparison> work) {
    return engines.with(
        deadline.left(),
        engine -> {
          try (LoadedPackage loaded =
                  LoadedPackage.load(request.before().closure(), request.surveyed(), engine);
              ComparisonContext context =
                  of(request, loaded, engine, cache, deadline.withGrace())) {
            Cuts cuts = new Cuts();
            Comparison comparison = cuts.of(() -> work.apply(context));
            return comparison.with(cuts.gaps(loaded.workspace()));
          } catch (NoAnswer e) {
            return Comparison.stoppedBy(
                List.of(
                    Gap.of(
                        e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH,
                        String.valueOf(e.getMessage()))));
          }
        });
  }

  private static ComparisonContext of(
      ComparisonRequest request,
      LoadedPackage loaded,
      Engine engine,
      AnswerCache cache,
      Deadline deadline) {
    ProjectFolder first = new ProjectFolder();
    ProjectFolder second =
        request.before().closure().equals(request.after().closure()) ? first : new ProjectFolder();
    return new ComparisonContext(
        request,
        loaded,
        engine,
        new Trees(engine),
        new SideCompiler(request.before(), Side.BEFORE, first, loaded.usesNodeTypes(), cache),
        new SideCompiler(request.after(), Side.AFTER, second, loaded.usesNodeTypes(), cache),
        cache,
        deadline);
  }

  /** Another pair of sides, on the same engine and in the same time. The caller closes it. */
  ComparisonContext between(ComparisonRequest sides, LoadedPackage first) {
    return of(sides, first, engine, cache, deadline);
  }

  /** The same sides, for work that may take only some of the time that is left. */
  ComparisonContext within(Duration time) {
    return new ComparisonContext(
        request, loaded, engine, trees, before, after, cache, deadline.atMost(time));
  }

  SideCompiler compiler(Side side) {
    return side.pick(before, after);
  }

  Answer run(Side side, Compilation compilation) {
    return compiler(side).run(compilation, deadline);
  }

  /** The tests that the first side's package has, by their path from the project's root. */
  Map<String, String> tests() {
    return before.texts(request.tests().stream().map(before::inPackage));
  }

  /** From the package's root, or from the project's for a file of a dependency. */
  Location locate(CodeSite site) {
    String root = before.inPackage("");
    boolean isOwn = site.file().startsWith(root) && before.dependencyAround(site.file()).isEmpty();
    return new Location(
        site.file().substring(isOwn ? root.length() : 0),
        site.line(),
        site.column(),
        0,
        site.symbol());
  }

  @Override
  public void close() {
    before.folder.close();
    after.folder.close();
  }
}
