package typequake.compare.project;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compare.project.Misfits.Reason;
import typequake.compare.project.Misfits.Refusal;
import typequake.compiler.Checker;
import typequake.compiler.CompilerFailure;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Asks the checker which declarations make a use fail. It can do so in waves. */
public final class Blame {
  static final Set<Integer> MISFIT =
      Stream.concat(ErrorCodes.MISFIT.stream(), Stream.of(1360, 2352, 2719, 2786, 4104))
          .collect(Collectors.toSet());

  static final int EXPORTED_TWICE = 2308;

  private static final int BASES_CLASH = 2320;
  private static final int GUARD_MISFIT = 2677;
  private static final int NO_OVERLOAD = 2769;
  private static final int NOT_DELETABLE = 2790;

  private final Program program;
  private final Checker checker;
  private final Origins origins;
  private final boolean hasExactOptionals;

  Blame(ProjectView view) {
    this(view.program, view.hasExactOptionals);
  }

  Blame(Program program, boolean hasExactOptionals) {
    this.program = program;
    this.hasExactOptionals = hasExactOptionals;
    checker = program.checker();
    origins = new Origins(checker, true);
  }

  /**
   * What an error may be due to.
   *
   * @param direct each would have to change; none if the code itself is at fault
   * @param involved the others that take part, the innermost first
   * @param reason why a value does not fit; null for another error
   */
  public record Suspects(List<Node> direct, List<Node> involved, @Nullable Reason reason) {
    boolean isExact() {
      return reason == Reason.EXACT;
    }
  }

  /** The declarations that may cause an error. The node is all that the error underlines. */
  Suspects of(Node node, int code) {
    try {
      return find(node, code);
    } catch (CompilerFailure e) {
      // The error stands, even if the checker will not answer a question about it.
      if (!e.isSurvivable()) {
        throw e;
      }
      return new Suspects(List.of(), List.of(), null);
    }
  }

  private Suspects find(Node node, int code) {
    Node access = accessOf(node);
    Node parent = requireNonNullElse(node.parent(), node);
    Optional<Node> cause = Optional.empty();
    if (code == ErrorCodes.UNMET_CONSTRAINT) {
      return constraint(node);
    } else if (MISFIT.contains(code)) {
      return misfit(access, code);
    } else if (ErrorCodes.WRONG_HEIR.contains(code) || code == BASES_CLASH) {
      return heir(node, code);
    } else if (code == EXPORTED_TWICE) {
      return exportedTwice(node);
    } else if (code == GUARD_MISFIT) {
      return guard(node);
    } else if (ErrorCodes.MAY_BE_NULLISH.contains(code)) {
      cause = origins.of(access);
    } else if (ErrorCodes.NO_SUCH_MEMBER.contains(code) && !access.children().isEmpty()) {
      Node object = access.children().get(0);
      Type type = checker.typeAt(object).nonNullable();
      cause =
          Stream.of(type.aliasSymbol(), type.symbol())
              .filter(Objects::nonNull)
              .flatMap(symbol -> symbol.declarations().stream())
              .findFirst()
              .or(() -> new Origins(checker, false).of(object));
    } else if (ErrorCodes.WRONG_CALL.contains(code)) {
      cause =
          node.outwards()
              .filter(Origins::isCall)
              .findFirst()
              .flatMap(call -> origins.named(call.children().get(0)));
    } else if (ErrorCodes.WRONG_IMPORT.contains(code)) {
      cause =
          node.outwards()
              .map(each -> each.child(Slot.MODULE_SPECIFIER))
              .filter(Objects::nonNull)
              .findFirst()
              .map(specifier -> program.resolvedImports(List.of(specifier)).get(specifier))
              .filter(program.fileNames()::contains)
              .map(file -> program.file(file).root());
    } else if (ErrorCodes.WRONG_NAME.contains(code) || code == NOT_DELETABLE) {
      cause = origins.named(access);
    } else if (ErrorCodes.CLASHES.contains(code)) {
      cause = origins.meaningOf(node).stream().filter(each -> !each.equals(parent)).findFirst();
    }
    return new Suspects(cause.stream().toList(), List.of(), null);
  }

  /** For the name in {@code object.name} that whole expression, and else the node itself. */
  static Node accessOf(Node node) {
    Node parent = requireNonNullElse(node.parent(), node);
    return parent.is(Kind.PROPERTY_ACCESS_EXPRESSION) && node.equals(parent.child(Slot.NAME))
        ? parent
        : node;
  }

  /** The property of this name in each member of a union. */
  static Stream<Symbol> propertiesOf(Type type, String name) {
    return type.members().stream().map(each -> each.property(name)).filter(Objects::nonNull);
  }

  /**
   * The compiler points at a name, a keyword or a tag, and means the value that goes with it. That
   * may also be a member of a literal, or a whole call.
   */
  static Node valueAt(Node node) {
    Node parent = requireNonNullElse(node.parent(), node);
    Node outer = requireNonNullElse(parent.parent(), parent);
    if (node.is(Kind.RETURN_STATEMENT) && node.has(Slot.EXPRESSION)) {
      return node.required(Slot.EXPRESSION);
    } else if (parent.is(Kind.ARROW_FUNCTION)
        && parent.has(Slot.TYPE)
        && parent.required(Slot.BODY).equals(node)) {
      return parent;
    } else if (outer.is(Kind.ARROW_FUNCTION) && outer.start() == node.start()) {
      return outer;
    } else if (!node.equals(parent.child(Slot.NAME)) && parent.start() != node.start()) {
      return Origins.isCall(parent) && node.equals(parent.children().get(0)) ? parent : node;
    } else if (Origins.isEntry(parent) || Origins.isCall(parent) || parent.kind().isFunction()) {
      return parent;
    } else if (Origins.isAssignment(parent)) {
      return parent.required(Slot.RIGHT);
    }
    return requireNonNullElse(parent.child(Slot.INITIALIZER), node);
  }

  /** The assertion or the {@code satisfies} that an error is about. */
  static Optional<Node> castAt(Node node, int code) {
    return node.outwards()
        .filter(
            each ->
                (code == 1360 && each.is(Kind.SATISFIES))
                    || (code == 2352 && each.is(Kind.AS_EXPRESSION, Kind.TYPE_ASSERTION)))
        .findFirst();
  }

  static Node valueOf(Node cast) {
    return cast.children().get(cast.is(Kind.TYPE_ASSERTION) ? 1 : 0);
  }

  private Suspects misfit(Node node, int code) {
    Optional<Node> cast = castAt(node, code);
    if (cast.isPresent()) {
      return cast(cast.get());
    }
    Node value = valueAt(node);
    boolean isWholeCall = Origins.isCall(value) && !value.equals(node) && value.contains(node);
    List<Refusal> found =
        isWholeCall
            ? Origins.argumentsOf(value).stream().flatMap(each -> inPlace(each).stream()).toList()
            : inPlace(value);
    if (found.isEmpty() && value.is(Kind.ARROW_FUNCTION) && !value.equals(node)) {
      found = inPlace(node);
    }
    Optional<Node> call = isWholeCall ? Optional.of(value) : Origins.callAround(node);
    if (call.isPresent()
        && (!Misfits.isExact(found) || (code == NO_OVERLOAD && Misfits.others(found) > 0))) {
      // A call that fails has inferred nothing sure, and may have picked any overload.
      boolean isOpen = found.isEmpty() || code == NO_OVERLOAD;
      List<Refusal> nearest =
          Misfits.nearest(
              Stream.concat(
                      Stream.of(found).filter(each -> isOpen),
                      isOpen || (hasExactOptionals && origins.infers(call.get()))
                          ? tries(call.get())
                          : Stream.empty())
                  .filter(each -> !each.isEmpty()));
      found = isOpen || Misfits.isExact(nearest) ? nearest : found;
    }
    boolean isArgument = call.isPresent() && call.get().equals(value.parent());
    Optional<Node> holder =
        isWholeCall || (isArgument && Misfits.others(found) == found.size())
            ? call.flatMap(each -> origins.named(each.children().get(0)))
            : holderOf(value);
    return suspects(found, holder, Optional.of(value).filter(each -> !isWholeCall));
  }

  private Suspects cast(Node cast) {
    Node value = valueOf(cast);
    Node type = cast.children().get(1 - cast.children().indexOf(value));
    List<Refusal> found = misfits().between(checker.typeAt(value), checker.typeAt(type));
    return suspects(found, origins.named(type), Optional.of(value));
  }

  /** What the place of a value says to it. */
  private List<Refusal> inPlace(Node value) {
    Node parent = requireNonNullElse(value.parent(), value);
    if (Origins.isEntry(value)) {
      Type wanted = checker.expectedAt(parent);
      Symbol offered = checker.symbolAt(value.children().get(0));
      if (wanted == null || offered == null) {
        return List.of();
      }
      // The whole literal tells which member of a union is meant.
      return whole(misfits(), parent, wanted).stream()
          .filter(each -> each.way().contains(value))
          .toList();
    }
    if (Origins.isAssignment(parent) && value.equals(parent.child(Slot.RIGHT))) {
      List<Refusal> found = written(parent.required(Slot.LEFT), checker.typeAt(value));
      if (!found.isEmpty()) {
        return found;
      }
    }
    Type wanted =
        value.isExpression() || value.is(Kind.JSX_ATTRIBUTES) ? checker.expectedAt(value) : null;
    return wanted == null ? List.of() : whole(misfits(), value, wanted);
  }

  private List<Refusal> written(Node target, Type given) {
    boolean isByKey = target.is(Kind.ELEMENT_ACCESS_EXPRESSION);
    if (!isByKey && !target.is(Kind.PROPERTY_ACCESS_EXPRESSION)) {
      return List.of();
    }
    Type holder = Types.bound(checker.typeAt(target.required(Slot.EXPRESSION)));
    Stream<Symbol> taken =
        isByKey
            ? Types.bound(checker.typeAt(target.required(Slot.ARGUMENT))).members().stream()
                .flatMap(key -> propertiesOf(holder.nonNullable(), key.value()))
            : Stream.ofNullable(checker.symbolAt(target.required(Slot.NAME)));
    return taken.flatMap(each -> misfits().ofProperty(given, each, holder, null).stream()).toList();
  }

  /** The checker gives no type for the attributes of a tag as a whole. */
  private List<Refusal> whole(Misfits misfits, Node value, Type wanted) {
    if (!value.is(Kind.JSX_ATTRIBUTES)) {
      return misfits.between(checker.typeAt(value), wanted);
    }
    List<Symbol> offered = new ArrayList<>();
    for (Node attribute : value.children()) {
      Node first = attribute.children().get(0);
      List<Symbol> later =
          attribute.is(Kind.JSX_ATTRIBUTE)
              ? Stream.ofNullable(checker.symbolAt(first)).toList()
              : Types.present(Types.bound(checker.typeAt(first))).stream()
                  .flatMap(each -> each.properties().stream())
                  .toList();
      later.stream()
          .filter(each -> !each.isOptional())
          .forEach(each -> offered.removeIf(earlier -> earlier.name().equals(each.name())));
      offered.addAll(later);
    }
    return misfits.ofMembers(offered, wanted);
  }

  /** What the arguments meet in each signature that takes as many. */
  private Stream<List<Refusal>> tries(Node call) {
    List<Node> arguments = Origins.argumentsOf(call);
    List<List<Refusal>> tries = new ArrayList<>();
    for (Signature signature : origins.signaturesAt(call)) {
      if (signature.hasRest() || signature.parameterCount() >= arguments.size()) {
        Misfits misfits = misfitsOf(call, signature);
        List<Refusal> found = new ArrayList<>();
        for (int at = 0; at < arguments.size(); at++) {
          // After a misfit, a callback's parameters have their types from some other overload.
          boolean isGuessed =
              Misfits.others(found) > 0
                  && arguments.get(at).children(Slot.PARAMETERS).stream()
                      .anyMatch(each -> !each.has(Slot.TYPE));
          if (!isGuessed) {
            found.addAll(whole(misfits, arguments.get(at), signature.argumentType(at)));
          }
        }
        tries.add(found);
      }
    }
    return tries.stream();
  }

  /** A call that has type arguments infers none: the rest are their defaults. */
  private Misfits misfitsOf(Node call, Signature signature) {
    List<Type> free = signature.typeParameters();
    Misfits misfits = new Misfits(hasExactOptionals, free);
    List<Node> written = call.children(Slot.TYPE_ARGUMENTS);
    for (int at = 0; !written.isEmpty() && at < free.size(); at++) {
      Symbol parameter = free.get(at).symbol();
      Node declaration = parameter == null ? null : parameter.declaration();
      Node argument =
          at < written.size()
              ? written.get(at)
              : declaration == null ? null : declaration.child(Slot.DEFAULT_TYPE);
      if (argument != null) {
        misfits.fix(free.get(at), checker.typeAt(argument));
      }
    }
    return misfits;
  }

  private Suspects heir(Node node, int code) {
    Node heir =
        node.outwards().filter(each -> each.has(Slot.HERITAGE_CLAUSES)).findFirst().orElse(node);
    List<Node> bases = Syntax.heritage(heir);
    Node member = requireNonNullElse(node.parent(), node);
    List<Refusal> found = new ArrayList<>();
    Optional<Node> holder = Optional.empty();
    for (Node base : bases) {
      for (Node given : code == BASES_CLASH ? bases : List.of(heir)) {
        misfits().between(checker.typeAt(given), checker.typeAt(base)).stream()
            .filter(each -> code != 2416 || each.way().contains(member))
            // Bases need not have each other's members.
            .filter(each -> code != BASES_CLASH || !each.way().isEmpty())
            .forEach(found::add);
      }
      holder = holder.isEmpty() && !found.isEmpty() ? origins.named(base) : holder;
    }
    return suspects(
        found,
        holder.or(() -> bases.stream().findFirst().flatMap(origins::named)),
        Optional.empty());
  }

  private Suspects constraint(Node node) {
    Node argument =
        node.outwards()
            .filter(
                each ->
                    requireNonNullElse(each.parent(), each)
                        .children(Slot.TYPE_ARGUMENTS)
                        .contains(each))
            .findFirst()
            .orElse(node);
    Node use = requireNonNullElse(argument.parent(), argument);
    int at = use.children(Slot.TYPE_ARGUMENTS).indexOf(argument);
    Optional<Node> generic = origins.named(Origins.isCall(use) ? use.children().get(0) : use);
    List<Refusal> found =
        generic.stream()
            .flatMap(
                each -> each.children(Slot.TYPE_PARAMETERS).stream().skip(Math.max(at, 0)).limit(1))
            .flatMap(parameter -> Stream.ofNullable(parameter.child(Slot.CONSTRAINT)))
            .flatMap(
                bound ->
                    misfits().between(checker.typeAt(argument), checker.typeAt(bound)).stream())
            .toList();
    return suspects(found, generic, Optional.empty());
  }

  /** What an {@code export *} brings under the names of earlier ones, and what those bring. */
  private Suspects exportedTwice(Node node) {
    Map<String, Symbol> first = new HashMap<>();
    List<Node> earlier = new ArrayList<>();
    List<Node> later = new ArrayList<>();
    for (Node statement : node.file().statements()) {
      boolean isStar = statement.is(Kind.EXPORT_DECLARATION) && !statement.has(Slot.EXPORT_CLAUSE);
      Symbol module = isStar ? checker.symbolAt(statement.required(Slot.MODULE_SPECIFIER)) : null;
      List<Symbol> exports = module == null ? List.of() : module.exports();
      List<Symbol> meant = checker.mapInWaves(exports, Symbol::resolved);
      for (int at = 0; at < exports.size(); at++) {
        Symbol other = first.putIfAbsent(exports.get(at).name(), meant.get(at));
        if (other != null && !other.equals(meant.get(at)) && statement.contains(node)) {
          earlier.addAll(other.declarations());
          later.addAll(meant.get(at).declarations());
        }
      }
    }
    return new Suspects(later, earlier, null);
  }

  private Suspects guard(Node node) {
    Node guard = node.enclosing(Kind.TYPE_PREDICATE);
    if (guard == null) {
      return new Suspects(List.of(), List.of(), null);
    }
    Optional<Node> parameter = origins.named(guard.required(Slot.PARAMETER_NAME));
    Type given = checker.typeAt(guard.required(Slot.TYPE));
    return suspects(
        parameter.map(each -> misfits().between(given, checker.typeAt(each))).orElse(List.of()),
        parameter,
        Optional.empty());
  }

  /** Beside what a strict option refuses, the other misfits are only those of the search. */
  private Suspects suspects(List<Refusal> all, Optional<Node> holder, Optional<Node> value) {
    boolean isExact = Misfits.isExact(all);
    boolean isOther = Misfits.others(all) == all.size();
    List<Refusal> found =
        all.stream().filter(each -> isOther || each.reason() != Reason.OTHER).toList();
    // The library's `push(item: T)` only passes on what its user wants.
    List<Node> taking =
        holder
            .filter(each -> !each.is(Kind.PARAMETER) || !Types.isLibrary(each.file().path()))
            .stream()
            .toList();
    List<Node> direct = new ArrayList<>(found.isEmpty() ? taking : List.of());
    for (Refusal refusal : found) {
      List<Node> members = refusal.within(taking, value.stream().toList()).members();
      if (refusal.reason() != Reason.NULLISH) {
        direct.addAll(members);
      } else if (!isExact) {
        members.forEach(each -> origins.of(each).ifPresent(direct::add));
      }
    }
    Stream<Node> involved =
        Stream.of(
                found.stream().flatMap(each -> each.way().stream()),
                holder.stream(),
                value.flatMap(new Origins(checker, false)::of).stream())
            .flatMap(each -> each);
    return new Suspects(
        direct.stream().distinct().toList(),
        involved.distinct().filter(each -> !direct.contains(each)).toList(),
        isExact ? Reason.EXACT : isOther ? Reason.OTHER : Reason.NULLISH);
  }

  /** The declaration that says what is wanted of a value. */
  private Optional<Node> holderOf(Node value) {
    Node parent = requireNonNullElse(value.parent(), value);
    if (Origins.isEntry(value)) {
      return origins.meaningOf(value.children().get(0)).stream().findFirst();
    } else if (Origins.isAssignment(parent)) {
      return origins.named(parent.required(Slot.LEFT));
    } else if (Origins.isCall(parent)) {
      int at = Origins.argumentsOf(parent).indexOf(value);
      return Optional.ofNullable(checker.calledAt(parent))
          .filter(signature -> at >= 0 && at < signature.parameterCount())
          .map(signature -> signature.parameters().get(at).declaration())
          .or(() -> origins.named(parent.children().get(0)));
    }
    return value
        .ancestors()
        .filter(each -> each.kind().isFunction() || each.has(Slot.INITIALIZER))
        .findFirst()
        .filter(each -> each.has(Slot.TYPE));
  }

  private Misfits misfits() {
    return new Misfits(hasExactOptionals, List.of());
  }
}
