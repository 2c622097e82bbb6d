package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.script.Script;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Finding;
import typequake.rules.internal.Phrases;

/**
 * The types of an entry point and its script, as {@code import} or {@code require} gets them.
 *
 * @param script null where it cannot be had
 */
public record Pairing(
    Packaging packaging, Entry entry, Snapshot.Mode mode, Symbol module, @Nullable Script script) {
  /** Without {@code exports} any file can be imported, but few are meant to be. */
  public static List<Pairing> all(Packaging packaging) {
    LoadedPackage loaded = packaging.loaded();
    Workspace workspace = loaded.workspace();
    boolean hasExports = workspace.manifest().hasNonNull("exports");
    List<Pairing> pairings = new ArrayList<>();
    List<Entry> entries =
        loaded.units().stream()
            .flatMap(unit -> unit.entries().stream())
            .filter(entry -> entry.isRoot() || hasExports)
            .toList();
    for (Snapshot.Mode mode : Snapshot.Mode.values()) {
      packaging.unit().scripts().expect(entries.stream().map(Entry::specifier).toList(), mode);
    }
    for (Entry entry : entries) {
      Symbol module = moduleOf(entry, loaded.program());
      for (Snapshot.Mode mode : Snapshot.Mode.values()) {
        if (module != null
            && (mode == Snapshot.Mode.IMPORT ? entry.byImport() : entry.byRequire())) {
          Script script = packaging.unit().scripts().behind(entry.specifier(), mode).orElse(null);
          pairings.add(new Pairing(packaging, entry, mode, module, script));
        }
      }
    }
    return pairings;
  }

  /** Those that have a script. */
  static List<Pairing> readable(Packaging packaging) {
    return packaging.unit().scripts().isEmpty()
        ? List.of()
        : all(packaging).stream().filter(each -> each.script != null).toList();
  }

  private static @Nullable Symbol moduleOf(Entry entry, Program program) {
    Symbol module = program.checker().moduleOf(entry.file());
    return module != null
        ? module
        : program.file(entry.file()).statements().stream()
            .map(PublicApi::moduleName)
            .filter(name -> name != null && name.value().equals(entry.specifier()))
            .findFirst()
            .map(program.checker()::symbolAt)
            .orElse(null);
  }

  public Workspace workspace() {
    return packaging.loaded().workspace();
  }

  Scripts scripts() {
    return packaging.unit().scripts();
  }

  /** The identifiers in some declaration files that spell a name. */
  Stream<Node> spelling(String name, Stream<String> files) {
    return files
        .filter(path -> workspace().has(path) && workspace().text(path).contains(name))
        .flatMap(path -> packaging.loaded().program().file(path).root().identifiers(name));
  }

  public boolean isImport() {
    return mode == Snapshot.Mode.IMPORT;
  }

  public Value exports() {
    return requireNonNull(script).exports();
  }

  /** The type of all that it declares as values. */
  public Type declared() {
    return PublicApi.wholeOf(module).type();
  }

  /** The module as a witness imports it. */
  public Name name() {
    boolean isWhole = isImport() && module.exportAssignment() == null;
    return new Name(
        new Name.Import(
            entry.specifier(),
            !isImport() ? Name.Form.REQUIRE : isWhole ? Name.Form.NAMESPACE : Name.Form.DEFAULT),
        "");
  }

  public String scriptName() {
    return Phrases.code(workspace().display(requireNonNull(script).path()));
  }

  /**
   * A candidate that rests on a line of a script.
   *
   * @param shown an expression to print, in which {@code pkg} is what the script exports
   */
  public Candidate candidate(Node place, String message, Node line, String shown) {
    String specifier = Code.quote(entry.specifier());
    String loading =
        isImport()
            ? "import %spkg from %s;".formatted(exports().isNamespace() ? "* as " : "", specifier)
            : "import { createRequire } from \"node:module\";\nconst pkg = createRequire(import.meta.url)(%s);"
                .formatted(specifier);
    // The first line of a script tells nothing, but the place of its other exports does.
    Node cited =
        line.is(Kind.SOURCE_FILE)
            ? exports().names().values().stream()
                .filter(line::contains)
                .max(Node.SOURCE_ORDER)
                .orElse(line)
            : line;
    return new Candidate(place, message)
        .restingOn(Finding.Basis.SCRIPT, cited)
        .shownByRunning(loading + "\nconsole.log(" + shown + ");\n")
        .minorIf("another version", workspace().isLibraryInexact())
        .minorIf("internal", Internals.hasModule(entry.specifier(), workspace()));
  }

  /** Whether the README imports the name from this entry point. */
  boolean isImportedInReadme(String name) {
    return readme()
        .anyMatch(
            line ->
                mentions(line, name)
                    && line.contains("{")
                    && Stream.of("'", "\"")
                        .anyMatch(quote -> line.contains(quote + entry.specifier() + quote)));
  }

  /** The lines of the README. */
  Stream<String> readme() {
    return workspace().readme().stream().flatMap(path -> workspace().text(path).lines());
  }

  static boolean mentions(String prose, String word) {
    return prose.contains(word) && List.of(prose.split("[^\\w$/@-]", -1)).contains(word);
  }

  /** What a user has to get at run time, and the package itself declares. No plugin adds it. */
  boolean isPromised(Symbol member) {
    Node place = member.declaration();
    return place != null
        && Name.isIdentifier(member.name())
        && member.hasPlainName()
        && !member.name().equals("default")
        && !member.isOptional()
        && workspace().owns(place.file().path())
        && Stream.of(Kind.PRIVATE_KEYWORD, Kind.PROTECTED_KEYWORD, Kind.ABSTRACT_KEYWORD)
            .noneMatch(modifier -> place.hasModifier(modifier) && !place.is(Kind.CLASS_DECLARATION))
        && !(place.file().isModule()
            && place.ancestors().anyMatch(each -> PublicApi.moduleName(each) != null))
        && !(member.is(SymbolFlag.ALIAS) && member.resolved().declaringFiles().isEmpty())
        && exists(member.resolved());
  }

  /** The types export by name the class or the function that is all of {@code module.exports}. */
  boolean isWholeScript(Symbol member) {
    Node name = exports().place().child(Slot.NAME);
    return exports().isCallable()
        && module.exportAssignment() == null
        && name != null
        && name.value().equalsIgnoreCase(member.name())
        && exports().member(member.name()).isEmpty()
        && scripts().mentions(member.name()).findAny().isEmpty();
  }

  /** The compiler writes the values of a {@code const enum} into their users. */
  private static boolean exists(Symbol symbol) {
    return symbol.is(SymbolFlag.VALUE & ~SymbolFlag.CONST_ENUM & ~SymbolFlag.MODULE)
        || (symbol.is(SymbolFlag.MODULE)
            && symbol.type().properties().stream()
                .anyMatch(each -> each.resolved().is(SymbolFlag.VALUE & ~SymbolFlag.CONST_ENUM)));
  }
}
