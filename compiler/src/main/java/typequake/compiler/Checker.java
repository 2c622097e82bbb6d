package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/** Questions about what a program's declarations mean. Each is sent to the compiler once. */
public final class Checker {
  private final Program program;
  private final String requestStart;
  private final Lookahead lookahead = new Lookahead(this);
  private final Map<Integer, Type> types = new HashMap<>();
  private final Map<Long, Symbol> symbols = new HashMap<>();
  private final Map<Long, Signature> signatures = new HashMap<>();
  private final Map<String, Type> intrinsics = new HashMap<>();
  private final Map<Node, Type> typesAtNodes = new HashMap<>();
  private final Map<Node, Optional<Symbol>> symbolsAtNodes = new HashMap<>();
  private final Map<List<Type>, Boolean> assignability = new HashMap<>();
  private final Map<String, Optional<Symbol>> globals = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();

  Checker(Program program) {
    this.program = program;
    String about = program.about().toString();
    requestStart = about.substring(0, about.length() - 1) + ",";
  }

  public Lookahead lookahead() {
    return lookahead;
  }

  public Type undefinedType() {
    return intrinsic("getUndefinedType");
  }

  public Type stringType() {
    return intrinsic("getStringType");
  }

  public Type numberType() {
    return intrinsic("getNumberType");
  }

  public Type unknownType() {
    return intrinsic("getUnknownType");
  }

  public Type literal(String value) {
    return intrinsics.computeIfAbsent(
        '"' + value, key -> type(call("getStringLiteralType", about().put("value", value))));
  }

  public Type literal(double value) {
    return intrinsics.computeIfAbsent(
        Double.toString(value),
        key -> type(call("getNumberLiteralType", about().put("value", value))));
  }

  /** The type that a type node denotes, or that a declaration or an expression has. */
  public Type typeAt(Node node) {
    prefetchTypesAt(List.of(node));
    return requireNonNull(typesAtNodes.get(node));
  }

  public void prefetchTypesAt(Collection<Node> nodes) {
    List<Node> missing = nodes.stream().filter(node -> !typesAtNodes.containsKey(node)).toList();
    if (!missing.isEmpty()) {
      JsonNode replies = call("getTypeAtLocations", about().set("locations", handles(missing)));
      lookahead.constraints(replies);
      for (int i = 0; i < missing.size(); i++) {
        typesAtNodes.put(missing.get(i), type(replies.path(i)));
      }
    }
  }

  /** What a name declares or refers to; imports are not followed. */
  public @Nullable Symbol symbolAt(Node name) {
    prefetchSymbolsAt(List.of(name));
    return requireNonNull(symbolsAtNodes.get(name)).orElse(null);
  }

  public void prefetchSymbolsAt(Collection<Node> names) {
    List<Node> missing = names.stream().filter(node -> !symbolsAtNodes.containsKey(node)).toList();
    if (!missing.isEmpty()) {
      JsonNode replies = call("getSymbolsAtLocations", about().set("locations", handles(missing)));
      for (int i = 0; i < missing.size(); i++) {
        symbolsAtNodes.put(missing.get(i), Optional.ofNullable(symbolOrNull(replies.path(i))));
      }
    }
  }

  /** Learns the types of many symbols in one round trip. */
  public void prefetchTypesOf(Collection<Symbol> wanted) {
    List<Symbol> missing = wanted.stream().filter(symbol -> !symbol.knowsType()).toList();
    if (!missing.isEmpty()) {
      JsonNode replies =
          ask(
              "getTypesOfSymbols",
              missing.stream()
                  .map(Symbol::referenceText)
                  .collect(joining(",", "\"symbols\":[", "]")));
      lookahead.constraints(replies);
      for (int i = 0; i < missing.size(); i++) {
        missing.get(i).learnType(type(replies.path(i)));
      }
    }
  }

  /** The module that a file is; null for a script. */
  public @Nullable Symbol moduleOf(String path) {
    return symbolOrNull(call("getSymbolOfSourceFile", about().put("file", path)));
  }

  /** What a name means in a file that declares nothing. */
  public @Nullable Symbol global(String name, int meaning) {
    return globals
        .computeIfAbsent(
            meaning + " " + name,
            key ->
                Optional.ofNullable(
                    symbolOrNull(
                        call("resolveName", about().put("name", name).put("meaning", meaning)))))
        .orElse(null);
  }

  boolean isAssignable(Type source, Type target) {
    if (!source.checker().equals(target.checker())) {
      throw new IllegalArgumentException("types of two programs cannot be compared");
    }
    return source.equals(target)
        || assignability.computeIfAbsent(
            List.of(source, target),
            key ->
                ask(
                        "isTypeAssignableTo",
                        "\"source\":" + source.id() + ",\"target\":" + target.id())
                    .asBoolean());
  }

  Program program() {
    return program;
  }

  ObjectNode about() {
    return program.about();
  }

  JsonNode call(String method, ObjectNode parameters) {
    return program.engine().call(method, parameters);
  }

  JsonNode ask(String method, String key, long id) {
    return ask(method, '"' + key + "\":" + id);
  }

  /** The commonest requests are written as text, which costs far less than a tree. */
  JsonNode ask(String method, String fields) {
    JsonNode early = lookahead.take(method, fields);
    return early != null
        ? early
        : Json.read(program.engine().callForBytes(method, request(fields).getBytes(UTF_8)));
  }

  String request(String fields) {
    return requestStart + fields + "}";
  }

  Type type(JsonNode json) {
    if (Json.isAbsent(json)) {
      throw CompilerFailure.refused("a type", "no answer");
    }
    int id = json.path("id").asInt();
    Type type = types.get(id);
    if (type == null) {
      Type fresh = new Type(this, id, json);
      types.put(id, fresh);
      type = fresh.undistributed();
      types.put(id, type);
    }
    return type;
  }

  List<Type> types(JsonNode array) {
    lookahead.constraints(array);
    return Json.list(array, this::type);
  }

  /** One copy of a text that many replies repeat. */
  String shared(String text) {
    return texts.computeIfAbsent(text, key -> key);
  }

  @Nullable Type typeOrNull(JsonNode json) {
    return Json.isAbsent(json) ? null : type(json);
  }

  @Nullable Type knownType(int id) {
    return types.get(id);
  }

  Symbol symbol(JsonNode json) {
    long id = json.path("reference").path("id").asLong();
    return symbols.computeIfAbsent(id, key -> new Symbol(this, json));
  }

  @Nullable Symbol symbolOrNull(JsonNode json) {
    return Json.isAbsent(json) ? null : symbol(json);
  }

  @Nullable Symbol knownSymbol(long id) {
    return symbols.get(id);
  }

  Signature signature(JsonNode json) {
    return signatures.computeIfAbsent(
        json.path("id").asLong(), id -> new Signature(this, id, json));
  }

  private Type intrinsic(String method) {
    return intrinsics.computeIfAbsent(method, key -> type(call(method, about())));
  }

  private static ArrayNode handles(List<Node> nodes) {
    return Json.strings(nodes.stream().map(Node::handle).toList());
  }
}
