package typequake.analyzer.load;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.crawler.closure.Closure;
import typequake.results.Status;

/** A package inside the compiler: its entries in units, and what of it could not be loaded. */
public final class LoadedPackage implements AutoCloseable {
  private static final int NAMED_IN_REASON = 5;

  private final Workspace workspace;
  private final Snapshot snapshot;
  private final Settings settings;
  private final List<String> references;
  private final List<Unit> units = new ArrayList<>();
  private final Map<Entry, String> skipped = new LinkedHashMap<>();
  private Set<String> importedFiles = Set.of();
  private Status status = Status.ANALYSED;
  private @Nullable String problem;
  private int gapCount;

  private LoadedPackage(Closure closure, Settings settings, boolean withNodeTypes, Engine engine) {
    this.settings = settings;
    workspace = new Workspace(closure);
    references =
        Stream.concat(settings.types().stream(), withNodeTypes ? Stream.of("node") : Stream.empty())
            .distinct()
            .toList();
    snapshot = workspace.open(engine, settings);
  }

  /** Loads the closure, with Node's types only if they make more of it resolve. */
  public static LoadedPackage load(Closure closure, Settings settings, Engine engine) {

    LoadedPackage plain = new LoadedPackage(closure, settings, false, engine).loaded();
    if (plain.gapCount == 0 || (closure.nodeTypes().isEmpty() && !plain.workspace.hasNodeTypes())) {
      return plain;
    }
    LoadedPackage supplied =
        new LoadedPackage(closure.withNodeTypes(), settings, true, engine).loaded();
    boolean helps = supplied.status != Status.FAILED && supplied.gapCount < plain.gapCount;
    (helps ? plain : supplied).close();
    return helps ? supplied : plain;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Status status() {
    return status;
  }

  /** Empty unless rules can run. */
  public List<Unit> units() {
    return units;
  }

  public boolean usesNodeTypes() {
    return references.contains("node");
  }

  /** Whether only {@code require} leads to the file, as to the CommonJS one of two twins. */
  public boolean isRequiredOnly(String file) {
    return !importedFiles.contains(file);
  }

  public @Nullable String reason() {
    List<String> parts = new ArrayList<>();
    if (problem != null) {
      parts.add(problem);
    }
    skipped.entrySet().stream()
        .limit(NAMED_IN_REASON)
        .forEach(
            entry -> parts.add("skipped " + entry.getKey().specifier() + ": " + entry.getValue()));
    if (skipped.size() > NAMED_IN_REASON) {
      parts.add(
          skipped.keySet().stream()
              .skip(NAMED_IN_REASON)
              .map(Entry::specifier)
              .collect(joining(", ", "also skipped ", "")));
    }
    return parts.isEmpty() ? null : String.join("; ", parts);
  }

  @Override
  public void close() {
    snapshot.close();
  }

  private LoadedPackage loaded() {
    EntryFinder finder = new EntryFinder(workspace);
    List<Entry> entries = finder.find(snapshot, settings);
    boolean hasRoot = entries.stream().anyMatch(Entry::isRoot);
    Optional<String> missing = hasRoot ? Optional.empty() : finder.missingRootTypes();
    if (missing.isPresent()) {
      return end(Status.FAILED, missing.get() + " is missing: build first");
    }
    if (entries.isEmpty()) {
      return end(Status.NO_TYPES, finder.absence());
    }
    Unit whole =
        new Unit(
            workspace, snapshot, settings, entries, references, Set.of(), false, entry -> Set.of());
    ImportGraph graph = new ImportGraph(workspace, whole.program());
    importedFiles = graph.reach(filesOf(entries.stream().filter(Entry::byImport).toList()));
    Predicate<Entry> essential = entry -> entry.isRoot() || !hasRoot;
    for (Diagnostic error : whole.program().syntaxErrors(whole.program().fileNames())) {
      String description = Gap.describe(workspace, error);
      for (Entry entry : entries) {
        if (!workspace.owns(error.file())
            || graph.reach(List.of(entry.file())).contains(error.file())) {
          if (essential.test(entry)) {
            return end(Status.FAILED, "it does not parse: " + description);
          }
          skipped.putIfAbsent(entry, description);
        }
      }
    }
    group(entries, graph, whole);
    int skippedBefore = skipped.size();
    units.forEach(unit -> noteGaps(unit, graph, essential));
    if (skipped.size() > skippedBefore) {
      units.forEach(Unit::close);
      group(entries, graph, null);
    }
    return this;
  }

  private void noteGaps(Unit unit, ImportGraph graph, Predicate<Entry> essential) {
    List<Gap> gaps = Gap.in(unit);
    gapCount += gaps.size();
    for (Entry entry : gaps.isEmpty() ? List.<Entry>of() : unit.entries()) {
      Set<String> reached = graph.reach(List.of(entry.file()));
      Optional<Gap> gap = gaps.stream().filter(each -> reached.contains(each.file())).findFirst();
      if (gap.isPresent() && !essential.test(entry)) {
        skipped.put(entry, gap.get().description());
      } else if (gap.isPresent() && problem == null) {
        end(Status.INCOMPLETE, gap.get().description());
      }
    }
    if (!unit.equals(units.get(0))) {
      unit.close();
    }
  }

  /** Entries go together when they bring the same globals and augmentations as the first. */
  private void group(List<Entry> entries, ImportGraph graph, @Nullable Unit whole) {
    Map<Set<String>, List<Entry>> groups = new LinkedHashMap<>();
    Set<String> shared = graph.footprint(entries.get(0).file());
    for (Entry entry : entries) {
      if (!skipped.containsKey(entry)) {
        Set<String> footprint = graph.footprint(entry.file());
        groups
            .computeIfAbsent(
                shared.containsAll(footprint) ? shared : footprint, key -> new ArrayList<>())
            .add(entry);
      }
    }
    units.clear();
    Set<String> covered = new HashSet<>();
    groups.forEach(
        (footprint, members) -> {
          Set<String> judged = graph.reach(filesOf(members));
          judged.removeIf(file -> covered.contains(file) || file.endsWith(".json"));
          covered.addAll(judged);
          if (!judged.isEmpty()) {
            units.add(
                new Unit(
                    workspace,
                    snapshot,
                    settings,
                    members,
                    references,
                    judged,
                    !footprint.isEmpty(),
                    entry -> graph.reach(List.of(entry.file()))));
          }
        });
    if (whole != null) {
      units.get(0).succeed(whole);
    }
  }

  private static List<String> filesOf(List<Entry> entries) {
    return entries.stream().map(Entry::file).toList();
  }

  private LoadedPackage end(Status outcome, String why) {
    status = outcome;
    problem = why;
    return this;
  }
}
