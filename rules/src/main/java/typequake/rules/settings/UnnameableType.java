package typequake.rules.settings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Exports a value whose inferred type holds a declaration that has no public name. */
public final class UnnameableType extends BuiltInRule {
  private static final Set<Integer> CANNOT_BE_NAMED = Set.of(2742, 2883, 4023, 4025);

  /** Instances may nest without end, and the compiler also stops writing them. */
  private static final int WRITTEN_DEPTH = 30;

  private static final Pattern WARNS_OFF =
      Pattern.compile("(?i)^_|unsafe_|unstable|experimental|internal");

  public UnnameableType() {
    super(
        "unnameable-type",
        "settings",
        Severity.WARNING,
        "Users get a type that they cannot name, so their own declarations cannot be emitted.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Map<Symbol, List<Use>> holders = new LinkedHashMap<>();
    for (Use use :
        surface.uses(
            each ->
                each.parent() != null
                    && isNominal(each.type())
                    && !(each.step() instanceof Step.Part
                        || each.step() instanceof Step.Generic
                        || each.step() instanceof Step.Defaults))) {
      Symbol symbol = use.type().symbol();
      if (symbol != null && isHidden(surface, symbol)) {
        held(use)
            .ifPresent(
                holder -> holders.computeIfAbsent(symbol, key -> new ArrayList<>()).add(holder));
      }
    }
    // The walk meets a type once, and does not go into the arguments of another's alias.
    surface.<Use, Map.Entry<Symbol, Use>>judge(
        surface.uses(use -> isResultOfExport(use) && use.isReceived()),
        Use::place,
        each ->
            holders.computeIfAbsent(each.getKey(), key -> new ArrayList<>()).add(each.getValue()),
        (use, found) ->
            hiddenIn(surface, use.type()).forEach(symbol -> found.accept(Map.entry(symbol, use))));
    Map<Type, Boolean> writable = new HashMap<>();
    Set<Symbol> noted = new HashSet<>();
    holders.forEach(
        (symbol, uses) -> {
          Node declaration = requireNonNull(symbol.declaration());
          surface.searchingAt(declaration);
          Stream<Use> exportedFirst =
              uses.stream().distinct().sorted(Comparator.comparing(use -> !isResultOfExport(use)));
          for (Use use : Budget.SHOWING_USES.take(exportedFirst)) {
            Candidate candidate = candidate(surface, declaration, use);
            if (candidate.isMinor()) {
              noted.add(symbol);
            }
            if ((!candidate.isMinor() || Budget.HIDDEN_TYPES.allows(noted.size()))
                && writable.computeIfAbsent(
                    use.type(),
                    type ->
                        Budget.EMITTED_TYPES.allows(
                            countWritten(surface, type, new ArrayDeque<>(), 0)))) {
              report.accept(candidate);
            }
          }
        });
  }

  private static Candidate candidate(Surface surface, Node declaration, Use use) {
    return new Candidate(
            declaration,
            "Users get this type from %s, but cannot name it. If they export such a value, their own declarations cannot be emitted."
                .formatted(Phrases.code(giver(use))))
        .through(use)
        .fix("Export the type from an entry point.")
        .mechanically(exported(surface, declaration))
        .minorIf("not from an exported function", !isResultOfExport(use))
        .minorIf("from an inner file or namespace", isInner(surface.unit().workspace(), use))
        .minorIf(
            "from a member, or a private name", use.route().anyMatch(UnnameableType::isPrivate))
        .asGuess()
        .witness(
            draft -> {
              // The name of an instance may be written with a copy of the hidden type.
              String value =
                  isResultOfExport(use)
                          && use.type().isAppliedReference()
                          && use.step() instanceof Step.Result result
                      ? Calls.call(draft, use.holder(), result.signature(), Map.of())
                      : draft.value("received", draft.type(use));
              draft.onlyWith("declaration", true);
              draft.claim("export const kept = " + value + ";", CANNOT_BE_NAMED);
            });
  }

  /** The nearest export or member on the way to the use. */
  private static String giver(Use use) {
    for (Step step : use.route().map(Use::step).toList()) {
      if (step instanceof Step.Property property) {
        return property.symbol().name();
      } else if (step instanceof Step.Value value) {
        Name name = value.name();
        return name.module() != null && Set.of("", "default").contains(name.path())
            ? name.module().specifier()
            : name.path();
      }
    }
    return Syntax.symbolOf(use.place());
  }

  private static boolean isHidden(Surface surface, Symbol symbol) {
    return surface.unit().judges(symbol) && surface.names().of(symbol) == null;
  }

  /** The classes and interfaces without a public name that a declaration of this type mentions. */
  private static Set<Symbol> hiddenIn(Surface surface, Type whole) {
    Set<Symbol> hidden = new LinkedHashSet<>();
    Set<Object> seen = new HashSet<>();
    for (Deque<Type> open = new ArrayDeque<>(List.of(whole)); !open.isEmpty(); ) {
      Type type = open.remove();
      if (!seen.add(type)) {
        continue;
      }
      Symbol alias = type.aliasSymbol();
      Symbol symbol = type.symbol();
      if (alias != null && !(isHidden(surface, alias) && seen.add(alias))) {
        open.addAll(type.aliasArguments());
      } else if (symbol == null || type.isReference() || seen.add(symbol)) {
        // Each declaration is opened once, since its instances may have no end.
        open.addAll(Types.spelledOut(type));
      }
      if (symbol != null && isNominal(type) && isHidden(surface, symbol)) {
        hidden.add(symbol);
      }
    }
    return hidden;
  }

  /**
   * Adds the types in a declaration of this one, until they pass the budget. One without a public
   * name is written in full at each mention, so a few lines can grow into millions. The compiler
   * notices a cycle only at an object, so it writes a union or an array again inside itself.
   */
  private static int countWritten(Surface surface, Type type, Deque<Type> around, int before) {
    int count = before + 1;
    if (count > Budget.EMITTED_TYPES.limit()
        || around.size() > WRITTEN_DEPTH
        || (around.contains(type) && !type.is(TypeFlag.UNION) && !Types.isList(type))) {
      return count;
    }
    Symbol alias = type.aliasSymbol();
    List<Type> inside;
    if (alias != null && !isHidden(surface, alias)) {
      inside = type.aliasArguments();
    } else {
      inside = type.isMapped() ? Types.ofMembers(type, List.of()) : Types.spelledOut(type);
    }
    around.push(type);
    for (Type each : inside) {
      count = countWritten(surface, each, around, count);
    }
    around.pop();
    return count;
  }

  /** The compiler can write out any other type in full. */
  private static boolean isNominal(Type type) {
    return !Types.isList(type) && type.generic().isClassOrInterface();
  }

  /** The nearest result around the use whose type is written out, and so has to name it. */
  private static Optional<Use> held(Use use) {
    for (Use each = use; each.parent() != null; each = each.holder()) {
      if (each.step() instanceof Step.Result && each.isReceived()) {
        return Optional.of(each);
      }
      if (isNominal(each.holder().type()) && !(each.step() instanceof Step.Argument)) {
        return Optional.of(use).filter(Use::isReceived);
      }
    }
    return Optional.empty();
  }

  /** Such as the client in {@code export const client = connect()}. */
  private static boolean isResultOfExport(Use use) {
    return use.step() instanceof Step.Result
        && use.holder()
            .route()
            .map(Use::step)
            .allMatch(step -> step instanceof Step.Value || step instanceof Step.Property);
  }

  /** A name that warns users off, or a value that is only a member of a named export. */
  private static boolean isPrivate(Use use) {
    if (use.step() instanceof Step.Property property) {
      return WARNS_OFF.matcher(property.symbol().name()).find()
          || !(use.holder().step() instanceof Step.Value value
              && Set.of("", "default").contains(value.name().path()));
    }
    return use.step() instanceof Step.Value value && WARNS_OFF.matcher(value.name().path()).find();
  }

  /** Without {@code exports}, users can import any file, also those that are not meant for them. */
  private static boolean isInner(Workspace workspace, Use use) {
    Step root = use.route().reduce((inner, outer) -> outer).orElseThrow().step();
    Name name = root instanceof Step.Value value ? value.name() : new Name(null, "");
    return name.module() != null
        && (name.path().contains(".")
            || Internals.has(name, workspace)
            || (!workspace.manifest().has("exports")
                && name.module().specifier().startsWith(workspace.importName() + "/")));
  }

  /** An exported class would promise a value, which the code may not have. */
  private static List<Edit> exported(Surface surface, Node declaration) {
    SourceFile file = declaration.file();
    boolean isAtTop =
        declaration.is(Kind.INTERFACE_DECLARATION)
            && !declaration.has(Slot.MODIFIERS)
            && file.statements().contains(declaration);
    Symbol module =
        isAtTop
                && surface.unit().entries().stream()
                    .anyMatch(entry -> entry.file().equals(file.path()))
            ? surface.checker().moduleOf(file.path())
            : null;
    return module == null || module.exportAssignment() != null
        ? List.of()
        : List.of(Edit.before(declaration, "export "));
  }
}
