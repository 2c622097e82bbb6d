package typequake.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.external.NoAnswer;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Side;

/** What the checks of one package share: both sides, and all that was found so far. */
final class ComparisonContext implements AutoCloseable {
  /**
   * How much longer the engine may live than the sides, so that a time-out can still be summed up.
   */
  private static final Duration GRACE = Duration.ofSeconds(30);

  final ComparisonRequest request;
  final SideCompiler before;
  final SideCompiler after;
  final Engine engine;
  final Trees trees;
  final Causes causes;
  final Topics topics;
  final Changes changes;
  final Deadline deadline;
  final Map<String, Evidence> confirmed;
  final List<Comparison.Probing> probes = new ArrayList<>();

  private final List<ClosureFolder> folders;
  private final LoadedPackage loaded;

  final Set<Gap> gaps = new LinkedHashSet<>();

  /** How many scripts were to be compiled alone, which costs a program on each side. */
  int loneReplays;

  ComparisonContext(
      ComparisonRequest request,
      LoadedPackage loaded,
      Engine engine,
      AnswerCache cache,
      Deadline deadline) {
    this.request = request;
    this.loaded = loaded;
    this.deadline = deadline;
    confirmed = cache.confirmed();
    boolean withNodeTypes = loaded.usesNodeTypes();
    folders =
        Stream.of(request.before().closure(), request.after().closure())
            .distinct()
            .map(closure -> new ClosureFolder(withNodeTypes ? closure.withNodeTypes() : closure))
            .toList();
    before = new SideCompiler(request.before(), Side.BEFORE, folders.get(0), withNodeTypes, cache);
    after =
        new SideCompiler(
            request.after(), Side.AFTER, folders.get(folders.size() - 1), withNodeTypes, cache);
    this.engine = engine;
    trees = new Trees(engine);
    topics = new Topics(request, trees);
    causes = new Causes(before, after, trees, request.replaced());
    changes =
        new Changes(before.closure.root(), file -> loaded.isRequiredOnly(Workspace.ROOT + file));
  }

  /**
   * Loads the first side in the pinned engine for some work, and adds the cuts of that to its gaps.
   */
  static Comparison open(
      ComparisonRequest request,
      AnswerCache cache,
      Comparer.Engines engines,
      Deadline deadline,
      BiFunction<ComparisonContext, LoadedPackage, Comparison> work) {
    return engines.with(
        deadline.left().plus(GRACE),
        engine -> {
          try (LoadedPackage loaded =
                  LoadedPackage.load(request.before().closure(), request.surveyed(), engine);
              ComparisonContext context =
                  new ComparisonContext(request, loaded, engine, cache, deadline)) {
            Cuts cuts = new Cuts();
            Comparison comparison = cuts.of(() -> work.apply(context, loaded));
            return comparison.with(cuts.gaps(loaded.workspace()));
          } catch (NoAnswer e) {
            return Comparison.stoppedBy(
                e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, String.valueOf(e.getMessage()));
          }
        });
  }

  SideCompiler compiler(Side side) {
    return side.pick(before, after);
  }

  /** So much is left out that the package is not analysed in full. */
  void leaveOut(String what) {
    leaveOut(what, true);
  }

  void leaveOut(String what, CodeSite site) {
    gaps.add(placed(Gap.of(Gap.Kind.NOT_COMPARED, what), site));
  }

  Gap placed(Gap gap, CodeSite site) {
    return gap.at(
        before.owns(site.file()) ? changes.locate(site).file() : site.file(), site.line());
  }

  /** Whether the standard library of the pinned engine declares it. */
  boolean isLibraryName(String name) {
    Symbol symbol = loaded.program().checker().global(name, SymbolFlag.TYPE | SymbolFlag.VALUE);
    return symbol != null && symbol.declaringFiles().stream().anyMatch(engine::isLibraryFile);
  }

  void leaveOut(String what, boolean isEssential) {
    gaps.add(
        isEssential
            ? Gap.of(Gap.Kind.NOT_COMPARED, what)
            : Gap.inPart(Gap.Kind.NOT_COMPARED, what));
  }

  void remark(String text) {
    gaps.add(Gap.inPart(Gap.Kind.REMARK, text));
  }

  @Override
  public void close() {
    folders.forEach(ClosureFolder::close);
  }
}
