package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** A declared name, with all the declarations that merge into it. */
public final class Symbol {

  private final Checker checker;
  private final String reference;
  private final int flags;
  private final String escaped;
  private final List<String> handles;
  private final boolean hasParent;
  private final Answers answers = new Answers();
  private @Nullable Type type;
  private @Nullable Node declaration;
  private @Nullable List<String> files;

  /** The reply is not kept: it is several times the size of what is read from it. */
  Symbol(Checker checker, JsonNode json) {
    this.checker = checker;
    reference = Json.text(json.path("reference"));
    flags = json.path("flags").asInt();
    escaped = checker.shared(json.path("name").asText());
    handles =
        List.copyOf(
            Json.list(json.path("declarations"), handle -> checker.shared(handle.asText())));
    hasParent = json.hasNonNull("parent");
  }

  public String name() {

    return escaped.startsWith("___") ? escaped.substring(1) : escaped;
  }

  /**
   * False for symbol keys, {@code #private} names and the compiler's names for anonymous things.
   */
  public boolean hasPlainName() {

    return !escaped.startsWith("__") || escaped.startsWith("___");
  }

  /** Whether it has any of these {@link SymbolFlag} bits. */
  public boolean is(int anyOf) {
    return (flags & anyOf) != 0;
  }

  public boolean isOptional() {
    return is(SymbolFlag.OPTIONAL);
  }

  /** The same for this symbol in every program that shares its first declaration; may be empty. */
  public String identity() {
    return handles.isEmpty() ? "" : handles.get(0);
  }

  /** The files that declare it, known without loading their trees. */
  public List<String> declaringFiles() {
    if (files == null) {
      files = handles.stream().map(handle -> checker.shared(Program.pathOf(handle))).toList();
    }
    return files;
  }

  public List<Node> declarations() {
    return answers.get(
        "declarations", () -> handles.stream().map(checker.program()::node).toList());
  }

  public @Nullable Node declaration() {
    if (declaration == null && !identity().isEmpty()) {
      declaration = checker.program().node(identity());
    }
    return declaration;
  }

  /** Its type as a value. For an optional property that includes {@code undefined}. */
  public Type type() {
    if (type == null) {
      type = checker.type(ask("getTypeOfSymbol"));
    }
    return type;
  }

  /** The type that a class, an interface, an enum or an alias declares. */
  public Type declaredType() {
    return answers.get("declared", () -> checker.type(ask("getDeclaredTypeOfSymbol")));
  }

  /** Follows imports and exports to the symbol that they name. */
  public Symbol resolved() {
    return is(SymbolFlag.ALIAS) && !is(SymbolFlag.VALUE | SymbolFlag.TYPE | SymbolFlag.NAMESPACE)
        ? answers.get("resolved", () -> checker.symbol(ask("getAliasedSymbol")))
        : this;
  }

  /** The symbol that holds the declarations of every file, where several declare it. */
  public Symbol merged() {
    return answers.get("merged", () -> checker.symbol(ask("getMergedSymbol")));
  }

  /** The module, namespace, class or enum that it is a member of. */
  public @Nullable Symbol parent() {
    return hasParent
        ? answers.find("parent", () -> checker.symbolOrNull(ask("getParentOfSymbolForChecker")))
        : null;
  }

  /** What a module or a namespace exports, {@code export *} included. */
  public List<Symbol> exports() {
    return answers.get("exports", () -> Json.list(ask("getExportsOfModule"), checker::symbol));
  }

  /** What a module names with {@code export =}. */
  public @Nullable Symbol exportAssignment() {
    JsonNode own =
        Json.read(
            checker
                .program()
                .engine()
                .callForBytes("getExportsOfSymbol", ("{" + fields() + "}").getBytes(UTF_8)));
    return Json.list(own, checker::symbol).stream()
        .filter(symbol -> symbol.name().equals("export="))
        .findFirst()
        .orElse(null);
  }

  @Override
  public String toString() {
    return name();
  }

  String referenceText() {
    return reference;
  }

  Optional<Question> declaredTypeQuestion() {
    return answers.has("declared")
        ? Optional.empty()
        : Optional.of(new Question("getDeclaredTypeOfSymbol", fields()));
  }

  /** Read from the declaration's handle, so that no tree has to be loaded. */
  boolean isDeclaredAs(Kind kind) {
    String handle = identity();
    return handle.startsWith(kind.code() + ".#", handle.indexOf('.') + 1);
  }

  boolean knowsType() {
    return type != null;
  }

  void learnType(Type answer) {
    type = answer;
  }

  private JsonNode ask(String method) {
    return checker.ask(method, fields());
  }

  private String fields() {
    return "\"symbol\":" + reference;
  }
}
