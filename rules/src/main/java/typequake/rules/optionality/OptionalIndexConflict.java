package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Flip;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;
import typequake.rules.internal.Phrases;

/** Picks out the compiler's errors that an optional property under an index signature causes. */
public final class OptionalIndexConflict extends BuiltInRule {
  private static final int MEMBER_MISFIT = 2411;

  /**
   * An optional property and the signature that covers it.
   *
   * @param dictionary the syntax that may hold the signature's value type
   */
  private record Conflict(Symbol property, IndexSignature index, @Nullable Node dictionary) {
    boolean fitsIfPresent() {
      return Types.covers(index.key(), property.name())
          && Types.defined(property.type()).stream()
              .allMatch(each -> each.isAssignableTo(index.value()));
    }
  }

  public OptionalIndexConflict() {
    super(
        "optional-index-conflict",
        "optionality",
        Severity.ERROR,
        "An optional property does not fit the index signature that covers it.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    for (boolean isExact : List.of(false, true)) {
      CompilerOptions failing = unit.settings().with(CompilerOptions.EXACT_OPTIONALS, isExact);
      List<String> others =
          unit.errors(CompilerOptions.EXACT_OPTIONALS, !isExact).stream()
              .map(Diagnostic::identity)
              .toList();
      for (Diagnostic error : unit.errors(CompilerOptions.EXACT_OPTIONALS, isExact)) {
        if (error.code() == MEMBER_MISFIT || error.code() == ErrorCodes.UNMET_CONSTRAINT) {
          Node node = outermostAt(unit.nodeOf(error), error);
          Flip flip =
              others.contains(error.identity())
                  ? null
                  : new Flip(CompilerOptions.EXACT_OPTIONALS, isExact);
          Optional<Conflict> conflict =
              error.code() == MEMBER_MISFIT
                  ? inOneType(node, surface.checker())
                  : inTypeArgument(node, surface.checker());
          conflict
              .map(each -> candidate(surface, node, each, flip).shownBy(error, failing, flip))
              .ifPresent(report);
        }
      }
    }
  }

  private static Node outermostAt(Node node, Diagnostic error) {
    return node.ancestors()
        .takeWhile(outer -> outer.start() == error.start() && outer.end() <= error.end())
        .reduce(node, (inner, outer) -> outer);
  }

  private static Optional<Conflict> inOneType(Node node, Checker checker) {
    Node owner = node.ancestors().filter(outer -> outer.has(Slot.MEMBERS)).findFirst().orElse(null);
    if (owner == null) {
      return Optional.empty();
    }
    Node member =
        owner.children(Slot.MEMBERS).stream()
            .filter(each -> each.contains(node))
            .findFirst()
            .orElse(null);
    Type type = checker.typeAt(owner);
    Symbol symbol = type.symbol();
    Type holder =
        member != null && symbol != null && member.hasModifier(Kind.STATIC_KEYWORD)
            ? symbol.type()
            : type;
    boolean meansAll = member == null || member.is(Kind.INDEX_SIGNATURE);
    return conflicts(holder, holder, Syntax.heritage(owner).stream().findFirst().orElse(null))
        .filter(conflict -> meansAll || conflict.property().declarations().contains(member))
        .findFirst();
  }

  private static Optional<Conflict> inTypeArgument(Node argument, Checker checker) {
    Node parameter = parameterOf(argument, checker);
    Node constraint = parameter == null ? null : parameter.child(Slot.CONSTRAINT);
    if (constraint == null) {
      return Optional.empty();
    }
    return checker.typeAt(argument).members().stream()
        .flatMap(
            given ->
                checker.typeAt(constraint).members().stream()
                    .flatMap(wanted -> conflicts(given, wanted, constraint)))
        .findFirst();
  }

  /** The type parameter that a type is the argument or the default of. */
  private static @Nullable Node parameterOf(Node argument, Checker checker) {
    Node parent = requireNonNull(argument.parent());
    if (parent.is(Kind.TYPE_PARAMETER)) {
      return parent;
    }
    Symbol generic = Syntax.referenced(parent, checker);
    int position = parent.children(Slot.TYPE_ARGUMENTS).indexOf(argument);
    return generic == null || position < 0
        ? null
        : generic.declarations().stream()
            .flatMap(each -> each.children(Slot.TYPE_PARAMETERS).stream().skip(position).limit(1))
            .findFirst()
            .orElse(null);
  }

  private static Stream<Conflict> conflicts(
      Type properties, Type signatures, @Nullable Node dictionary) {
    return signatures.indexSignatures().stream()
        .filter(index -> !Types.admitsUndefined(index.value()))
        .flatMap(
            index ->
                properties.properties().stream()
                    .filter(Symbol::isOptional)
                    .map(property -> new Conflict(property, index, dictionary)))
        .filter(Conflict::fitsIfPresent);
  }

  private static Candidate candidate(
      Surface surface, Node node, Conflict conflict, @Nullable Flip flip) {
    Node value = Dictionaries.valueNode(conflict.index(), conflict.dictionary(), surface);
    List<Edit> widened = value == null ? List.of() : List.of(Edit.widen(value, "undefined"));
    Node member = conflict.property().declaration();
    List<Edit> removed =
        member != null && surface.unit().judges(member)
            ? List.of(Edit.replace(member, ""))
            : List.of();
    String when = flip == null ? "under any setting" : "with " + Phrases.of(flip);
    return new Candidate(
            node,
            Phrases.code(conflict.property().name())
                + " may be `undefined`, which the index signature's "
                + Phrases.of(conflict.index().value())
                + " does not admit. This does not compile "
                + when
                + ".")
        .fix("Add `| undefined` to the value type of the index signature.")
        .causedBy(value)
        .mechanically(widened)
        .controlledBy(widened.isEmpty() ? removed : widened);
  }
}
