package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Echoes;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Uses an export or a method that the script has, and the types do not declare. */
public final class MissingInTypes extends BuiltInRule {
  private static final Set<Integer> NO_SUCH_MEMBER = Set.of(2339, 2551, 2576);
  private static final Set<String> IMPLIED =
      Set.of("default", "__esModule", "prototype", "constructor");

  public MissingInTypes() {
    super(
        "missing-in-types",
        "scripts",
        Severity.WARNING,
        "The script has a public name that the types do not declare.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    List<Holder> holders = Holder.in(packaging);
    for (Holder holder : holders) {
      Value value = holder.value();
      if (hasNoValue(holder) && value.member("default").orElse(value).isCallable()) {
        report.accept(
            holder
                .pairing()
                .candidate(
                    holder.place(),
                    (isEmpty(holder)
                            ? "The types export nothing, but "
                            : "The types export only types, but ")
                        + holder.pairing().scriptName()
                        + " exports a function or a class.",
                    value.place(),
                    "pkg")
                .fix("Declare what the script exports.")
                .witness(draft -> draft.claim(holder.in(draft) + "();", Set.of(2349))));
      } else if (!(packaging.loaded().hasUnresolved()
              && Echoes.isAt(holder.place(), holder.type().checker()))
          && (!holder.isModule()
              || (isResolved(holder)
                  && (holder.type().property("default") == null
                      || !value.member("default").orElse(value).equals(value))))) {
        // A default export that stands for the whole module is compared as a holder of its own.
        compare(holder, holders).ifPresent(report);
      }
    }
  }

  private static Optional<Candidate> compare(Holder holder, List<Holder> all) {
    Value value = holder.value();
    Map<String, Node> names = value.names();
    holder.type().properties().forEach(declared -> names.remove(declared.name()));
    List<String> undeclared =
        names.keySet().stream()
            .filter(name -> Name.isIdentifier(name) && !IMPLIED.contains(name))
            .filter(name -> !value.member(name).equals(Optional.of(value)))
            .toList();
    List<String> wanted =
        undeclared.stream()
            .filter(
                name ->
                    isDocumented(holder, name)
                        || (holder.isModule() && isWithheld(holder, name))
                        || (isPublic(name, names)
                            && ((holder.isModule()
                                    && (isEmpty(holder) || isInTwin(holder, name, all)))
                                || isError(holder, name)
                                || isOnlyForUsers(holder, name))))
            .filter(name -> holder.type().lookUp(name) == null)
            .toList();
    List<String> shown =
        wanted.isEmpty() && holder.isModule()
            ? undeclared.stream().filter(name -> isPublic(name, names)).toList()
            : wanted;
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    String first = shown.get(0);
    String message =
        "%s has %s on %s, but the types do not. Code that uses %s runs, and does not compile."
            .formatted(
                holder.pairing().scriptName(),
                Phrases.list(shown),
                holder.phrase(),
                Phrases.any(shown));
    return Optional.of(
        holder
            .candidate(
                holder.place(), shown, message, requireNonNull(names.get(first)), "typeof %s")
            .causedBy(names.get(first))
            .fix("Declare and export what is public, as a value.")
            .minorIf("undocumented", wanted.isEmpty())
            .shapeIf(holder.isModule() ? "export" : "member", true)
            .witness(
                draft -> {
                  draft.control(holder.in(draft) + ";");
                  draft.claim(Code.read(holder.in(draft), first) + ";", NO_SUCH_MEMBER);
                }));
  }

  /** A re-export that does not resolve is the cause, and has a finding of its own. */
  private static boolean isResolved(Holder holder) {
    return holder.place().file().statements().stream()
        .filter(each -> each.is(Kind.EXPORT_DECLARATION) && each.has(Slot.MODULE_SPECIFIER))
        .allMatch(
            each -> holder.type().checker().symbolAt(each.required(Slot.MODULE_SPECIFIER)) != null);
  }

  private static boolean isPublic(String name, Map<String, Node> places) {
    return !Internals.has(name, requireNonNull(places.get(name)));
  }

  private static boolean hasNoValue(Holder holder) {
    Symbol module = holder.pairing().module();
    return holder.isModule()
        && holder.pairing().entry().isRoot()
        && module.exportAssignment() == null
        && module.exports().stream().noneMatch(each -> each.resolved().is(SymbolFlag.VALUE))
        && holder.type().properties().isEmpty()
        && (isEmpty(holder)
            || (!module.exports().isEmpty()
                && !holder.pairing().packaging().loaded().hasUnresolved()));
  }

  /** The main entry's types are only {@code export {}}. */
  private static boolean isEmpty(Holder holder) {
    return holder.isModule()
        && holder.pairing().entry().isRoot()
        && holder.place().file().statements().size() == 1
        && holder.place().file().imports().isEmpty()
        && holder.pairing().module().ownExports().isEmpty();
  }

  /** The README imports it, has a section on it, or calls it on what may be the holder. */
  private static boolean isDocumented(Holder holder, String name) {
    Pairing pairing = holder.pairing();
    String call = "." + name + "(";
    String named = (holder.title() + call).toLowerCase(Locale.ROOT);
    return (holder.isModule() && pairing.isImportedInReadme(name))
        || (pairing.entry().isRoot()
            && holder.value().member(name).filter(Value::isCallable).isPresent()
            && pairing
                .readme()
                .filter(line -> Pairing.mentions(line, name))
                .anyMatch(
                    line ->
                        line.toLowerCase(Locale.ROOT).contains(named)
                            || (((line.startsWith("#")
                                        && (line.contains(name + "(") || isHeading(line, name)))
                                    || (holder.isInstance() && line.contains(call)))
                                && !isDeclaredElsewhere(holder, name))));
  }

  /** The name alone, which is no plain word or is marked as code. */
  private static boolean isHeading(String line, String name) {
    String title = line.replaceAll("[#*`<>/\\s]", "");
    return title.endsWith("." + name)
        || (title.equals(name) && (line.contains("`") || name.matches(".+[A-Z].*")));
  }

  /** Users need the class of an error for {@code instanceof}. */
  private static boolean isError(Holder holder, String name) {
    return !holder.isInstance()
        && holder.pairing().entry().isRoot()
        && name.matches("[A-Z]\\w+(Error|Exception)")
        && holder.value().member(name).filter(Value::isCallable).isPresent();
  }

  /** Then the README most likely means that other one. */
  private static boolean isDeclaredElsewhere(Holder holder, String name) {
    LoadedPackage loaded = holder.pairing().packaging().loaded();
    return holder
        .pairing()
        .spelling(name, loaded.program().fileNames().stream().filter(loaded.workspace()::owns))
        .anyMatch(each -> requireNonNull(each.parent()).kind().isDeclaration());
  }

  /** The types have the value, but export it only as a type, or not at all. */
  private static boolean isWithheld(Holder holder, String name) {
    Symbol module = holder.pairing().module();
    return module.exportAssignment() == null
        && (module.exports().stream()
                .anyMatch(each -> each.name().equals(name) && each.resolved().is(SymbolFlag.VALUE))
            || holder.place().file().statements().stream()
                .anyMatch(
                    each ->
                        each.is(Kind.FUNCTION_DECLARATION)
                            && !each.hasModifier(Kind.DEFAULT_KEYWORD)
                            && !Syntax.isDeprecated(each)
                            && Syntax.symbolOf(each).equals(name)
                            && !isNeededByTypes(each, name)));
  }

  /** Other declarations mention the name, so it is not there for its own sake. */
  private static boolean isNeededByTypes(Node function, String name) {
    return function
        .file()
        .root()
        .identifiers(name)
        .anyMatch(each -> requireNonNull(each.parent()).is(Kind.TYPE_QUERY, Kind.TYPE_REFERENCE));
  }

  /** The types for the other of {@code import} and {@code require} declare it. */
  private static boolean isInTwin(Holder holder, String name, List<Holder> all) {
    return all.stream()
        .filter(other -> other.isModule() && other.title().equals(holder.title()))
        .anyMatch(other -> other.type().property(name) != null);
  }

  /** A function that no script of the package calls: of the main class, or with a doc comment. */
  private static boolean isOnlyForUsers(Holder holder, String name) {
    Node function = holder.value().member(name).flatMap(Value::function).orElse(null);
    if (function == null || !holder.pairing().entry().isRoot()) {
      return false;
    }
    Node set = requireNonNull(holder.value().names().get(name));
    // A function of a module may be called by its bare name, and a field may be a mere callback.
    boolean isMethod =
        function.is(Kind.METHOD_DECLARATION)
            || (function.is(Kind.FUNCTION_EXPRESSION)
                && function.ancestors().limit(2).anyMatch(each -> each.contains(set))
                && !set.text().startsWith("this."));
    boolean isOfMainClass =
        holder.maker() == null
            && holder.title().equals(holder.pairing().entry().specifier())
            && (holder.isInstance() || holder.value().isCallable());
    return isMethod
        && (isOfMainClass
            || function
                .outwards()
                .limit(function.is(Kind.METHOD_DECLARATION) ? 1 : 3)
                .anyMatch(each -> !each.docComments().isEmpty()))
        && !function.text().toLowerCase(Locale.ROOT).contains("deprecat")
        && Syntax.body(function).stream()
            .findFirst()
            .filter(first -> !first.is(Kind.THROW_STATEMENT))
            .isPresent()
        && holder
            .pairing()
            .scripts()
            .mentions(name)
            .allMatch(each -> each.equals(set) || function.contains(each));
  }
}
