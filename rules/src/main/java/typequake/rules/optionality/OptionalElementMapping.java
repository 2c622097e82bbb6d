package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Flip;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Written;

/** Looks for mapped types that keep a question mark, so that a read gains undefined. */
public final class OptionalElementMapping extends BuiltInRule {
  private static final Set<Integer> NO_KEY = Set.of(2322, 2344, 2538);

  public OptionalElementMapping() {
    super(
        "optional-element-mapping",
        "optionality",
        Severity.WARNING,
        "A mapped type keeps a question mark, and a lookup gains undefined.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Predicate<Type> isTelling =
        type ->
            type.is(TypeFlag.CONDITIONAL)
                || type.isMapped()
                || OptionalSource.hasOptionalMembers(type)
                || (type.is(TypeFlag.TYPE_PARAMETER) && isArrayOrFunction(type));
    Written.judgeSites(
        surface,
        Kind.INDEXED_ACCESS_TYPE,
        isTelling,
        report,
        (site, found) ->
            site.expand(Kind.INDEXED_ACCESS_TYPE)
                .forEach(lookup -> judgeLookup(surface, site, lookup, found)));
    Written.judgeSites(
        surface,
        Kind.MAPPED_TYPE,
        isTelling,
        report,
        (site, found) -> {
          Written mapped = site.resolved();
          source(mapped)
              .filter(source -> source.isTuple() && removesUndefined(mapped))
              .ifPresent(source -> found.accept(tupleCandidate(surface, site, mapped, source)));
        });
  }

  private static boolean isArrayOrFunction(Type parameter) {
    Type bound = Types.bound(parameter);
    return bound.isArray() || Types.isFunction(bound);
  }

  private static Optional<OptionalSource> source(Written mapped) {
    if (!mapped.is(Kind.MAPPED_TYPE)
        || !mapped.node().has(Slot.TYPE)
        || mapped.node().has(Slot.QUESTION_TOKEN)
        || !mapped.keys().node().isKeyof()) {
      return Optional.empty();
    }
    return OptionalSource.of(mapped.keys().child(Slot.TYPE));
  }

  private static void judgeLookup(
      Surface surface, Written site, Written lookup, Consumer<Candidate> report) {
    Written mapped = lookup.child(Slot.OBJECT_TYPE).resolved();
    OptionalSource source = source(mapped).orElse(null);
    if (source == null || hasUndefinedAnyway(mapped.child(Slot.TYPE), mapped)) {
      return;
    }
    Written index = lookup.child(Slot.INDEX_TYPE);
    Type key = index.type();
    List<Type> allowed = Types.bound(key).members();
    List<String> hit = source.optional().stream().filter(name -> mayBe(allowed, name)).toList();
    Use use = surface.around(site.node());
    if (use == null
        || (hit.isEmpty() && !source.optional().isEmpty())
        || isOptionalAnyway(use, surface.checker())) {
      return;
    }
    boolean isOnlyIndexed = lookup.child(Slot.OBJECT_TYPE).node().equals(mapped.node());
    Candidate candidate =
        new Candidate(
                site.node(),
                "The mapped type keeps the `?` of its source, so this lookup gains an `undefined` that the mapping does not have.")
            .through(use)
            .yieldingTo(lookup.node())
            .fix("Add `-?` to the mapped type.");
    showIfRejectedAsKey(candidate, surface.unit());
    candidate.witness(
        draft -> {
          if (key.is(TypeFlag.TYPE_PARAMETER) && !hit.isEmpty()) {
            draft.fill(key, Code.quote(hit.get(0)));
          }
          write(draft, source, use, type -> type);
        });
    List<Edit> edits = required(mapped);
    report.accept(isOnlyIndexed ? candidate.mechanically(edits) : candidate.suggesting(edits));
  }

  private static boolean mayBe(List<Type> keys, String name) {
    return keys.stream().anyMatch(key -> !key.is(TypeFlag.LITERAL) || key.value().equals(name));
  }

  /** Where the package itself uses the lookup as a key, the compiler has already objected. */
  private static void showIfRejectedAsKey(Candidate candidate, Unit unit) {
    Node lookup = candidate.place();
    Flip flip = new Flip(CompilerOptions.NULL_CHECKS, true);
    unit.errors(unit.settings()).stream()
        .filter(
            error -> error.file().equals(lookup.file().path()) && error.start() == lookup.start())
        .filter(error -> NO_KEY.contains(error.code()))
        .filter(
            error ->
                unit.errors(flip.option(), false).stream()
                    .map(Diagnostic::identity)
                    .noneMatch(error.identity()::equals))
        .findFirst()
        .ifPresent(error -> candidate.shownBy(error, unit.settings(), flip));
  }

  private static boolean isOptionalAnyway(Use use, Checker checker) {
    boolean isWritten =
        use.place().is(Kind.UNION_TYPE)
            && use.place().children(Slot.TYPES).stream()
                .anyMatch(node -> node.is(Kind.UNDEFINED_KEYWORD));
    Node holder = use.place().parent();
    return isWritten
        || (holder != null && (holder.has(Slot.POSTFIX_TOKEN) || holder.has(Slot.QUESTION_TOKEN)))
        || (use.place().kind().isComposedType() && !checker.typeAt(use.place()).equals(use.type()));
  }

  /** Whether the value is, in some branch, the source's own member or a type with undefined. */
  private static boolean hasUndefinedAnyway(Written value, Written mapped) {
    Written resolved = value.substituted();
    if (resolved.is(Kind.UNION_TYPE)) {
      return resolved.children(Slot.TYPES).stream()
          .anyMatch(member -> hasUndefinedAnyway(member, mapped));
    }
    return Types.admitsUndefined(resolved.type()) || isSourceMember(resolved, mapped);
  }

  private static boolean isSourceMember(Written value, Written mapped) {
    Written lookup = value.substituted();
    return lookup.is(Kind.INDEXED_ACCESS_TYPE)
        && lookup.child(Slot.INDEX_TYPE).mappedTypeOfKey() != null
        && lookup.child(Slot.OBJECT_TYPE).type().equals(mapped.keys().child(Slot.TYPE).type());
  }

  private static boolean removesUndefined(Written mapped) {
    Written value = mapped.child(Slot.TYPE).resolved();
    if (value.is(Kind.INTERSECTION_TYPE)) {
      List<Written> sides = value.children(Slot.TYPES);
      return sides.stream().anyMatch(side -> isSourceMember(side, mapped))
          && sides.stream()
              .anyMatch(side -> side.type().is(TypeFlag.OBJECT | TypeFlag.NON_PRIMITIVE));
    }
    if (!value.is(Kind.CONDITIONAL_TYPE) || !isSourceMember(value.child(Slot.CHECK_TYPE), mapped)) {
      return false;
    }
    Written wanted = value.child(Slot.EXTENDS_TYPE);
    boolean namesUndefined = Types.hasMember(wanted.type(), TypeFlag.UNDEFINED);
    return namesUndefined
        ? value.child(Slot.TRUE_TYPE).type().is(TypeFlag.NEVER)
            || !wanted.node().find(Kind.INFER_TYPE).isEmpty()
        : value.child(Slot.FALSE_TYPE).type().is(TypeFlag.NEVER) && !wanted.type().is(TypeFlag.TOP);
  }

  private static Candidate tupleCandidate(
      Surface surface, Written site, Written mapped, OptionalSource source) {
    Use use = requireNonNull(surface.around(site.node()));
    String index = "[" + source.optional().get(0) + "]";
    return new Candidate(
            site.node(),
            "The mapping takes `undefined` out of each element, but an optional element keeps its `?` and gets it back.")
        .through(use)
        .yieldingTo(mapped.node())
        .fix("Add `-?` to the mapped type, if the elements may become required.")
        .suggesting(required(mapped))
        .witness(draft -> write(draft, source, use, type -> draft.group(type) + index));
  }

  private static void write(
      Draft draft, OptionalSource source, Use use, UnaryOperator<String> read) {
    if (source.function() != null) {
      draft.fill(source.function(), "(first: string, second?: number) => any");
    }
    String type = draft.alias("Looked", read.apply(draft.type(use)));
    String value = draft.value("looked", type);
    String required = "{ [Key in keyof Required<{ member?: string }>]: Key }[\"member\"]";
    draft.control(draft.assign("{}", draft.value("required", required)));
    draft.claim(draft.assign("Exclude<" + type + ", undefined>", value));
    draft.mayNeed(CompilerOptions.NULL_CHECKS);
  }

  private static List<Edit> required(Written mapped) {
    Node value = mapped.node().required(Slot.TYPE);
    return List.of(Edit.in(value, value.fullStart() - 1, value.fullStart() - 1, "-?"));
  }
}
