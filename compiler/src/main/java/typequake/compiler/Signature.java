package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/** One way to call or construct a value. */
public final class Signature {
  private static final int HAS_REST = 1;
  private static final int CONSTRUCT = 1 << 2;
  private static final int ABSTRACT = 1 << 3;

  /** With or without {@code new}. */
  public enum Sort {
    CALL(0),
    CONSTRUCT(1);

    private final int code;

    Sort(int code) {
      this.code = code;
    }

    int code() {
      return code;
    }
  }

  /**
   * The result {@code x is T}.
   *
   * @param parameter the position of {@code x}
   */
  public record Guard(int parameter, Type type) {}

  private final Checker checker;
  private final long id;
  private final int flags;
  private final int parameterCount;
  private final String handle;
  private final boolean isGeneric;
  private final boolean hasThis;
  private boolean areTyped;
  private final Answers answers = new Answers();

  Signature(Checker checker, long id, JsonNode json) {
    this.checker = checker;
    this.id = id;
    handle = checker.shared(json.path("declaration").asText());
    isGeneric = !json.path("typeParameters").isEmpty();
    hasThis = json.hasNonNull("thisParameter");
    flags = json.path("flags").asInt();
    parameterCount = json.path("parameters").size();
  }

  public Sort sort() {
    return has(CONSTRUCT) ? Sort.CONSTRUCT : Sort.CALL;
  }

  public boolean hasRest() {
    return has(HAS_REST);
  }

  public boolean isAbstract() {
    return has(ABSTRACT);
  }

  /** Null for the constructor that a class gets when it declares none. */
  public @Nullable Node declaration() {
    return handle.isEmpty() ? null : checker.program().node(handle);
  }

  /** The file of the declaration, or empty, known without loading its tree. */
  public String declaringFile() {
    return handle.isEmpty() ? "" : Program.pathOf(handle);
  }

  public List<Type> typeParameters() {
    return !isGeneric
        ? List.of()
        : answers.get(
            "typeParameters", () -> checker.types(ask("getTypeParametersOfSignature", "objectId")));
  }

  public int parameterCount() {
    return parameterCount;
  }

  /** The declared parameters, {@code this} left out. */
  public List<Symbol> parameters() {
    List<Symbol> parameters = untypedParameters();
    if (!areTyped) {
      checker.prefetchTypesOf(parameters);
      areTyped = true;
    }
    return parameters;
  }

  public @Nullable Symbol thisParameter() {
    return hasThis
        ? answers.find(
            "this", () -> checker.symbolOrNull(ask("getThisParameterOfSignature", "objectId")))
        : null;
  }

  /** What the argument at a position must be, with rest parameters spread out. */
  public Type argumentType(int position) {
    return answers.get(
        "argument" + position,
        () ->
            checker.type(
                checker.call(
                    "getParameterType",
                    checker.about().put("signature", id).put("index", position))));
  }

  public Type result() {
    return answers.get("result", () -> checker.type(ask("getReturnTypeOfSignature", "objectId")));
  }

  public @Nullable Guard guard() {
    return answers.find(
        "guard",
        () -> {
          JsonNode predicate = ask("getTypePredicateOfSignature", "signature");
          Type type = checker.typeOrNull(predicate.path("type"));
          return type == null ? null : new Guard(predicate.path("parameterIndex").asInt(), type);
        });
  }

  List<Symbol> untypedParameters() {
    return parameterCount == 0
        ? List.of()
        : answers.get(
            "parameters",
            () -> Json.list(ask("getParametersOfSignature", "objectId"), checker::symbol));
  }

  void addQuestions(List<Question> questions) {
    if (parameterCount > 0 && !answers.has("parameters")) {
      questions.add(new Question("getParametersOfSignature", "objectId", id));
    }
    if (isGeneric && !answers.has("typeParameters")) {
      questions.add(new Question("getTypeParametersOfSignature", "objectId", id));
    }
    if (!answers.has("result")) {
      questions.add(new Question("getReturnTypeOfSignature", "objectId", id));
    }
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private JsonNode ask(String method, String key) {
    return checker.ask(method, key, id);
  }
}
