package typequake.rules.usage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The places of a script that one argument reaches, and those that its options do. */
final class Trail {
  /** How many calls of helpers inside each other are followed. */
  private static final int CALLS = 3;

  private static final Pattern MERGE =
      Pattern.compile(
          "(?i)_*(object_?|deep)?(assign|extends?|merge|defaults|spread)(_?props|values|options|config|deep)?[$]?\\d?");

  /** A running function, with its {@code this} and the number of calls that led there. */
  record Frame(Value function, Value self, int depth) {
    Node code() {
      return function.function().orElseThrow();
    }
  }

  /**
   * A node that may hold the argument.
   *
   * @param option the property of the argument that it holds; empty for the argument itself
   * @param fallback what it may hold instead
   */
  record Spot(Node node, String option, Frame frame, @Nullable Spot from, @Nullable Node fallback) {
    Spot then(Node next, @Nullable Node instead) {
      return new Spot(next, option, frame, this, instead);
    }

    /** Its default: {@code x = 1} in a parameter or a pattern, or what Babel makes of that. */
    Optional<Node> preset() {
      List<Node> test =
          node.is(Kind.CONDITIONAL_EXPRESSION) ? node.children().get(0).descendants() : List.of();
      boolean isLowered =
          test.stream().anyMatch(Js::isUndefined)
              && test.stream().noneMatch(each -> each.is(Kind.NULL_KEYWORD));
      Spot holder =
          isLowered
              ? this
              : from != null && from.node.has(Slot.INITIALIZER) && Js.parent(node).equals(from.node)
                  ? from
                  : null;
      return Optional.ofNullable(holder)
          .map(Spot::fallback)
          .filter(
              value -> frame.depth == 0 && !value.is(Kind.IDENTIFIER) && !Js.isUndefined(value));
    }

    /** This spot and those that led to it. */
    Stream<Spot> way() {
      return Stream.iterate(this, Objects::nonNull, Spot::from);
    }
  }

  /** Each spot of an option, in the order in which they are met. */
  final Map<String, List<Spot>> spots = new LinkedHashMap<>();

  /** The spots from which the value is not followed further. */
  final List<Spot> ends = new ArrayList<>();

  private final Mentions mentions;
  private final Set<List<Object>> seen = new HashSet<>();

  /** The variables and properties that are given the value, each with its option. */
  private final Set<List<Object>> given = new HashSet<>();

  Trail(Mentions mentions, Frame frame, int index) {
    this.mentions = mentions;
    spots.put("", new ArrayList<>());
    enter(frame, index, "", null);
  }

  /** What a spot may hold in place of the argument: fallbacks, and what is assigned on the way. */
  Stream<Node> rivals(Spot spot, String option) {
    return spot.way()
        .flatMap(
            step ->
                step.option.equals(option)
                    ? Stream.concat(Stream.ofNullable(step.fallback), assignedBefore(step))
                    : merged(step.node, option));
  }

  /**
   * The default of older code, which all reads get: {@code x = x || 1}, or a key of an object that
   * the options are merged into.
   */
  Optional<Node> standIn(Spot spot) {
    List<Spot> all = requireNonNull(spots.get(spot.option));
    if (spot.frame.depth > 0 || spot.from == null) {
      return Optional.empty();
    } else if (spot.option.isEmpty() || spot.from.option.equals(spot.option)) {
      boolean isFirst = all.stream().noneMatch(other -> isRead(other, spot));
      return Optional.ofNullable(spot.fallback)
          .filter(
              value ->
                  isFirst
                      && Js.isIn(value, Slot.RIGHT)
                      && Js.parent(value).equals(spot.node)
                      && Js.operator(spot.node) == Kind.BAR_BAR_TOKEN
                      && Js.isLiteral(value));
    }
    return spot.way()
        .filter(step -> step.from != null && step.option.isEmpty())
        .flatMap(
            step ->
                merged(step.node, spot.option)
                    .filter(value -> value.start() < requireNonNull(step.from).node.start()))
        .filter(value -> Js.isLiteral(value) && spot.equals(all.get(0)))
        .findFirst();
  }

  /** Whether the value is used at the first spot, and has not come through the second. */
  private static boolean isRead(Spot spot, Spot fallback) {
    Node user = Js.parent(fallback.node);
    boolean isReplaced =
        Js.operator(user) == Kind.EQUALS_TOKEN
            && user.required(Slot.LEFT).text().equals(spot.node.text())
            && spot.node.start() > user.start();
    return !isReplaced
        && !fallback.node.contains(spot.node)
        && Js.assigned(spot.node) == null
        && spot.way().noneMatch(fallback::equals);
  }

  /** Whether the script sets this option itself, whatever it is given. */
  boolean sets(Spot spot) {
    return spots.getOrDefault(spot.option, List.of()).stream()
            .anyMatch(
                each ->
                    Js.isIn(each.node, Slot.LEFT)
                        && each.node.has(Slot.EXPRESSION)
                        && Js.assigned(each.node) != null
                        && !given.contains(List.of(each.node, spot.option)))
        || spot.way()
            .anyMatch(
                step ->
                    step.from != null
                        && step.option.isEmpty()
                        && merged(step.node, spot.option)
                            .anyMatch(value -> value.start() > step.from.node.start()));
  }

  /** False in a helper that gets other values too, and for an option of a computed object. */
  boolean isDirect(Spot spot) {
    return spot.way()
            .filter(step -> step.from != null && step.from.frame.depth < step.frame.depth)
            .allMatch(
                step -> {
                  Node call = Js.parent(requireNonNull(step.from).node);
                  return call.file().equals(step.node.file())
                      && mentions.named(call.file().root(), Js.called(call)).size() <= 2;
                })
        && (spot.option.isEmpty()
            || rivals(spot, "")
                .noneMatch(rival -> !Js.called(rival).isEmpty() || rival.is(Kind.PARAMETER)));
  }

  /** Whether the argument also goes to another parameter, as where one was left out. */
  boolean shiftsArguments() {
    return requireNonNull(spots.get("")).stream()
            .filter(spot -> spot.frame.depth == 0 && Js.parent(spot.node).is(Kind.PARAMETER))
            .count()
        > 1;
  }

  private Stream<Node> assignedBefore(Spot step) {
    return spots.getOrDefault(step.option, List.of()).stream()
        .map(Spot::node)
        .filter(target -> Js.assigned(target) != null && target.value().equals(step.node.value()))
        .filter(
            target ->
                !given.contains(List.of(target, step.option)) && Js.mayPrecede(target, step.node))
        .map(Js::assigned);
  }

  private static Stream<Node> merged(Node merge, String option) {
    return merge.find(Kind.OBJECT_LITERAL_EXPRESSION).stream()
        .flatMap(literal -> literal.children().stream())
        .filter(property -> !option.isEmpty() && Js.name(property).equals(option))
        .map(property -> requireNonNullElse(property.child(Slot.INITIALIZER), property));
  }

  /** False if the function has no such parameter. Babel reads {@code arguments} for defaults. */
  private boolean enter(Frame frame, int index, String option, @Nullable Spot from) {
    Node code = frame.code();
    for (Node name : mentions.named(code, "arguments")) {
      Node read = Js.parent(name);
      Node key = requireNonNullElse(read.child(Slot.ARGUMENT), read);
      if (Js.functionAround(name).equals(code) && !Js.name(read).equals("length")) {
        if (!key.is(Kind.NUMERIC_LITERAL)) {
          ends.add(new Spot(name, option, frame, from, null));
        } else if (key.value().equals(Integer.toString(index))) {
          follow(new Spot(read, option, frame, from, null));
        }
      }
    }
    List<Node> parameters = Syntax.parameters(code);
    if (index >= parameters.size()) {
      return parameters.stream().noneMatch(each -> each.has(Slot.DOT_DOT_DOT_TOKEN));
    }
    Node parameter = parameters.get(index);
    return !parameter.has(Slot.DOT_DOT_DOT_TOKEN)
        && bind(
            parameter.required(Slot.NAME),
            new Spot(parameter, option, frame, from, parameter.child(Slot.INITIALIZER)));
  }

  /** Gives the value to a variable, a field or a pattern. False if it cannot be followed there. */
  private boolean bind(Node target, Spot value) {
    given.add(List.of(target, value.option));
    if (!target.is(Kind.OBJECT_BINDING_PATTERN)) {
      List<Node> all = mentions.of(target);
      all.forEach(mention -> follow(value.then(mention, null)));
      return !all.isEmpty();
    }
    for (Node element : value.option.isEmpty() ? target.children() : List.<Node>of()) {
      Node name = element.required(Slot.NAME);
      String key = requireNonNullElse(element.child(Slot.PROPERTY_NAME), name).value();
      if (!key.isEmpty()) {
        bind(
            name,
            new Spot(
                element,
                element.has(Slot.DOT_DOT_DOT_TOKEN) ? "" : key,
                value.frame,
                value,
                element.child(Slot.INITIALIZER)));
      }
    }
    return true;
  }

  private void follow(Spot spot) {
    if (seen.add(List.of(spot.node, spot.option))) {
      spots.computeIfAbsent(spot.option, option -> new ArrayList<>()).add(spot);
      boolean isTarget =
          Js.assigned(spot.node) != null
              || (Js.parent(spot.node).is(Kind.VARIABLE_DECLARATION)
                  && Js.isIn(spot.node, Slot.NAME));
      if (!isTarget && !passOn(spot)) {
        ends.add(spot);
      }
    }
  }

  /** Follows the value to where the node's parent puts it. False if that is nowhere known. */
  private boolean passOn(Spot spot) {
    Node parent = Js.parent(spot.node);
    int at = parent.children().indexOf(spot.node);
    switch (Js.operator(parent)) {
      case PARENTHESIZED_EXPRESSION -> follow(spot.then(parent, null));
      case BAR_BAR_TOKEN, QUESTION_QUESTION_TOKEN ->
          follow(spot.then(parent, parent.child(at == 0 ? Slot.RIGHT : Slot.LEFT)));
      case AMPERSAND_AMPERSAND_TOKEN, COMMA_TOKEN, CONDITIONAL_EXPRESSION -> {
        if (at > 0) {
          follow(
              spot.then(
                  parent,
                  parent.has(Slot.OPERATOR) ? null : parent.children().get(at == 2 ? 4 : 2)));
        }
      }
      case VARIABLE_DECLARATION -> {
        return bind(parent.required(Slot.NAME), spot);
      }
      case EQUALS_TOKEN -> {
        follow(spot.then(parent, null));
        // Any code may change what a field holds.
        Node target = parent.required(Slot.LEFT);
        return bind(target, spot) && !Mentions.isField(target);
      }
      case PROPERTY_ACCESS_EXPRESSION, ELEMENT_ACCESS_EXPRESSION -> {
        if (at > 0 || !spot.option.isEmpty() || Js.name(parent).isEmpty()) {
          return false;
        }
        follow(new Spot(parent, Js.name(parent), spot.frame, spot, null));
      }
      case SPREAD_ASSIGNMENT -> follow(spot.then(Js.parent(parent), null));
      case CALL_EXPRESSION, NEW_EXPRESSION -> {
        return passToCall(spot, parent);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean passToCall(Spot spot, Node call) {
    List<Node> arguments = call.children(Slot.ARGUMENTS);
    int index = arguments.indexOf(spot.node);
    if (index < 0 || arguments.stream().anyMatch(each -> each.is(Kind.SPREAD_ELEMENT))) {
      return false;
    } else if (spot.option.isEmpty() && MERGE.matcher(Js.called(call)).matches()) {
      Spot merged = spot.then(call, null);
      follow(merged);
      return index > 0
          && (arguments.get(0).is(Kind.OBJECT_LITERAL_EXPRESSION)
              || bind(arguments.get(0), merged));
    }
    Frame frame = spot.frame;
    return frame.depth < CALLS
        && valueOf(Js.callee(call), frame)
            .filter(helper -> helper.function().isPresent())
            .map(
                helper ->
                    new Frame(
                        helper,
                        call.is(Kind.NEW_EXPRESSION) ? helper.instance() : frame.self,
                        frame.depth + 1))
            .filter(inner -> enter(inner, index, spot.option, spot))
            .isPresent();
  }

  private Optional<Value> valueOf(Node callee, Frame frame) {
    return switch (callee.kind()) {
      case THIS_KEYWORD -> Optional.of(frame.self);
      case IDENTIFIER ->
          frame.function.variable(callee.value()).filter(outer -> mentions.of(callee).isEmpty());
      case PROPERTY_ACCESS_EXPRESSION ->
          valueOf(callee.required(Slot.EXPRESSION), frame)
              .flatMap(owner -> owner.member(Js.name(callee)));
      default -> Optional.empty();
    };
  }
}
