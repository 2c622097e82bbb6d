package typequake.compiler;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Question.Reading;
import typequake.compiler.syntax.Node;

/** One way to call or construct a value. */
public final class Signature extends Subject {
  private static final int HAS_REST = 1;
  private static final int CONSTRUCT = 1 << 2;
  private static final int ABSTRACT = 1 << 3;

  private static final Question<List<Type>> TYPE_PARAMETERS =
      new Question<>("getTypeParametersOfSignature", "objectId", ReplyReader.TYPES);
  private static final Question<List<Symbol>> PARAMETERS =
      new Question<>("getParametersOfSignature", "objectId", Reading.of(Signature::readParameters));
  private static final Question<Symbol> THIS =
      new Question<>("getThisParameterOfSignature", "objectId", ReplyReader.SYMBOL);
  private static final Question<Type> RESULT =
      new Question<>("getReturnTypeOfSignature", "objectId", ReplyReader.TYPE);
  private static final Question<Type> ARGUMENT =
      new Question<>("getParameterType", "signature", ReplyReader.TYPE);
  private static final Question<Guard> GUARD =
      new Question<>(
          "getTypePredicateOfSignature",
          "signature",
          new Reading<>(
              Signature::readGuard,
              guard -> new Guard(guard.parameter(), guard.type().undistributed())));

  /** With or without {@code new}. */
  public enum Sort {
    CALL,
    CONSTRUCT
  }

  /**
   * The result {@code x is T}.
   *
   * @param parameter the position of {@code x}
   */
  public record Guard(int parameter, Type type) {}

  private final long id;
  private int flags;
  private int parameterCount;
  private String handle = "";
  private List<Integer> typeParameterIds = List.of();
  private boolean hasThis;
  private @Nullable List<Type> typeParameters;
  private @Nullable String file;
  private @Nullable Node declaration;

  Signature(long id, ReplyReader reply) throws IOException {
    super(reply.checker());
    this.id = id;
    for (String field = reply.nextField(); field != null; field = reply.nextField()) {
      switch (field) {
        case "flags" -> flags = reply.integer();
        case "declaration" -> handle = reply.text();
        case "typeParameters" -> typeParameterIds = reply.list(ReplyReader::integer);
        case "parameters" -> parameterCount = reply.list(ReplyReader::id).size();
        default -> {
          hasThis |= field.equals("thisParameter") && reply.isObject();
          reply.skip();
        }
      }
    }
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
    if (declaration == null && !handle.isEmpty()) {
      declaration = checker.program().node(handle);
    }
    return declaration;
  }

  /** The file of the declaration, or empty, known without loading its tree. */
  public String declaringFile() {
    if (file == null) {
      file = handle.isEmpty() ? "" : checker.program().pathOf(handle);
    }
    return file;
  }

  public List<Type> typeParameters() {
    if (typeParameters == null) {
      List<Type> known = Type.known(checker, typeParameterIds);
      typeParameters = known != null ? known : ask(TYPE_PARAMETERS).get();
    }
    return typeParameters;
  }

  /** Queues the question about its parameters. */
  public void prefetch() {
    if (parameterCount > 0) {
      ask(PARAMETERS);
    }
  }

  public int parameterCount() {
    return parameterCount;
  }

  /** The declared parameters, {@code this} left out. */
  public List<Symbol> parameters() {
    return parameterCount == 0 ? List.of() : ask(PARAMETERS).get();
  }

  /** The declared type of a parameter, which for a rest parameter is the whole list. */
  public Type parameterType(int index) {
    return parameters().get(index).type();
  }

  public @Nullable Symbol thisParameter() {
    return hasThis ? ask(THIS).orNull() : null;
  }

  /** What the argument at a position must be, with rest parameters spread out. */
  public Type argumentType(int position) {
    return checker.ask(ARGUMENT, id + ",\"index\":" + position).get();
  }

  public Type result() {
    return ask(RESULT).get();
  }

  public @Nullable Guard guard() {
    return ask(GUARD).orNull();
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  @Override
  String reference() {
    return Long.toString(id);
  }

  /** Also queues the questions about their types, which nearly every caller asks next. */
  private static List<Symbol> readParameters(ReplyReader reply) throws IOException {
    List<Symbol> parameters = reply.list(ReplyReader::symbol);
    reply.checker().prefetchTypesOf(parameters);
    return parameters;
  }

  private static @Nullable Guard readGuard(ReplyReader reply) throws IOException {
    Type type = null;
    int parameter = 0;
    for (String field = reply.isObject() ? reply.nextField() : null;
        field != null;
        field = reply.nextField()) {
      switch (field) {
        case "type" -> type = reply.type();
        case "parameterIndex" -> parameter = reply.integer();
        default -> reply.skip();
      }
    }
    return type == null ? null : new Guard(parameter, type);
  }
}
