package typequake.analyzer.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** What an expression of a script stands for. Of an object, it knows whether it has all members. */
public final class Value {
  enum Sort {
    UNKNOWN,
    UNDEFINED,
    CONSTANT,
    OBJECT
  }

  record Member(Node place, Value value, boolean isGetter) {}

  private static final Set<String> INHERITED =
      Set.of(
          "name",
          "length",
          "constructor",
          "call",
          "apply",
          "bind",
          "toString",
          "valueOf",
          "hasOwnProperty");

  final Sort sort;

  /** The text of a constant, or the dotted name of something unknown, such as a global. */
  final String text;

  final Map<String, Member> members = new LinkedHashMap<>();
  final Node node;
  @Nullable Value parent;
  @Nullable Scope closure;
  boolean isList;
  boolean isOpen;
  private final Flow flow;
  private @Nullable Value instance;
  private @Nullable Value product;

  Value(Flow flow, Sort sort, Node node, String text) {
    this.flow = flow;
    this.sort = sort;
    this.node = node;
    this.text = text;
    isOpen = sort != Sort.OBJECT;
  }

  /** Where it is written. */
  public Node place() {
    return node;
  }

  /** Whether it is known to be an object, a function or a class. An array is none. */
  public boolean isObject() {
    return sort == Sort.OBJECT && !isList;
  }

  /** Whether it is known to be a function or a class. */
  public boolean isCallable() {
    return closure != null;
  }

  /** The node with its parameters and its body. For a class, that is the constructor. */
  public Optional<Node> function() {
    return closure == null || node.kind().isFunction()
        ? Optional.of(node).filter(each -> isCallable())
        : node.children(Slot.MEMBERS).stream()
            .filter(member -> member.is(Kind.CONSTRUCTOR) && member.has(Slot.BODY))
            .findFirst();
  }

  /** What a name means in the code of this function, unless that declares it. */
  public Optional<Value> variable(String name) {
    return Optional.ofNullable(closure).map(scope -> scope.holding(name).variables.get(name));
  }

  /** Itself, or for a class without a constructor the nearest base that has one. */
  public Value constructor() {
    return chain()
        .filter(each -> each.function().isPresent() || !each.isCallable())
        .findFirst()
        .orElse(this);
  }

  /** What {@code new} gives. */
  public Value instance() {
    if (instance == null) {
      instance = flow.calls.instantiate(this);
    }
    return instance;
  }

  /** The object that this function writes out in its last statement, a {@code return}. */
  public Optional<Value> product() {
    if (product == null
        && isCallable()
        && node.kind().isFunction()
        && !node.hasModifier(Kind.ASYNC_KEYWORD)
        && !node.has(Slot.ASTERISK_TOKEN)
        && Syntax.body(node).stream()
            .reduce((first, last) -> last)
            .filter(last -> last.is(Kind.RETURN_STATEMENT))
            .map(last -> last.child(Slot.EXPRESSION))
            .filter(result -> result.is(Kind.OBJECT_LITERAL_EXPRESSION))
            .isPresent()) {
      product = flow.calls.call(this);
    }
    return Optional.ofNullable(product).filter(Value::isObject);
  }

  /** The function behind a member, if that is an accessor of a class or an object literal. */
  public Optional<Value> getter(String name) {
    return find(name).filter(member -> member.place().is(Kind.GET_ACCESSOR)).map(Member::value);
  }

  /** An own or an inherited member. */
  public Optional<Value> member(String name) {
    return find(name).map(member -> read(name));
  }

  /** Where each own or inherited member is set. */
  public Map<String, Node> names() {
    Map<String, Node> names = new LinkedHashMap<>();
    chain()
        .forEach(
            each ->
                each.members.forEach((name, member) -> names.putIfAbsent(name, member.place())));
    return names;
  }

  /** False where it may have members that the reading did not see. */
  public boolean isComplete() {
    return chain().noneMatch(each -> each.isOpen);
  }

  /** Whether it is certain to have no such member, not even one that is set after loading. */
  public boolean lacks(String name) {
    return isComplete()
        && find(name).isEmpty()
        && (isNamespace() || !(INHERITED.contains(name) || flow.maySet(name)));
  }

  /** Whether it holds the exports of an ES module. */
  public boolean isNamespace() {
    return node.is(Kind.SOURCE_FILE) && text.equals(Flow.NAMESPACE);
  }

  Value read(@Nullable String name) {
    Member member = name == null ? null : find(name).orElse(null);
    if (member != null) {
      return member.isGetter()
          ? flow.calls.invoke(member.value(), this, List.of())
          : member.value();
    } else if (name == null) {
      return (isList ? open() : this).unknown("");
    }
    return isComplete() && !isList && !INHERITED.contains(name)
        ? flow.undefined(node)
        : unknown(sort == Sort.UNKNOWN && !text.isEmpty() ? text + "." + name : "");
  }

  /** A null name is one that is computed. */
  void write(@Nullable String name, Member member) {
    if (name == null || sort != Sort.OBJECT) {
      isOpen = true;
      member.value().open();
    }
    if ("__proto__".equals(name)) {
      inherit(member.value());
    } else if (name != null) {
      Member old = members.get(name);
      members.put(
          name,
          old == null || flow.doubt == 0 || old.isGetter() || member.isGetter()
              ? member
              : new Member(member.place(), old.value().or(member.value()), false));
    }
  }

  void write(@Nullable String name, Node place, Value value) {
    write(name, new Member(place, value, false));
  }

  Value inherit(Value prototype) {
    parent = prototype.sort == Sort.UNDEFINED ? null : prototype;
    return this;
  }

  /** Notes that code which is not followed may change it. */
  Value open() {
    boolean isFirst = !isOpen;
    isOpen = true;
    members.forEach(
        (name, member) -> {
          if (isFirst && (isList || name.equals("prototype") || name.equals("exports"))) {
            member.value().open();
          }
        });
    return this;
  }

  /** Stands for this or a later value. Where that takes a choice, neither is complete. */
  Value or(Value later) {
    if (later == this || (sort == Sort.UNDEFINED && later.sort != Sort.CONSTANT)) {
      return later;
    } else if (later.sort == Sort.UNDEFINED && sort == Sort.OBJECT) {
      return this;
    }
    open();
    return later.open().sort == Sort.OBJECT ? later : sort == Sort.OBJECT ? this : unknown("");
  }

  /** Empty where it may be truthy or falsy. */
  Optional<Boolean> truth() {
    return sort == Sort.UNKNOWN
        ? Optional.of(true).filter(known -> text.startsWith("Object."))
        : Optional.of(sort == Sort.OBJECT || !(text.isEmpty() || text.equals("false")));
  }

  /** The name that it gives as a key; null if that is unknown. All symbols share one. */
  @Nullable String asKey() {
    return sort == Sort.CONSTANT ? text : text.startsWith("Symbol") ? "[symbol]" : null;
  }

  Value unknown(String name) {
    return new Value(flow, Sort.UNKNOWN, node, name);
  }

  private Optional<Member> find(String name) {
    return chain().map(each -> each.members.get(name)).filter(Objects::nonNull).findFirst();
  }

  /** The limit ends a cycle of prototypes. */
  private Stream<Value> chain() {
    return Stream.iterate(this, Objects::nonNull, each -> each.parent).limit(64);
  }
}
