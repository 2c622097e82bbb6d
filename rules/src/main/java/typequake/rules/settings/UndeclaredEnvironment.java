package typequake.rules.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Texts;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Loads a package without the DOM, without Node's types, and with an older library. */
public final class UndeclaredEnvironment extends BuiltInRule {
  private static final String NODE = "node";
  private static final int NAMES_SHOWN = 4;

  /** The library that nearly every project has, and the oldest that many have. */
  private static final int USUAL_YEAR = 2022;

  private static final int OLD_YEAR = 2020;

  private static final Pattern EDITION = Pattern.compile(".*/lib\\.es(\\d{4}|next)\\b[^/]*");

  /** A name that the package takes from elsewhere, where it first does. */
  private record Borrowed(Node name, Symbol symbol) {}

  public UndeclaredEnvironment() {
    super(
        "undeclared-environment",
        "settings",
        Severity.WARNING,
        "The declarations need the DOM, Node or a new library, and do not say so.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Borrowed> borrowed = borrowed(surface);
    Unit unit = surface.unit();
    dom(unit, onlyIn(borrowed, file -> file.contains("/lib.dom.")), report);
    for (int year : List.of(USUAL_YEAR, OLD_YEAR)) {
      List<Borrowed> newer = onlyIn(borrowed, file -> yearOf(file) > year);
      if (!newer.isEmpty()) {
        library(unit, newer, year, report);
        break;
      }
    }
    if (unit.references().contains(NODE)) {
      node(unit, borrowed, report);
    }
  }

  private static List<Borrowed> borrowed(Surface surface) {
    Checker checker = surface.checker();
    List<Node> names =
        surface
            .nodesOf(
                Kind.TYPE_REFERENCE,
                Kind.EXPRESSION_WITH_TYPE_ARGUMENTS,
                Kind.TYPE_QUERY,
                Kind.COMPUTED_PROPERTY_NAME)
            .flatMap(reference -> reference.children().get(0).find(Kind.IDENTIFIER).stream())
            .toList();
    // One spelling in one file nearly always means one thing, and the compiler has the last word.
    Map<List<String>, Node> firsts = new LinkedHashMap<>();
    names.stream()
        .sorted(
            Comparator.comparing((Node name) -> name.file().path()).thenComparingInt(Node::start))
        .forEach(name -> firsts.putIfAbsent(List.of(name.file().path(), name.value()), name));
    checker.prefetchSymbolsAt(firsts.values());
    Map<Symbol, Borrowed> found = new LinkedHashMap<>();
    for (Node name : firsts.values()) {
      Symbol symbol = checker.symbolAt(name);
      if (symbol != null
          && !symbol.declaringFiles().isEmpty()
          && !symbol.isDeclaredIn(surface.unit().workspace()::owns)) {
        found.putIfAbsent(symbol, new Borrowed(name, symbol));
      }
    }
    return List.copyOf(found.values());
  }

  private static List<Borrowed> onlyIn(List<Borrowed> all, Predicate<String> files) {
    return all.stream().filter(each -> each.symbol().isDeclaredOnlyIn(files)).toList();
  }

  private static void dom(Unit unit, List<Borrowed> used, Consumer<Candidate> report) {
    if (used.isEmpty()) {
      return;
    }
    CompilerOptions settings =
        withLibraries(unit.settings(), name -> name.startsWith("dom") ? null : name);
    Optional<Borrowed> onServers = missedOnServers(unit, used, settings);
    Node place = onServers.orElse(used.get(0)).name();
    report.accept(
        candidate(place, "the DOM library", used, "lib=\"dom\"")
            .minorIf("for browsers, or also in Node", onServers.isEmpty())
            .shapeIf("the DOM on a server", true)
            .unresolvedIn(unit, settings));
  }

  /**
   * A package that needs no document may well run on a server. Node declares the classes of the web
   * that it has, but few of the types around them.
   */
  private static Optional<Borrowed> missedOnServers(
      Unit unit, List<Borrowed> used, CompilerOptions withoutDom) {
    List<Borrowed> types =
        used.stream().filter(each -> !each.symbol().is(SymbolFlag.VALUE)).toList();
    if (types.isEmpty() || unit.isAmbient()) {
      return Optional.empty();
    }
    CompilerOptions worker =
        withLibraries(unit.settings(), name -> name.replace("dom", "webworker"));
    if (!absent(unit.installedAs(unit.workspace().closure(), List.of()), worker, used).isEmpty()) {
      return Optional.empty();
    }
    List<Borrowed> lacking =
        absent(
            unit.installedAs(unit.workspace().closure().withNodeTypes(), List.of(NODE)),
            withoutDom,
            used);
    return types.containsAll(lacking) ? lacking.stream().findFirst() : Optional.empty();
  }

  private static List<Borrowed> absent(Unit user, CompilerOptions settings, List<Borrowed> names) {
    String references = user.references().stream().map(Unit::referenceTo).collect(joining("\n"));
    try (Program program =
        user.openConsumers(settings, Map.of(Workspace.ROOT + "globals.d.ts", references))) {
      int meaning = SymbolFlag.TYPE | SymbolFlag.VALUE | SymbolFlag.NAMESPACE;
      return names.stream()
          .filter(each -> program.checker().global(each.symbol().name(), meaning) == null)
          .toList();
    }
  }

  private static void library(
      Unit unit, List<Borrowed> used, int year, Consumer<Candidate> report) {
    String file = used.get(0).symbol().declaringFiles().get(0);
    String library = file.replaceAll(".*/lib\\.|\\.d\\.ts$", "");
    CompilerOptions older =
        withLibraries(unit.settings(), name -> name.startsWith("es") ? "es" + year : name);
    String needed = "a library newer than es" + year;
    report.accept(
        candidate(used.get(0).name(), needed, used, "lib=" + Code.quote(library))
            .minorIf("a library that most have", year != USUAL_YEAR)
            .shapeIf("a new library", true)
            .unresolvedIn(unit, older));
  }

  private static void node(Unit unit, List<Borrowed> borrowed, Consumer<Candidate> report) {
    Predicate<String> isNodes = file -> file.contains("/node_modules/@types/node/");
    List<Node> specifiers = unit.files().stream().flatMap(file -> file.imports().stream()).toList();
    Checker checker = unit.program().checker();
    checker.prefetchSymbolsAt(specifiers);
    List<Borrowed> modules =
        specifiers.stream()
            .flatMap(
                name ->
                    Stream.ofNullable(checker.symbolAt(name))
                        .map(symbol -> new Borrowed(name, symbol)))
            .filter(each -> each.symbol().isDeclaredIn(isNodes))
            .toList();
    List<Borrowed> used =
        Stream.concat(modules.stream(), onlyIn(borrowed, isNodes).stream()).toList();
    if (!used.isEmpty()) {
      JsonNode manifest = unit.workspace().manifest();
      Unit user =
          unit.installedAs(
              unit.workspace().closure(),
              unit.references().stream().filter(name -> !name.equals(NODE)).toList());
      report.accept(
          candidate(used.get(0).name(), "Node's types", used, "types=\"node\"")
              .minorIf(
                  "plainly for Node",
                  !modules.isEmpty()
                      || (manifest.path("engines").has(NODE) && !manifest.has("browser")))
              .shapeIf("a global of Node", true)
              .unresolvedIn(user, user.settings()));
    }
  }

  private static Candidate candidate(
      Node place, String needed, List<Borrowed> used, String reference) {
    List<String> names =
        used.stream().map(each -> "`" + each.name().value() + "`").distinct().toList();
    String directive = "/// <reference " + reference + " />";
    String message =
        "The declarations need %s for %s, and do not say so."
            .formatted(needed, Texts.listed(names, NAMES_SHOWN));
    String text = place.file().text();
    String line = directive + (text.contains("\r\n") ? "\r\n" : "\n");

    return new Candidate(place, message)
        .fix("Declare what is needed yourself, or start the file with `" + directive + "`.")
        .suggesting(text.startsWith("#!") ? List.of() : List.of(Edit.in(place, 0, 0, line)));
  }

  /** The change gives null for a library to leave out. */
  private static CompilerOptions withLibraries(
      CompilerOptions base, Function<String, @Nullable String> change) {
    Set<String> libraries = new LinkedHashSet<>();
    for (String name : base.list("lib")) {
      Optional.ofNullable(change.apply(name.toLowerCase(Locale.ROOT))).ifPresent(libraries::add);
    }
    return base.with("lib", List.copyOf(libraries));
  }

  private static int yearOf(String file) {
    Matcher edition = EDITION.matcher(file);
    return !Types.isLibrary(file) || !edition.matches()
        ? 0
        : edition.group(1).equals("next") ? Integer.MAX_VALUE : Integer.parseInt(edition.group(1));
  }
}
