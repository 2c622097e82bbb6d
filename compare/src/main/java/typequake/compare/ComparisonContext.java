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

  final ComparisonRequest pairing;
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
      ComparisonRequest pairing,
      LoadedPackage loaded,
      Engine engine,
      AnswerCache memory,
      Deadline deadline) {
    this.pairing = pairing;
    this.loaded = loaded;
    this.deadline = deadline;
    confirmed = memory.confirmed();
    boolean withNodeTypes = loaded.usesNodeTypes();
    folders =
        Stream.of(pairing.before().closure(), pairing.after().closure())
            .distinct()
            .map(closure -> new ClosureFolder(withNodeTypes ? closure.withNodeTypes() : closure))
            .toList();
    before = new SideCompiler(pairing.before(), Side.BEFORE, folders.get(0), withNodeTypes, memory);
    after =
        new SideCompiler(
            pairing.after(), Side.AFTER, folders.get(folders.size() - 1), withNodeTypes, memory);
    this.engine = engine;
    trees = new Trees(engine);
    topics = new Topics(pairing, trees);
    causes = new Causes(before, after, trees, pairing.replaced());
    changes =
        new Changes(before.closure.root(), file -> loaded.isRequiredOnly(Workspace.ROOT + file));
  }

  /**
   * Loads the first side in the pinned engine for some work, and adds the cuts of that to its gaps.
   */
  static Comparison open(
      ComparisonRequest pairing,
      AnswerCache memory,
      Comparer.Engines engines,
      Deadline deadline,
      BiFunction<ComparisonContext, LoadedPackage, Comparison> work) {
    return engines.with(
        deadline.left().plus(GRACE),
        engine -> {
          try (LoadedPackage loaded =
                  LoadedPackage.load(pairing.before().closure(), pairing.surveyed(), engine);
              ComparisonContext context =
                  new ComparisonContext(pairing, loaded, engine, memory, deadline)) {
            Cuts cuts = new Cuts();
            Comparison comparison = cuts.of(() -> work.apply(context, loaded));
            return comparison.with(cuts.gaps(loaded.workspace()));
          } catch (NoAnswer e) {
            return Comparison.stoppedBy(
                e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, String.valueOf(e.getMessage()));
          }
        });
  }

  SideCompiler stand(Side side) {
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
