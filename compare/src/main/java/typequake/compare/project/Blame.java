package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Asks the checker which declarations make a use fail. */
final class Blame {

  private static final Set<Integer> MISFIT =
      Stream.concat(ErrorCodes.MISFIT.stream(), Stream.of(1360, 2352, 2719, 2786, 4104))
          .collect(Collectors.toSet());

  private final Program program;
  private final Checker checker;
  private final Origins origins;
  private final boolean hasExactOptionals;

  Blame(ProjectView view) {
    program = view.program;
    hasExactOptionals = view.hasExactOptionals;
    checker = program.checker();
    origins = new Origins(checker);
  }

  /**
   * What an error may be due to.
   *
   * @param direct each would have to change, the first above all; none if the code itself is at
   *     fault
   * @param involved the others that take part
   */
  record Suspects(List<Node> direct, List<Node> involved) {}

  /** The declarations that may cause an error. The node is all that the error underlines. */
  Suspects of(Node node, int code) {
    Node access = accessOf(node);
    Optional<Node> cause = Optional.empty();
    if (MISFIT.contains(code) && !ErrorCodes.WRONG_NAME.contains(code)) {
      return misfit(access);
    } else if (ErrorCodes.MAY_BE_NULLISH.contains(code)) {
      cause = origins.of(access);
    } else if (ErrorCodes.NO_SUCH_MEMBER.contains(code) && !access.children().isEmpty()) {
      Node object = access.children().get(0);
      Type type = checker.typeAt(object).nonNullable();
      cause =
          firstDeclaration(
                  Stream.concat(
                      Stream.ofNullable(type.aliasSymbol()), Stream.ofNullable(type.symbol())))
              .or(() -> origins.of(object));
    } else if (ErrorCodes.WRONG_HEIR.contains(code)) {
      cause =
          node.outwards()
              .flatMap(each -> Syntax.heritage(each).stream())
              .findFirst()
              .flatMap(origins::named);
    } else if (ErrorCodes.WRONG_CALL.contains(code)) {
      cause =
          node.outwards()
              .filter(Blame::isCall)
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
    } else if (ErrorCodes.WRONG_NAME.contains(code)) {
      cause = origins.named(code == 2344 ? requireNonNullElse(node.parent(), node) : access);
    }
    return new Suspects(cause.stream().toList(), List.of());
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

  private static Optional<Node> firstDeclaration(Stream<Symbol> symbols) {
    return symbols.map(Symbol::declaration).filter(Objects::nonNull).findFirst();
  }

  /** The declarations of all names in the statement around a node. */
  List<Node> near(Node node) {
    Node statement =
        node.outwards()
            .filter(
                each -> each.parent() == null || requireNonNull(each.parent()).has(Slot.STATEMENTS))
            .findFirst()
            .orElse(node);
    return Budget.NAMES_NEAR_A_SITE
        .take(
            Syntax.subtree(statement).stream()
                .filter(each -> each.is(Kind.IDENTIFIER))
                .sorted(Comparator.comparingInt(each -> Math.abs(each.start() - node.start()))))
        .stream()
        .flatMap(name -> Stream.concat(origins.named(name).stream(), origins.of(name).stream()))
        .toList();
  }

  private Suspects misfit(Node node) {
    List<Node> involved = new ArrayList<>();
    for (Node value : valuesAt(node)) {
      Type given = checker.typeAt(value);
      Type wanted = checker.expectedAt(value);
      Optional<Node> holder = holderOf(value);
      Optional<Node> origin = origins.of(value);
      Stream.concat(holder.stream(), origin.stream()).forEach(involved::add);
      if (hasExactOptionals
          && Types.admitsUndefined(given)
          && isAssignment(value.parent())
          && holder.filter(Blame::isOptional).isPresent()) {
        return new Suspects(holder.stream().toList(), involved);
      }
      if (wanted != null && value.is(Kind.JSX_ATTRIBUTES)) {
        List<Node> blocking =
            value.children().stream().flatMap(attribute -> ofAttribute(attribute, wanted)).toList();
        return new Suspects(blocking.isEmpty() ? holder.stream().toList() : blocking, involved);
      }
      if (wanted == null || (given.isAssignableTo(wanted) && valuesAt(node).size() > 1)) {
        continue;
      }
      List<Node> members = mismatches(given, wanted, 0);
      boolean isOnlyNullish =
          !given.equals(given.nonNullable()) && given.nonNullable().isAssignableTo(wanted);
      return new Suspects(
          isOnlyNullish
              ? origin.stream().toList()
              : members.isEmpty() ? holder.stream().toList() : members,
          involved);
    }
    return new Suspects(involved.stream().limit(1).toList(), involved);
  }

  /** The checker gives no type for the attributes of a tag as a whole. */
  private Stream<Node> ofAttribute(Node attribute, Type wanted) {
    Node first = attribute.children().get(0);
    if (!attribute.is(Kind.JSX_ATTRIBUTE)) {
      List<Type> sources = Types.present(checker.typeAt(first));
      return Types.present(wanted).stream()
          .flatMap(
              target -> sources.stream().flatMap(source -> between(source, target, 0).stream()));
    }
    Symbol offered = checker.symbolAt(first);
    return offered == null
        ? Stream.empty()
        : Types.present(wanted).stream()
            .flatMap(target -> ofMember(offered, target.property(first.value()), 0).stream());
  }

  /** The compiler points at a name, a keyword or a tag, and means the value that goes with it. */
  private static List<Node> valuesAt(Node node) {
    Node parent = requireNonNullElse(node.parent(), node);
    List<Node> siblings = parent.children();
    if (node.is(Kind.RETURN_STATEMENT)) {
      return node.children();
    } else if (!node.equals(siblings.get(0)) && !node.equals(parent.child(Slot.NAME))) {
      return List.of(node);
    } else if (parent.has(Slot.INITIALIZER)) {
      return List.of(parent.required(Slot.INITIALIZER));
    } else if (isAssignment(parent)
        || parent.is(Kind.JSX_ATTRIBUTE)
        || parent.is(Kind.JSX_OPENING_ELEMENT)
        || parent.is(Kind.JSX_SELF_CLOSING_ELEMENT)) {
      Node last = siblings.get(siblings.size() - 1);
      return last.is(Kind.JSX_EXPRESSION) ? last.children() : List.of(last);
    }
    return isCall(parent)
        ? siblings.stream().skip(1).filter(Node::isExpression).toList()
        : List.of(node);
  }

  /** The declaration that says what is wanted of a value. */
  private Optional<Node> holderOf(Node value) {
    Node parent = requireNonNull(value.parent());
    Node member = parent.is(Kind.JSX_EXPRESSION) ? requireNonNull(parent.parent()) : parent;
    if (isCall(parent) || isAssignment(parent) || value.is(Kind.JSX_ATTRIBUTES)) {
      return origins.named(parent.children().get(0));
    }
    Node literal = member.parent();
    Type wanted =
        literal != null
                && (literal.is(Kind.JSX_ATTRIBUTES) || literal.isExpression())
                && !member.isExpression()
            ? checker.expectedAt(literal)
            : null;
    String name = member.children().get(0).value();
    return wanted == null ? Optional.empty() : firstDeclaration(propertiesOf(wanted, name));
  }

  /** The innermost members of the wanted type that the given one does not fit. */
  private List<Node> mismatches(Type given, Type wanted, int depth) {
    if (!Budget.BLAMED_MEMBERS.allows(depth)) {
      return List.of();
    }
    Set<Node> members = new LinkedHashSet<>();
    for (Type source : Types.present(given)) {
      if (Types.isObject(source) && !source.isAssignableTo(wanted)) {
        Types.present(wanted).stream()
            .filter(Types::isObject)
            .map(target -> between(source, target, depth))
            .filter(found -> !found.isEmpty())
            .min(Comparator.comparingInt(List::size))
            .ifPresent(members::addAll);
      }
    }
    return List.copyOf(members);
  }

  private List<Node> between(Type source, Type target, int depth) {
    if ((Types.isList(source) && Types.isList(target))
        || (source.isAppliedReference() && source.target().equals(target.target()))) {
      List<Type> given = source.typeArguments();
      List<Type> wanted = target.typeArguments();
      return IntStream.range(0, Math.min(given.size(), wanted.size()))
          .mapToObj(at -> mismatches(given.get(at), wanted.get(at), depth + 1))
          .flatMap(List::stream)
          .toList();
    }
    if (!Types.calls(source).isEmpty() && !Types.calls(target).isEmpty()) {
      return mismatches(
          Types.calls(source).get(0).result(), Types.calls(target).get(0).result(), depth + 1);
    }
    return source.properties().stream()
        .flatMap(offered -> ofMember(offered, target.property(offered.name()), depth).stream())
        .toList();
  }

  private List<Node> ofMember(Symbol offered, @Nullable Symbol taken, int depth) {
    Node declaration = taken == null ? null : taken.declaration();
    if (taken == null || declaration == null) {
      return List.of();
    }
    if (hasExactOptionals
        && taken.isOptional()
        && !Types.admitsUndefined(Types.written(taken))
        && !Types.written(taken).is(TypeFlag.TOP)
        && Types.admitsUndefined(offered.isOptional() ? Types.written(offered) : offered.type())) {
      return List.of(declaration);
    }
    if (offered.type().isAssignableTo(taken.type())) {
      return List.of();
    }
    List<Node> inner = mismatches(offered.type(), taken.type(), depth + 1);
    Node written = offered.declaration();
    if (inner.isEmpty()
        && written != null
        && offered.type().nonNullable().isAssignableTo(taken.type())) {
      return List.of(
          origins.of(written.children().get(written.children().size() - 1)).orElse(written));
    }
    return inner.isEmpty() ? List.of(declaration) : inner;
  }

  static boolean isOptional(Node declaration) {
    Node mark = declaration.child(Slot.POSTFIX_TOKEN);
    return mark != null && mark.is(Kind.QUESTION_TOKEN);
  }

  private static boolean isCall(Node node) {
    return node.is(Kind.CALL_EXPRESSION) || node.is(Kind.NEW_EXPRESSION);
  }

  private static boolean isAssignment(@Nullable Node node) {
    return node != null
        && node.is(Kind.BINARY_EXPRESSION)
        && node.children().get(1).text().matches("(\\?\\?|\\|\\||&&)?=");
  }
}
