package typequake.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Side;

/** What the checks of one package share: both sides, and all that was found so far. */
final class ComparisonContext implements AutoCloseable {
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
