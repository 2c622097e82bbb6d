package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.trial.EngineWorld;
import typequake.analyzer.trial.World;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.SourceSet;
import typequake.model.Status;
import typequake.model.closure.Closure;

/** A package inside the compiler: its entries in units, and what of it could not be loaded. */
public final class LoadedPackage implements AutoCloseable {
  /**
   * A package that the main entry needs, where no line of its own is to blame: a dependency imports
   * it, or it is optional.
   *
   * @param through the import in the package's own files that leads there
   */
  public record Need(Dangling missing, Node through, boolean isOptional) {}

  private final Workspace workspace;
  private final Stage stage;
  private final List<Unit> units = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final Set<Entry> skipped = new HashSet<>();
  private final Map<Diagnostic, Dangling> dangling = new LinkedHashMap<>();
  private final Map<Object, Node> placesOfCauses = new HashMap<>();
  private final Map<String, Need> needs = new LinkedHashMap<>();
  private List<Entry> entries = List.of();
  private Set<String> importedFiles = Set.of();
  private Set<String> mainFiles = Set.of();
  private Set<String> mirrors = Set.of();
  private @Nullable Unit whole;

  /** Set from when its entries are in units until those are checked. */
  private @Nullable ImportGraph unchecked;

  private int unresolved;

  private LoadedPackage(
      Closure closure, CompilerOptions settings, boolean withNodeTypes, Engine engine) {
    workspace = new Workspace(closure);
    List<String> references =
        Stream.concat(settings.types().stream(), withNodeTypes ? Stream.of("node") : Stream.empty())
            .distinct()
            .toList();
    stage = new Stage(workspace, engine, workspace.open(engine, settings), settings, references);
  }

  private LoadedPackage(Stage stage) {
    this.stage = stage;
    workspace = stage.workspace();
  }

  /**
   * The files of some declarations as one unit, whichever of a project's packages they are in. It
   * lives as long as the snapshot.
   *
   * @param tree the installed files, which the snapshot has
   * @param project its options, which tell how those resolve
   */
  public static LoadedPackage around(
      List<Node> declarations,
      SourceSet tree,
      CompilerOptions project,
      Snapshot snapshot,
      Engine engine) {
    Workspace workspace = Workspace.ofInstalled(tree);
    CompilerOptions settings = CompilerOptions.standard().with("skipLibCheck", true);
    if (!project.text("module").startsWith("node")) {
      settings = settings.with("module", "esnext").with("moduleResolution", "bundler");
    }
    List<String> references =
        new ArrayList<>(workspace.hasNodeTypes() ? List.of("node") : List.of());
    List<Entry> inner = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    for (SourceFile file : declarations.stream().map(Node::file).distinct().toList()) {
      String path = "./" + Workspace.portable(file.path());
      String name = PackageNames.packageIn(path.replaceFirst(".*/node_modules/", ""));
      names.add(PackageNames.library(name));
      // A witness takes by its path what the main entry does not export.
      String script = path.replaceFirst("(\\.d)?\\.([cm]?)tsx?$", ".$2js");
      inner.add(new Entry(path, script, file.path(), true, true));
      if (file.isAmbient()) {
        references.add(path);
      }
    }
    LoadedPackage loaded =
        new LoadedPackage(
            new Stage(
                workspace, engine, snapshot, settings, references.stream().distinct().toList()));
    List<Entry> entries = new ArrayList<>();
    loaded
        .resolve(List.copyOf(names), Snapshot.Mode.IMPORT)
        .forEach((name, file) -> entries.add(new Entry(".", name, file, true, true)));
    entries.addAll(inner);
    Set<String> judged = new TreeSet<>(filesOf(inner));
    loaded.units.add(new Unit(loaded.stage, entries, judged, false, entry -> judged));
    return loaded;
  }

  /** Loads the closure, with Node's types only if they make more of it resolve. */
  public static LoadedPackage load(Closure closure, CompilerOptions settings, Engine engine) {
    return load(closure, settings, engine, unit -> {});
  }

  /**
   * The same, for a caller that has work for an idle compiler.
   *
   * @param early hears of the first unit before that is checked. It may yet be replaced
   */
  public static LoadedPackage load(
      Closure closure, CompilerOptions settings, Engine engine, Consumer<Unit> early) {
    LoadedPackage plain = new LoadedPackage(closure, settings, false, engine).opened();
    if (closure.nodeTypes().isEmpty() && !plain.workspace.hasNodeTypes()) {
      return plain.checked(early);
    }
    // A package that plainly needs Node's types is spared a whole check without them.
    ImportGraph graph = plain.unchecked;
    int atLeast = graph == null ? 0 : Unresolved.inImports(plain.units.get(0), graph).size();
    if (atLeast == 0 && plain.checked(early).unresolved == 0) {
      return plain;
    }
    engine.withdrawOffers();
    LoadedPackage supplied =
        new LoadedPackage(closure.withNodeTypes(), settings, true, engine).opened().checked(early);
    if (supplied.status() != Status.FAILED
        && (supplied.unresolved < atLeast
            || supplied.unresolved < plain.checked(unit -> {}).unresolved)) {
      plain.close();
      return supplied;
    }
    engine.withdrawOffers();
    supplied.close();
    return plain.checked(early);
  }

  /** From now on, a subpath with names that do not resolve is checked as far as it can be. */
  public void takeUnresolvedSubpaths() {
    Predicate<Gap> isUnresolved =
        gap -> gap.kind() == Gap.Kind.UNRESOLVED || gap.kind() == Gap.Kind.OPTIONAL_PEER;
    List<String> lost = gaps.stream().filter(isUnresolved.negate()).map(Gap::subject).toList();
    if (status().isChecked() && skipped.removeIf(entry -> !lost.contains(entry.specifier()))) {
      gaps.replaceAll(
          gap ->
              isUnresolved.test(gap) && !gap.isEssential()
                  ? Gap.inPart(gap.kind(), gap.message()).at(gap.file(), gap.line())
                  : gap);
      stage.engine().withdrawOffers();
      group(new ImportGraph(workspace, program()));
    }
  }

  public Workspace workspace() {
    return workspace;
  }

  /** What could not be loaded. */
  public List<Gap> gaps() {
    return gaps;
  }

  /** What does not resolve in its own files, by cause. The gap of each is at its first place. */
  public Collection<List<Dangling>> dangling() {
    return Dangling.byCause(dangling.values().stream());
  }

  /** One for each missing package. */
  public Collection<Need> needs() {
    return needs.values();
  }

  public boolean hasUnresolved() {
    return unresolved > 0;
  }

  public Status status() {
    return Coverage.status(gaps);
  }

  public @Nullable String reason() {
    return Coverage.reason(gaps);
  }

  /** Every entry point, also those that are in no unit. */
  public List<Entry> entries() {
    return entries;
  }

  /** Empty unless rules can run. */
  public List<Unit> units() {
    return units;
  }

  public boolean usesNodeTypes() {
    return stage.references().contains("node");
  }

  /** Whether only {@code require} leads to the file, as to the CommonJS one of two twins. */
  public boolean isRequiredOnly(String file) {
    return !importedFiles.contains(file);
  }

  /** Whether the first entry loads the file. */
  public boolean isInMainEntry(String file) {
    return mainFiles.contains(file);
  }

  /** The files whose findings would only repeat those of their twins. */
  public Set<String> mirrors() {
    return mirrors;
  }

  public CompilerOptions settings() {
    return stage.settings();
  }

  /** The package's typed file behind each of these specifiers that leads to one. */
  public Map<String, String> resolve(List<String> specifiers, Snapshot.Mode mode) {
    Map<String, String> files =
        stage.snapshot().resolveModules(specifiers, Workspace.ROOT, mode, settings().forEngine());
    files.values().removeIf(file -> !workspace.owns(file) || !EntryFinder.isSource(file));
    return files;
  }

  /** What its manifest offers, which can be asked even if nothing could be loaded. */
  public Packaging packaging() {
    return new Packaging(this, stage);
  }

  /** A program of some files of the closure and some added ones. The caller closes it. */
  public Program open(CompilerOptions options, List<String> files, Map<String, String> added) {
    return new Unit(stage, List.of()).openFiles(options, files, added);
  }

  /** The world of a user who loads no more of it than a consumer imports. */
  public World world(CompilerOptions options) {
    Unit unit = new Unit(stage, List.of());
    return new EngineWorld(unit, options, unit.withReferences(Map.of()));
  }

  /** All entries in one program, for a package that could be loaded. */
  public Program program() {
    return requireNonNull(whole).program();
  }

  /** The same as one unit, which judges every file of the package that the program has. */
  public Unit asOneUnit() {
    Set<String> files = new TreeSet<>(program().fileNames());
    files.removeIf(path -> !workspace.owns(path) || path.endsWith(".json"));
    Unit unit = new Unit(stage, entries, files, false, entry -> files);
    unit.borrowFrom(requireNonNull(whole));
    return unit;
  }

  /** How much there is to check. */
  public Analysis.Extent extent() {
    List<SourceFile> files = judgedFiles();
    return new Analysis.Extent(
        units.stream().mapToInt(unit -> unit.entries().size()).sum(),
        files.size(),
        files.stream().mapToInt(SourceFile::lineCount).sum(),
        declarations(),
        units.stream().mapToInt(unit -> unit.errors(unit.settings()).size()).sum());
  }

  /** The named declarations and members in its own files. */
  public int declarations() {
    return judgedFiles().stream().mapToInt(file -> file.count(Kind::isDeclaration)).sum();
  }

  private List<SourceFile> judgedFiles() {
    return units.stream()
        .flatMap(unit -> unit.judged().stream())
        .map(path -> program().file(path))
        .toList();
  }

  @Override
  public void close() {
    stage.scripts().close();
    stage.snapshot().close();
  }

  private LoadedPackage opened() {
    EntryFinder finder = new EntryFinder(workspace);
    entries = finder.find(stage.snapshot(), stage.settings());
    boolean hasRoot = entries.stream().anyMatch(Entry::isRoot);
    Optional<String> missing = hasRoot ? Optional.empty() : finder.missingRootTypes();
    if (missing.isPresent() && (entries.isEmpty() || !finder.isBuilt())) {
      gaps.add(finder.missing(missing.get()));
      return this;
    }
    if (entries.isEmpty()) {
      gaps.add(finder.missingTypes().values().stream().findFirst().orElseGet(finder::absenceAsGap));
      return this;
    }
    finder.missingTypes().forEach((entry, gap) -> gaps.add(gap.skipping(entry)));
    Unit all = new Unit(stage, entries);
    whole = all;
    Program program = all.program();
    ImportGraph graph = new ImportGraph(workspace, program);
    importedFiles = graph.reach(filesOf(entries.stream().filter(Entry::byImport).toList()));
    mainFiles = graph.reach(filesOf(entries.subList(0, 1)));

    meetings(program.syntaxErrors(program.fileNames()), entries, graph)
        .forEach(
            (entry, errors) ->
                note(
                    entry,
                    Unresolved.gap(
                        Gap.Kind.SYNTAX_ERROR,
                        isEssential(entry) ? "it does not parse: " : "",
                        workspace,
                        errors.get(0))));
    // The compiler would take it for an empty object, and find errors that no user has.
    program.fileNames().stream()
        .filter(path -> path.endsWith(".json") && workspace.lacksText(path))
        .map(workspace::display)
        .forEach(
            file ->
                gaps.add(
                    Gap.of(
                            Gap.Kind.UNREADABLE,
                            file
                                + " is imported, but was not read: it is past the limit for JSON, or its own package never imports it")
                        .at(file, 0)));
    if (status() == Status.FAILED) {
      return this;
    }
    group(graph);
    unchecked = units.isEmpty() ? null : graph;
    return this;
  }

  /** Finds what does not resolve, unless that is known. */
  private LoadedPackage checked(Consumer<Unit> early) {
    ImportGraph graph = unchecked;
    if (graph == null) {
      return this;
    }
    unchecked = null;
    // A unit with mirrors is searched without them.
    if (importedFiles.containsAll(units.get(0).judged())) {
      early.accept(units.get(0));
    }
    int skippedBefore = skipped.size();
    for (Unit unit : units) {
      List<Diagnostic> errors = Unresolved.in(unit);
      unresolved += errors.size();
      Map<Entry, List<Diagnostic>> meetings = meetings(errors, unit.entries(), graph);
      meetings.forEach((entry, met) -> noteUnresolved(unit, entry, met));
      meetings
          .getOrDefault(entries.get(0), List.of())
          .forEach(error -> noteNeed(unit, error, graph));
      if (!unit.equals(units.get(0))) {
        unit.close();
      }
    }
    if (skipped.size() > skippedBefore) {
      stage.engine().withdrawOffers();
      group(graph);
    }
    findMirrors(program(), graph);
    return this;
  }

  /** The errors that each entry meets. One that no import leads to, all of them meet. */
  private Map<Entry, List<Diagnostic>> meetings(
      List<Diagnostic> errors, List<Entry> among, ImportGraph graph) {
    Map<Entry, List<Diagnostic>> met = new LinkedHashMap<>();
    if (errors.isEmpty() || among.size() == 1) {
      return errors.isEmpty() ? met : Map.of(among.get(0), errors);
    }
    boolean areOwn = errors.stream().allMatch(error -> workspace.owns(error.file()));
    Map<Entry, Set<String>> reached = new LinkedHashMap<>();
    Set<String> byAny = new HashSet<>();
    for (Entry entry : among) {
      reached.put(
          entry,
          areOwn ? graph.reach(List.of(entry.file())) : graph.reachWithDependencies(entry.file()));
      byAny.addAll(requireNonNull(reached.get(entry)));
    }
    reached.forEach(
        (entry, files) -> {
          List<Diagnostic> own =
              errors.stream()
                  .filter(error -> files.contains(error.file()) || !byAny.contains(error.file()))
                  .toList();
          if (!own.isEmpty()) {
            met.put(entry, own);
          }
        });
    return met;
  }

  /**
   * Each entry gets a gap, and so does each cause, since a baseline may accept one and no other.
   */
  private void noteUnresolved(Unit unit, Entry entry, List<Diagnostic> met) {
    List<Diagnostic> errors = Unresolved.withoutConsequences(workspace, met);
    List<Diagnostic> grave =
        errors.stream().filter(error -> !Unresolved.isOptional(workspace, error)).toList();
    if (grave.isEmpty()) {
      note(entry, Unresolved.gap(Gap.Kind.OPTIONAL_PEER, "", workspace, errors.get(0)));
    }
    boolean hasForeign = false;
    for (Diagnostic error : grave) {
      Gap gap = Unresolved.gap(Gap.Kind.UNRESOLVED, "", workspace, error);
      if (workspace.owns(error.file())) {
        Dangling own = dangling.computeIfAbsent(error, key -> Dangling.of(unit, entry, error));
        if (error.equals(grave.get(0)) || !placesOfCauses.containsKey(own.cause())) {
          Node place = placesOfCauses.computeIfAbsent(own.cause(), key -> own.place());
          note(entry, workspace.placed(gap, Syntax.shown(place)));
        }
      } else if (!hasForeign) {
        hasForeign = true;
        note(entry, gap);
      }
    }
  }

  private void noteNeed(Unit unit, Diagnostic error, ImportGraph graph) {
    if (!ErrorCodes.NO_TYPES.contains(error.code()) || !workspace.has(error.file())) {
      return;
    }
    boolean isOwn = workspace.owns(error.file());
    boolean isOptional = Unresolved.isOptional(workspace, error);
    String name = PackageNames.packageIn(workspace.nameAt(error));
    if ((isOptional || !isOwn) && PackageNames.isValid(name) && !needs.containsKey(name)) {
      Dangling missing = Dangling.of(unit, entries.get(0), error);
      (isOwn
              ? Optional.of(missing.place())
              : graph.importLeadingTo(error.file(), entries.get(0).file()))
          .ifPresent(through -> needs.put(name, new Need(missing, through, isOptional)));
    }
  }

  private boolean isEssential(Entry entry) {
    return entry.isRoot() || entries.stream().noneMatch(Entry::isRoot);
  }

  /** An essential entry is checked as far as it can be, and any other is skipped. */
  private void note(Entry entry, Gap gap) {
    if (!isEssential(entry)) {
      skipped.add(entry);
      gaps.add(gap.skipping(entry.specifier()));
    } else if (gaps.stream()
        .noneMatch(
            other ->
                other.isEssential()
                    && other.kind() == gap.kind()
                    && Objects.equals(other.file(), gap.file())
                    && other.line() == gap.line())) {
      gaps.add(gap);
    }
  }

  /** Entries go together when they bring the same globals and augmentations as the first. */
  private void group(ImportGraph graph) {
    Map<Set<String>, List<Entry>> groups = new LinkedHashMap<>();
    Set<String> shared = graph.footprint(entries.get(0).file());
    for (Entry entry : entries) {
      if (!skipped.contains(entry)) {
        Set<String> footprint = graph.footprint(entry.file());
        groups
            .computeIfAbsent(
                shared.containsAll(footprint) ? shared : footprint, key -> new ArrayList<>())
            .add(entry);
      }
    }
    units.forEach(Unit::close);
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
                    stage,
                    members,
                    judged,
                    !footprint.isEmpty(),
                    entry -> graph.reach(List.of(entry.file()))));
          }
        });
    for (Unit plugin : units.stream().skip(1).filter(Unit::isAmbient).toList()) {
      Set<String> augmented = graph.reach(filesOf(plugin.entries()));
      augmented.retainAll(units.get(0).judged());
      plugin.addsTo(units.get(0), augmented);
    }
    // The whole stays open, so that every unit finds its files parsed.
    units.stream().limit(1).forEach(first -> first.borrowFrom(requireNonNull(whole)));
  }

  /** An error may be one that only a module format has, so a unit with any has no mirrors. */
  private void findMirrors(Program program, ImportGraph graph) {
    Set<String> imported = new HashSet<>();
    Set<String> required = new HashSet<>();
    for (Unit unit : units) {
      if (!unit.isAmbient() && unit.errors(unit.settings()).isEmpty()) {
        unit.judged().forEach(file -> (isRequiredOnly(file) ? required : imported).add(file));
      }
    }
    mirrors = required.isEmpty() ? Set.of() : Mirrors.among(imported, required, program, graph);
  }

  private static List<String> filesOf(List<Entry> entries) {
    return entries.stream().map(Entry::file).toList();
  }
}
