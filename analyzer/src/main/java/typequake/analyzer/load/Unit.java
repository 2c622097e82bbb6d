package typequake.analyzer.load;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Entries that can share a program, because none changes what another means. */
public final class Unit implements AutoCloseable {
  private static final String REFERENCES = Workspace.ROOT + "references.d.ts";

  private final Workspace workspace;
  private final Snapshot snapshot;
  private final Settings settings;
  private final List<Entry> entries;
  private final List<String> references;
  private final Set<String> judged;
  private final boolean isAmbient;
  private final Map<Settings, List<Diagnostic>> errors = new HashMap<>();
  private final List<Program> opened = new ArrayList<>();
  private final Function<Entry, Set<String>> reach;
  private List<String> loadedFiles = List.of();
  private @Nullable Boolean hasTests;
  private final Map<Settings, Program> programs = new HashMap<>();

  /**
   * Describes a unit; no program is made before one is needed.
   *
   * @param references the type packages that every consumer loads
   * @param judged the package's files that no earlier unit covers
   * @param isAmbient whether the first entry declares globals or augments a module
   */
  Unit(
      Workspace workspace,
      Snapshot snapshot,
      Settings settings,
      List<Entry> entries,
      List<String> references,
      Set<String> judged,
      boolean isAmbient,
      Function<Entry, Set<String>> reach) {
    this.reach = reach;
    this.workspace = workspace;
    this.snapshot = snapshot;
    this.settings = settings;
    this.entries = entries;
    this.references = references;
    // The order of a sorted set, without its slow lookups.
    this.judged = new LinkedHashSet<>(judged);
    this.isAmbient = isAmbient;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Settings settings() {
    return settings;
  }

  public List<Entry> entries() {
    return entries;
  }

  public List<String> references() {
    return references;
  }

  public boolean isAmbient() {
    return isAmbient;
  }

  public Set<String> judged() {
    return judged;
  }

  public boolean judges(Node node) {
    return judged.contains(node.file().path());
  }

  public boolean judges(Symbol symbol) {
    return !Collections.disjoint(judged, symbol.declaringFiles());
  }

  /** The files of its program, dependencies included. They stay known after closing. */
  public List<String> loadedFiles() {
    return loadedFiles;
  }

  public Entry entryReaching(String file) {
    return entries.stream()
        .filter(entry -> reach.apply(entry).contains(file))
        .findFirst()
        .orElseThrow();
  }

  public List<SourceFile> files() {
    return judged.stream().map(program()::file).toList();
  }

  /** The entries under the base options. */
  public Program program() {
    return program(settings);
  }

  public Program program(Settings options) {
    Program program = programs.computeIfAbsent(options, key -> open(options, Map.of()));
    if (loadedFiles.isEmpty()) {
      loadedFiles = program.fileNames();
    }
    return program;
  }

  /** The entries with files added or replaced. It lives until it or the unit is closed. */
  public Program open(Settings options, Map<String, String> overlay) {
    Map<String, String> files = new TreeMap<>(overlay);
    if (!references.isEmpty()) {
      files.put(REFERENCES, references.stream().map(Unit::referenceTo).collect(joining("\n")));
    }
    List<String> roots = new ArrayList<>(entries.stream().map(Entry::file).toList());
    files.keySet().stream().filter(path -> !workspace.has(path)).forEach(roots::add);
    return track(snapshot.program(roots, options.forEngine(), files));
  }

  /**
   * Generated files with no more of the package than they load themselves, as in a reproduction.
   * Files of the package among them replace the originals.
   */
  public Program openConsumers(Settings options, Map<String, String> files) {
    List<String> roots =
        files.keySet().stream().filter(path -> !workspace.has(path)).sorted().toList();
    return track(snapshot.program(roots, options.forEngine(), files));
  }

  /** What the compiler reports in the judged files. */
  public List<Diagnostic> errors(Settings options) {
    return errors.computeIfAbsent(options, this::check);
  }

  /** A checker holds much memory, so one that is needed for nothing else goes at once. */
  private List<Diagnostic> check(Settings options) {
    if (options.equals(settings) || programs.containsKey(options)) {
      return program(options).typeErrors(judged);
    }
    try (Program passing = open(options, Map.of())) {
      return passing.typeErrors(judged);
    }
  }

  /** The errors with one option flipped from its base value. */
  private List<Diagnostic> errorsFlipping(String option) {
    List<Diagnostic> base = errors(settings);
    boolean staysClean = base.isEmpty() && errors(flippedWithGroup(option)).isEmpty();
    return staysClean ? base : errors(settings.flipped(option));
  }

  /** The errors with the option at this value. */
  public List<Diagnostic> errors(String option, boolean value) {
    return settings.isOn(option) == value ? errors(settings) : errorsFlipping(option);
  }

  public Settings flippedWithGroup(String option) {
    if (hasTests == null) {
      hasTests = files().stream().anyMatch(file -> file.has(Kind.CONDITIONAL_TYPE));
    }
    return OptionGroups.flippedWith(option, settings, hasTests);
  }

  /** Takes the place of a unit that is no longer needed, and its program if that is the same. */
  void succeed(Unit earlier) {
    if (entries.equals(earlier.entries)) {
      programs.put(settings, track(earlier.program()));
    } else {
      // Opened first, this program finds the other's files still parsed.
      program();
      earlier.close();
    }
  }

  /** Whether the error is about something that does not resolve, and so decides the status. */
  public static boolean isGap(Diagnostic error) {
    return Gap.CODES.contains(error.code());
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
    programs.clear();
  }

  private Program track(Program made) {
    opened.add(made);
    return made;
  }
}
