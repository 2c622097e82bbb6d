package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Flip;
import typequake.model.closure.Closure;

/** Entries that can share a program, because none changes what another means. */
public final class Unit implements AutoCloseable {
  private static final String REFERENCES = Workspace.ROOT + "references.d.ts";

  private final Stage stage;
  private final List<Entry> entries;
  private final Set<String> judged;
  private final boolean isAmbient;
  private final Function<Entry, Set<String>> reach;
  private final Map<CompilerOptions, List<Diagnostic>> errors = new HashMap<>();
  private final Map<CompilerOptions, Supplier<List<Diagnostic>>> startedChecks = new HashMap<>();
  private final Map<CompilerOptions, Program> programs = new HashMap<>();
  private final Map<Set<String>, Unit> reduced = new HashMap<>();
  private final List<Program> opened = new ArrayList<>();
  private final List<Snapshot> otherInstalls = new ArrayList<>();
  private final Set<String> loadedByConsumers = ConcurrentHashMap.newKeySet();
  private @Nullable Program base;
  private @Nullable Unit host;
  private @Nullable Set<Node> focus;
  private Set<String> hostFiles = Set.of();
  private List<String> loadedFiles = List.of();

  /**
   * Describes a unit; no program is made before one is needed.
   *
   * @param judged the package's files that no earlier unit covers
   * @param isAmbient whether the first entry declares globals or augments a module
   */
  Unit(
      Stage stage,
      List<Entry> entries,
      Set<String> judged,
      boolean isAmbient,
      Function<Entry, Set<String>> reach) {
    this.stage = stage;
    this.entries = entries;
    // Paths are interned, since every step of a search looks one up here.
    this.judged = judged.stream().map(String::intern).collect(toCollection(LinkedHashSet::new));
    this.isAmbient = isAmbient;
    this.reach = reach;
  }

  /** One that only loads its entries, and judges no file. */
  Unit(Stage stage, List<Entry> entries) {
    this(stage, entries, Set.of(), false, entry -> Set.of());
  }

  /** One that judges all that its entries load. */
  static Unit of(Stage stage, List<Entry> entries) {
    Unit loading = new Unit(stage, entries);
    ImportGraph graph = new ImportGraph(stage.workspace(), loading.program());
    Unit unit =
        new Unit(
            stage,
            entries,
            graph.reach(loading.entryFiles()),
            false,
            entry -> graph.reach(List.of(entry.file())));
    unit.borrowFrom(loading);
    return unit;
  }

  public Workspace workspace() {
    return stage.workspace();
  }

  public Scripts scripts() {
    return stage.scripts();
  }

  public CompilerOptions settings() {
    return stage.settings();
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The type packages that every consumer loads. */
  public List<String> references() {
    return stage.references();
  }

  public boolean isAmbient() {
    return isAmbient;
  }

  public Set<String> judged() {
    return judged;
  }

  public boolean judges(Node node) {
    return focus == null ? judged.contains(node.file().path()) : focus.contains(node);
  }

  public boolean judges(Symbol symbol) {
    return !Collections.disjoint(judged, symbol.declaringFiles())
        && (focus == null || !Collections.disjoint(focus, symbol.declarations()));
  }

  /** From now on it judges only these nodes of its files, and no error in them. */
  public void focusOn(Set<Node> nodes) {
    focus = nodes;
  }

  public boolean hasFocus() {
    return focus != null;
  }

  /** The files of its program, dependencies included. They stay known after closing. */
  public List<String> loadedFiles() {
    if (loadedFiles.isEmpty() && !entries.isEmpty()) {
      program();
    }
    return loadedFiles;
  }

  public Entry entryReaching(String file) {
    return entries.stream()
        .filter(entry -> !workspace().owns(file) || reach.apply(entry).contains(file))
        .findFirst()
        .orElseThrow();
  }

  /** The package's files that come with one of its entries. */
  public Set<String> filesOf(Entry entry) {
    return reach.apply(entry);
  }

  public List<SourceFile> files() {
    return judged.stream().map(program()::file).toList();
  }

  /** This unit without some files, which it must not need. It lives no longer than this one. */
  public Unit without(Set<String> files) {
    Set<String> rest = new LinkedHashSet<>(judged);
    if (!rest.removeAll(files)) {
      return this;
    }
    return reduced.computeIfAbsent(rest, key -> withOnly(rest, files));
  }

  private Unit withOnly(Set<String> rest, Set<String> files) {
    Unit smaller =
        new Unit(
            stage,
            entries.stream().filter(entry -> !files.contains(entry.file())).toList(),
            rest,
            isAmbient,
            reach);
    smaller.base = program();
    smaller.host = host;
    smaller.hostFiles = hostFiles;
    smaller.loadedFiles = loadedFiles;
    smaller.errors.put(
        settings(),
        errors(settings()).stream().filter(error -> !files.contains(error.file())).toList());
    return smaller;
  }

  /**
   * The same entries for a user who has other packages installed, or loads other type packages. It
   * lives until this unit is closed.
   */
  public Unit installedAs(Closure closure, List<String> references) {
    CompilerOptions options = settings().with("types", references);
    Workspace other = workspace();
    Snapshot files = stage.snapshot();
    if (!closure.equals(other.closure())) {
      other = new Workspace(closure);
      files = other.open(engine(), options);
      otherInstalls.add(files);
    }
    Unit unit =
        new Unit(
            new Stage(other, engine(), files, options, references),
            entries,
            judged,
            isAmbient,
            reach);
    unit.loadedFiles = loadedFiles;
    return unit;
  }

  /** The entries under the base options. */
  public Program program() {
    if (base == null || base.isClosed()) {
      base = open(settings(), Map.of());
      loadedFiles = base.fileNames();
    }
    return base;
  }

  public Program program(CompilerOptions options) {
    return options.equals(settings())
        ? program()
        : programs.computeIfAbsent(options, key -> open(options, Map.of()));
  }

  /** The entries with files added or replaced. It lives until it or the unit is closed. */
  public Program open(CompilerOptions options, Map<String, String> overlay) {
    return track(openFiles(options, entryFiles(), overlay));
  }

  /**
   * Generated files with no more of the package than they load themselves, as in a reproduction.
   * Files of the package among them replace the originals.
   */
  public Program openConsumers(CompilerOptions options, Map<String, String> files) {
    return track(stage.snapshot().program(roots(List.of(), files), options.forEngine(), files));
  }

  /** The errors in some of such files. An idle compiler may start on them before they are read. */
  public Supplier<List<Diagnostic>> checkConsumers(
      CompilerOptions options, Map<String, String> files, Collection<String> checked) {
    return stage.later(
        roots(List.of(), files),
        options,
        files,
        program -> {
          loadedByConsumers.addAll(program.fileNames());
          return Stream.of(
                  program.syntaxErrors(checked),
                  program.typeErrors(checked),
                  options.isOn("declaration")
                      ? program.declarationErrors(checked)
                      : List.<Diagnostic>of())
              .flatMap(List::stream)
              .toList();
        });
  }

  /** Its own files, and those that witnesses loaded by another import or under other options. */
  public Set<String> filesToReplay() {
    Set<String> files = new HashSet<>(loadedFiles());
    files.addAll(loadedByConsumers);
    return files;
  }

  /**
   * Whether the node is in a file that it judges, or is where it breaks the entry that it adds to.
   */
  public boolean reports(Node node) {
    return judges(node)
        || (hostFiles.contains(node.file().path())
            && errors.values().stream()
                .flatMap(List::stream)
                .anyMatch(error -> nodeOf(error).equals(node)));
  }

  /**
   * What the compiler reports in the judged files, and what a plugin causes in those of its host.
   */
  public List<Diagnostic> errors(CompilerOptions options) {
    List<Diagnostic> known = hasFocus() ? List.of() : errors.get(options);
    if (known == null) {
      // A checker holds much memory, so one that is needed for nothing else goes at once.
      boolean isOpen =
          options.equals(settings())
              || (programs.containsKey(options) && !startedChecks.containsKey(options));
      known = isOpen ? program(options).typeErrors(checked()) : startedCheck(options).get();
      known = known.stream().filter(error -> !isHostsOwn(error, options)).toList();
      errors.put(options, known);
    }
    return known;
  }

  /**
   * The errors with the option at this value. A broad option is flipped alone, since it can hide
   * the errors of another. The narrow ones are flipped together, and alone only if that changes
   * anything.
   */
  public List<Diagnostic> errors(String option, boolean value) {
    List<Diagnostic> asSet = errors(settings());
    boolean isSettled =
        settings().isOn(option) == value
            || (CompilerOptions.NARROW.contains(option) && errors(narrowFlipped()).equals(asSet));
    return isSettled ? asSet : errors(settings().with(option, value));
  }

  /** The errors that show under only one value of a strict option. */
  public Map<Flip, List<Diagnostic>> errorsByFlip() {
    Map<Flip, List<Diagnostic>> byFlip = new LinkedHashMap<>();
    for (String option : CompilerOptions.FLIPPED) {
      ErrorDiff<Diagnostic> diff =
          ErrorDiff.between(errors(option, false), errors(option, true))
              .sharing(Diagnostic::identity);
      byFlip.put(new Flip(option, true), diff.gained());
      byFlip.put(new Flip(option, false), diff.lost());
    }
    return byFlip;
  }

  /** Lets an idle compiler start on what {@link #errors(String, boolean)} will need. */
  public void expectFlips() {
    Stream.concat(
            CompilerOptions.FLIPPED.stream()
                .filter(option -> !CompilerOptions.NARROW.contains(option))
                .map(settings()::flipped),
            Stream.of(narrowFlipped()))
        .filter(options -> !errors.containsKey(options))
        .forEach(this::startedCheck);
  }

  /**
   * Whether another compiler is at work on such checks, so that waiting for them would idle this
   * one.
   */
  public boolean isBeingHelped() {
    return engine().isBeingHelped();
  }

  /**
   * Ends the analysis if this part of it takes most of the time, so that some is left for a second
   * try.
   */
  public void withinShare(Runnable part) {
    engine().withinShare(part);
  }

  /** Whether most of the time for the package is gone. */
  public boolean isShortOfTime() {
    return engine().isPastHalfTime();
  }

  /** Whether the error is about something that does not resolve, and so decides the status. */
  public static boolean isGap(Diagnostic error) {
    return Unresolved.is(error);
  }

  /** The innermost node at an error in a judged file. */
  public Node nodeOf(Diagnostic error) {
    return program().file(error.file()).nodeAt(error.start());
  }

  public static String referenceTo(String typePackage) {
    return "/// <reference types=" + TextNode.valueOf(typePackage) + " />";
  }

  @Override
  public void close() {
    opened.forEach(Program::close);
    opened.clear();
    otherInstalls.forEach(Snapshot::close);
    otherInstalls.clear();
    programs.clear();
    base = base == null || base.isClosed() ? null : base;
  }

  /** Uses another unit's program, which it never closes, if that is the same as its own. */
  void borrowFrom(Unit other) {
    if (entries.equals(other.entries)) {
      base = other.program();
      loadedFiles = other.loadedFiles;
    }
  }

  /** Its augmentations may break these files, which the other unit judges. */
  void addsTo(Unit other, Set<String> files) {
    host = other;
    hostFiles = files;
  }

  private CompilerOptions narrowFlipped() {
    return CompilerOptions.NARROW.stream()
        .reduce(settings(), CompilerOptions::flipped, (first, second) -> second);
  }

  private List<String> checked() {
    return Stream.concat(judged.stream(), hostFiles.stream()).toList();
  }

  private boolean isHostsOwn(Diagnostic error, CompilerOptions options) {
    return hostFiles.contains(error.file())
        && requireNonNull(host).errors(options).stream()
            .anyMatch(own -> own.identity().equals(error.identity()));
  }

  /** Any files of the closure, with the references and nothing else. */
  Program openFiles(CompilerOptions options, List<String> files, Map<String, String> added) {
    Map<String, String> overlay = withReferences(added);
    return stage.snapshot().program(roots(files, overlay), options.forEngine(), overlay);
  }

  Stage stage() {
    return stage;
  }

  public Engine engine() {
    return stage.engine();
  }

  private Supplier<List<Diagnostic>> startedCheck(CompilerOptions options) {
    Map<String, String> files = withReferences(Map.of());
    return startedChecks.computeIfAbsent(
        options,
        key ->
            stage.later(
                roots(entryFiles(), files),
                options,
                files,
                program -> program.typeErrors(checked())));
  }

  private List<String> entryFiles() {
    return entries.stream().map(Entry::file).toList();
  }

  Map<String, String> withReferences(Map<String, String> overlay) {
    Map<String, String> files = new TreeMap<>(overlay);
    if (!references().isEmpty()) {
      files.put(REFERENCES, references().stream().map(Unit::referenceTo).collect(joining("\n")));
    }
    return files;
  }

  private List<String> roots(List<String> first, Map<String, String> overlay) {
    return Stream.concat(
            first.stream(),
            overlay.keySet().stream().filter(path -> !workspace().has(path)).sorted())
        .toList();
  }

  private Program track(Program made) {
    opened.add(made);
    return made;
  }
}
