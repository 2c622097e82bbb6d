package typequake.analyzer.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Follows calls into the script's own functions, and knows those of {@code Object}. */
final class Calls {
  /** Nodes for one file. Past a limit, a call leaves its arguments incomplete. */
  private static final int STEPS = 100_000;

  private static final int DEPTH = 16;

  private final Flow flow;
  private final Deque<Value> running = new ArrayDeque<>();
  private final Set<Node> escaped = new HashSet<>();

  Calls(Flow flow) {
    this.flow = flow;
  }

  Value evaluate(Node call, Scope scope) {
    Node target = call.required(Slot.EXPRESSION);
    boolean isMethod = Flow.isAccess(target);
    Value receiver =
        isMethod
            ? flow.operand(target, scope)
            : target.is(Kind.SUPER_KEYWORD)
                ? flow.variable("this", call, scope)
                : flow.unknown(call);
    String name = isMethod ? flow.key(target, scope) : "";
    Value callee = isMethod ? receiver.read(name) : flow.evaluate(target, scope);
    List<Node> written = call.children(Slot.ARGUMENTS);
    List<Value> arguments = written.stream().map(each -> flow.evaluate(each, scope)).toList();
    if (written.stream().anyMatch(each -> each.is(Kind.SPREAD_ELEMENT))) {
      return giveUp(callee, arguments);
    } else if (callee.isCallable() && isCreateClass(arguments)) {
      // A minifier may inline the helper, and leave only the part that fills one object.
      boolean isWhole = callee.node.text().contains("prototype");
      for (int at = 1; at < arguments.size(); at++) {
        Value owner = at == 1 && isWhole ? arguments.get(0).read("prototype") : arguments.get(0);
        arguments
            .get(at)
            .members
            .values()
            .forEach(each -> define(owner, each.value().read("key"), each.value()));
      }
      return arguments.get(0);
    } else if (call.is(Kind.NEW_EXPRESSION)) {
      return construct(callee, arguments);
    } else if ("call".equals(name) && !callee.isCallable() && !arguments.isEmpty()) {
      return invoke(receiver, arguments.get(0), arguments.subList(1, arguments.size()));
    } else if ("forEach".equals(name) && receiver.isList && !arguments.isEmpty()) {
      elements(receiver)
          .forEach(
              each ->
                  invoke(arguments.get(0), flow.unknown(call), List.of(each, flow.unknown(call))));
      return flow.undefined(call);
    } else if (receiver.isList
        || (!callee.isCallable() && ("apply".equals(name) || "bind".equals(name)))) {
      return giveUp(receiver.open(), arguments);
    }
    return callee.text.equals("require") && arguments.size() == 1
        ? flow.scripts.load(call, arguments.get(0).text)
        : invoke(callee, receiver, arguments);
  }

  /** Babel and swc hand a helper the constructor, its methods and its statics. */
  private static boolean isCreateClass(List<Value> arguments) {
    List<Value.Member> methods =
        arguments.stream()
            .skip(1)
            .filter(each -> each.isList)
            .flatMap(list -> list.members.values().stream())
            .toList();
    return !methods.isEmpty()
        && arguments.get(0).isCallable()
        && methods.stream().allMatch(each -> each.value().members.containsKey("key"));
  }

  Value invoke(Value callee, Value receiver, List<Value> arguments) {
    if (callee.sort == Value.Sort.UNKNOWN && !arguments.isEmpty()) {
      return builtIn(callee, arguments);
    } else if (!callee.isCallable()
        || running.contains(callee)
        || running.size() > DEPTH
        || flow.steps > STEPS) {
      return giveUp(
          callee,
          callee.isCallable()
              ? Stream.concat(Stream.of(receiver), arguments.stream()).toList()
              : arguments);
    } else if (callee.constructor() != callee) {
      return invoke(callee.constructor(), receiver, arguments);
    }
    return enter(callee, receiver, arguments);
  }

  private Value enter(Value callee, Value receiver, List<Value> arguments) {
    Node function = callee.function().orElse(callee.node);
    Scope scope = new Scope(callee.closure, true);
    if (!function.is(Kind.ARROW_FUNCTION)) {
      scope.variables.put("this", receiver);
      scope.variables.put("arguments", flow.list(function, arguments));
    }
    int at = 0;
    for (Node parameter : Syntax.parameters(function)) {
      List<Value> rest = arguments.subList(Math.min(at++, arguments.size()), arguments.size());
      flow.declare(
          parameter,
          parameter.has(Slot.DOT_DOT_DOT_TOKEN)
              ? flow.list(parameter, rest)
              : rest.isEmpty() ? flow.undefined(parameter) : rest.get(0),
          scope);
    }
    Node body = function.child(Slot.BODY);
    scope.doubt = flow.doubt;
    running.push(callee);
    Value value = body == null ? flow.undefined(function) : flow.evaluate(body, scope);
    running.pop();
    flow.doubt = scope.doubt;
    Value nothing = flow.undefined(function);
    return body == null || !body.is(Kind.BLOCK)
        ? value
        : scope.result == null
            ? nothing
            : scope.hasReturned ? scope.result : scope.result.or(nothing);
  }

  Value instantiate(Value type) {
    flow.steps = 0;
    return construct(type, unknownArguments(type));
  }

  /** A call that users may make, with anything. */
  Value call(Value function) {
    flow.steps = STEPS - STEPS / 100;
    flow.doubt++;
    Value result = invoke(function, function.unknown(""), unknownArguments(function));
    flow.doubt--;
    flow.steps = 0;
    return result;
  }

  private Value construct(Value type, List<Value> arguments) {
    Value instance = flow.object(type.node).inherit(type.read("prototype"));
    return type.isCallable()
        ? instance.or(invoke(type, instance, arguments))
        : giveUp(type, arguments);
  }

  private Value builtIn(Value callee, List<Value> arguments) {
    Value first = arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    switch (callee.text) {
      case "Object.assign" -> arguments.stream().skip(1).forEach(source -> copy(source, first));
      case "tslib.__exportStar" -> copy(first, last);
      case "Object.defineProperty" ->
          define(first, arguments.get(Math.min(1, arguments.size() - 1)), last);
      case "Object.defineProperties" ->
          elements(flow.keys(last)).forEach(key -> define(first, key, last.read(key.asKey())));
      case "Object.setPrototypeOf" -> first.inherit(last);
      case "Object.freeze", "Object.seal" -> {}
      case "Object.keys", "Object.getOwnPropertyNames" -> {
        return flow.keys(first);
      }
      case "Object.create" -> {
        Value made = flow.object(callee.node).inherit(first);
        return arguments.size() == 1
            ? made
            : builtIn(callee.unknown("Object.defineProperties"), List.of(made, last));
      }
      default -> {
        return callee.text.startsWith("Object.") || callee.text.startsWith("Symbol")
            ? callee.unknown(callee.text.startsWith("Symbol") ? "Symbol" : "")
            : giveUp(callee, arguments);
      }
    }
    return first;
  }

  private void define(Value object, Value key, Value descriptor) {
    boolean isGetter = descriptor.members.containsKey("get");
    object.write(
        key.asKey(),
        new Value.Member(key.node, descriptor.read(isGetter ? "get" : "value"), isGetter));
  }

  void copy(Value source, Value target) {
    new LinkedHashMap<>(source.members)
        .forEach(
            (name, member) -> {
              if (!name.equals("prototype")) {
                target.write(name, member);
              }
            });
    target.isOpen |= source.isOpen && source.sort != Value.Sort.UNDEFINED;
  }

  /** What a loop over it meets. One unknown value stands for all that are not known. */
  List<Value> elements(Value list) {
    boolean isFollowed = list.isList && flow.steps <= STEPS;
    return Stream.concat(
            list.members.values().stream().filter(any -> isFollowed).map(Value.Member::value),
            isFollowed && !list.isOpen ? Stream.empty() : Stream.of(list.read(null)))
        .toList();
  }

  /** The arguments may be changed, and each function may be called with anything. */
  private Value giveUp(Value callee, List<Value> arguments) {
    arguments.forEach(Value::open);
    flow.doubt++;
    Stream.concat(Stream.of(callee), arguments.stream())
        .filter(each -> each.isCallable() && escaped.add(each.node))
        .forEach(each -> enter(each, each.unknown(""), unknownArguments(each)));
    flow.doubt--;
    return callee.unknown("");
  }

  /** One more than it names, for a rest parameter and for {@code arguments}. */
  private static List<Value> unknownArguments(Value callee) {
    int count = callee.function().map(function -> Syntax.parameters(function).size()).orElse(DEPTH);
    return Stream.generate(() -> callee.unknown("")).limit(count + 1L).toList();
  }
}
