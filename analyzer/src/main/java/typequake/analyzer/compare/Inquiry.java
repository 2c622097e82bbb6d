package typequake.analyzer.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.results.Comparison;
import typequake.results.Evidence;

/** What the checks of one package share: both sides, and all that was found so far. */
final class Inquiry implements AutoCloseable {
  final Pairing pairing;
  final Bench before;
  final Bench after;
  final Trees trees;
  final Causes causes;
  final Topics topics;
  final Changes changes;
  final Deadline deadline;
  final Map<String, Evidence> confirmed;
  final List<Comparison.Probing> probes = new ArrayList<>();

  private final List<ClosureFolder> folders;

  /** What was left out, for the package's reason. */
  final Set<String> notes = new LinkedHashSet<>();

  /** Whether so much was left out that the package is not analysed in full. */
  boolean isIncomplete;

  /** How many more scripts may be compiled alone, which costs a program on each side. */
  int replaysLeft = 60;

  Inquiry(Pairing pairing, LoadedPackage loaded, Engine engine, Memory memory, Deadline deadline) {
    this.pairing = pairing;
    this.deadline = deadline;
    confirmed = memory.confirmed();
    boolean withNodeTypes = loaded.usesNodeTypes();
    folders =
        Stream.of(pairing.before().closure(), pairing.after().closure())
            .distinct()
            .map(closure -> new ClosureFolder(withNodeTypes ? closure.withNodeTypes() : closure))
            .toList();
    before = new Bench(pairing.before(), false, folders.get(0), withNodeTypes, memory);
    after =
        new Bench(pairing.after(), true, folders.get(folders.size() - 1), withNodeTypes, memory);
    trees = new Trees(engine);
    topics = new Topics(pairing, trees);
    causes = new Causes(before, after, trees, pairing.replaced());
    changes =
        new Changes(before.closure.root(), file -> loaded.isRequiredOnly(Workspace.ROOT + file));
  }

  Bench bench(boolean isAfter) {
    return isAfter ? after : before;
  }

  void leaveOut(String what) {
    notes.add(what);
    isIncomplete = true;
  }

  @Override
  public void close() {
    folders.forEach(ClosureFolder::close);
  }
}
