package typequake.analyzer.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Settings;
import typequake.analyzer.surface.Position;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;

/**
 * Looks for related types of which one lets a property be undefined, and the other only missing.
 */
final class OptionalUndefinedMismatch extends Rule {

  private static final int SOURCES_FOR_ONE_TARGET = 3;

  OptionalUndefinedMismatch() {
    super(
        "optional-undefined-mismatch",
        "optionality",
        Severity.WARNING,
        "Two related types disagree on whether a property may be undefined.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Set<Type> seen = new HashSet<>();
    for (Use use : surface.uses()) {
      Symbol symbol = use.type().isClassOrInterface() ? use.type().symbol() : null;
      if (symbol != null
          && surface.unit().judges(symbol)
          && !(use.step() instanceof Step.Part)
          && seen.add(use.type())) {
        symbol.declarations().stream()
            .filter(surface.unit()::judges)
            .flatMap(node -> Syntax.heritage(node).stream())
            .forEach(clause -> judgeSubtype(surface, use, clause, report));
      }
    }
    judgeFlows(surface, report);
  }

  private static void judgeSubtype(
      Surface surface, Use use, Node clause, Consumer<Candidate> report) {
    Set<Type> targets = new LinkedHashSet<>();
    addWithAncestors(surface.checker().typeAt(clause), targets);
    for (Type target : targets) {
      Mismatch mismatch = Mismatch.between(use.type(), target);
      Node declaration = mismatch == null ? null : mismatch.source().declaration();
      if (mismatch != null) {
        boolean isDeclaredHere = declaration != null && use.place().contains(declaration);
        report.accept(
            mended(
                    new Candidate(
                        isDeclaredHere ? requireNonNull(declaration) : clause,
                        Words.code(mismatch.source().name())
                            + " may be `undefined` here, but only missing in "
                            + Words.of(target)
                            + ". With exactOptionalPropertyTypes this type no longer fits the one that it extends or implements."),
                    mismatch,
                    surface)
                .through(use)
                .yieldingTo(declaration)
                .witness(
                    draft ->
                        write(
                            draft,
                            draft.assign(
                                draft.print(target), draft.value("source", draft.type(use))))));
      }
    }
  }

  private static void addWithAncestors(Type type, Set<Type> found) {
    Symbol symbol = type.symbol();
    if (Types.isObject(type)
        && found.add(type)
        && symbol != null
        && type.target().isClassOrInterface()) {
      symbol.declarations().stream()
          .flatMap(node -> Syntax.heritage(node).stream())
          .map(type.checker()::typeAt)
          .filter(base -> !Types.isOpen(base))
          .forEach(base -> addWithAncestors(base, found));
    }
  }

  private static void judgeFlows(Surface surface, Consumer<Candidate> report) {
    Map<String, List<Use>> outputsByName = new HashMap<>();
    NestedNames undefined = new NestedNames(Mismatch::holdsUndefined);
    NestedNames exact = new NestedNames(Mismatch::mayOnlyBeMissing);
    List<Use> given = objects(surface, Position.OUTPUT);
    NestedNames.prefetch(given.stream().map(Use::type).toList(), Mismatch.DEPTH);
    for (Use output : given) {
      undefined
          .in(output.type(), Mismatch.DEPTH)
          .forEach(
              name -> outputsByName.computeIfAbsent(name, key -> new ArrayList<>()).add(output));
    }
    for (Use input : outputsByName.isEmpty() ? List.<Use>of() : objects(surface, Position.INPUT)) {
      List<String> required =
          input.type().declaredProperties().stream()
              .filter(property -> !property.isOptional())
              .map(Symbol::name)
              .toList();
      List<Use> outputs =
          required.isEmpty()
              ? List.of()
              : exact.in(input.type(), Mismatch.DEPTH).stream()
                  .flatMap(name -> outputsByName.getOrDefault(name, List.of()).stream())
                  .distinct()
                  .toList();
      int reported = 0;
      for (Use output : outputs) {
        Type source = output.type();
        boolean mayFit =
            reported < SOURCES_FOR_ONE_TARGET
                && source.checker().equals(input.type().checker())
                && !source.target().equals(input.type())
                && required.stream()
                    .allMatch(
                        name ->
                            mayMatch(
                                source.property(name),
                                requireNonNull(input.type().property(name))));
        Mismatch mismatch = mayFit ? Mismatch.between(source, input.type()) : null;
        if (mismatch != null
            && (source.isAssignableTo(input.type())
                || (isPlainData(input.type()) && Types.isOpen(input.type())))) {
          reported++;
          report.accept(flow(surface, output, input, mismatch));
        }
      }
    }
  }

  private static List<Use> objects(Surface surface, Position position) {
    Set<Type> seen = new HashSet<>();
    return surface.uses().stream()
        .filter(
            use ->
                use.position() == position
                    && Types.isObject(use.type())
                    && Calls.whole(use).equals(use)
                    && !isMethod(use.type())
                    && !NestedNames.isLargeInstance(use.type())
                    && seen.add(use.type()))
        .toList();
  }

  /** Spares the compiler the many pairs that lack a member, or whose tags differ. */
  private static boolean mayMatch(@Nullable Symbol given, Symbol wanted) {
    if (given == null || given.isOptional() || wanted.is(SymbolFlag.METHOD)) {
      return given != null && !given.isOptional();
    }
    boolean areTags = given.type().is(TypeFlag.LITERAL) && wanted.type().is(TypeFlag.LITERAL);
    return !areTags || given.type().value().equals(wanted.type().value());
  }

  private static boolean isPlainData(Type type) {
    return type.properties().stream().noneMatch(property -> property.is(SymbolFlag.METHOD));
  }

  private static boolean isMethod(Type type) {
    Symbol symbol = type.symbol();
    return symbol != null && symbol.is(SymbolFlag.METHOD | SymbolFlag.FUNCTION);
  }

  private static Candidate flow(Surface surface, Use output, Use input, Mismatch mismatch) {
    Node place =
        Stream.of(mismatch.target(), mismatch.source())
            .map(Symbol::declaration)
            .filter(node -> node != null && surface.unit().judges(node))
            .findFirst()
            .orElse(input.place());
    return mended(
            new Candidate(
                place,
                "The package gives out "
                    + Words.of(output.type())
                    + ", whose "
                    + Words.code(mismatch.source().name())
                    + " may be `undefined`, and takes "
                    + Words.of(input.type())
                    + ", where it may only be missing. With exactOptionalPropertyTypes the one no longer fits the other."),
            mismatch,
            surface)
        .through(input)
        .witness(
            draft ->
                write(
                    draft,
                    Calls.supply(draft, input, draft.value("received", draft.type(output)))));
  }

  private static Candidate mended(Candidate candidate, Mismatch mismatch, Surface surface) {
    Node target = mismatch.target().declaration();
    if (target != null
        && surface.unit().judges(target)
        && !target.kind().isSignature()
        && target.has(Slot.TYPE)) {
      return candidate
          .asGuess()
          .fix("Add `| undefined` to the optional property.")
          .mechanically(List.of(Edit.widen(target.required(Slot.TYPE), "undefined")));
    }
    return candidate
        .asGuess()
        .fix("Make the property optional, and take `undefined` out of its type.")
        .suggesting(onlyOptional(mismatch.source().declaration()));
  }

  private static List<Edit> onlyOptional(@Nullable Node member) {
    Node type = member == null ? null : member.child(Slot.TYPE);
    if (member == null || type == null || !type.is(Kind.UNION_TYPE)) {
      return List.of();
    }
    String others =
        type.children(Slot.TYPES).stream()
            .filter(node -> !node.is(Kind.UNDEFINED_KEYWORD))
            .map(Node::text)
            .collect(joining(" | "));
    return List.of(
        new Edit(type.file().path(), member.required(Slot.NAME).end(), type.end(), "?: " + others));
  }

  private static void write(Draft draft, String claim) {
    draft.onlyWith(Settings.EXACT_OPTIONALS, true);
    draft.claim(claim, Draft.MISFIT);
  }
}
