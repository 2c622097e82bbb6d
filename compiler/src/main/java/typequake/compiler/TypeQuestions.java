package typequake.compiler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import typequake.compiler.Question.Reading;

/** The protocol's questions about a type. */
final class TypeQuestions {
  /** An index signature as it arrives, with the handle of its declaration. */
  record Index(Type key, Type value, boolean isReadonly, String handle) {}

  static final Question<Boolean> IS_ARRAY =
      new Question<>("isArrayType", "type", ReplyReader.TRUTH);
  static final Question<Boolean> ASSIGNABLE =
      new Question<>("isTypeAssignableTo", "source", ReplyReader.TRUTH);
  static final Question<String> TEXT = new Question<>("typeToString", "type", ReplyReader.TEXT);
  static final Question<Symbol> SYMBOL =
      new Question<>("getSymbolOfType", "objectId", ReplyReader.SYMBOL);
  static final Question<Symbol> ALIAS =
      new Question<>("getAliasSymbolOfType", "objectId", ReplyReader.SYMBOL);
  static final Question<Symbol> PROPERTY =
      new Question<>("getPropertyOfType", "type", ReplyReader.SYMBOL);
  static final Question<List<Symbol>> PROPERTIES =
      new Question<>("getPropertiesOfType", "type", ReplyReader.SYMBOLS);
  static final Question<List<Index>> INDEXES =
      new Question<>(
          "getIndexInfosOfType", "type", Reading.of(reply -> reply.list(TypeQuestions::readIndex)));
  static final Question<List<Signature>> CALLS = signatures(0);
  static final Question<List<Signature>> CONSTRUCTORS = signatures(1);
  static final Question<List<Type>> PARTS = types("getTypesOfType", "objectId");
  static final Question<List<Type>> ARGUMENTS = types("getTypeArguments", "type");
  static final Question<List<Type>> ALIAS_ARGUMENTS =
      types("getAliasTypeArgumentsOfType", "objectId");
  static final Question<List<Type>> PARAMETERS = types("getLocalTypeParametersOfType", "objectId");
  static final Question<List<Type>> BASES = types("getBaseTypes", "type");
  static final Question<Type> AWAITED = new Question<>("getAwaitedType", "type", ReplyReader.TYPE);
  static final Question<Type> BASE_CONSTRAINT =
      new Question<>("getBaseConstraintOfType", "type", ReplyReader.TYPE);
  static final Question<Type> CONSTRAINT =
      new Question<>("getConstraintOfTypeParameter", "objectId", Reading.of(ReplyReader::type));
  static final Question<Type> DEFAULT = type("getDefaultFromTypeParameter");
  static final Question<Type> TARGET = type("getTargetOfType");
  static final Question<Type> ORIGIN = type("getOriginOfType");
  static final Question<Type> NON_NULLABLE = type("getNonNullableType");
  static final Question<Type> REDUCED = type("getReducedType");
  static final Question<Type> OBJECT = type("getObjectTypeOfType");
  static final Question<Type> INDEX = type("getIndexTypeOfType");
  static final Question<Type> SUBSTITUTED = type("getBaseTypeOfType");
  static final Question<Type> CHECKED = type("getCheckTypeOfType");
  static final Question<Type> EXTENDED = type("getExtendsTypeOfType");
  static final Question<Type> IF_TRUE = type("getTrueTypeOfConditionalType");
  static final Question<Type> IF_FALSE = type("getFalseTypeOfConditionalType");
  static final Question<Type> MAPPED_KEYS = type("getConstraintTypeOfMappedType");
  static final Question<Type> MAPPED_PARAMETER = type("getTypeParameterOfMappedType");
  static final Question<Type> MAPPED_VALUE = type("getTemplateTypeOfMappedType");

  private TypeQuestions() {}

  private static Question<Type> type(String method) {
    return new Question<>(method, "objectId", ReplyReader.TYPE);
  }

  private static Question<List<Type>> types(String method, String key) {
    return new Question<>(method, key, ReplyReader.TYPES);
  }

  private static Question<List<Signature>> signatures(int kind) {
    Reading<List<Signature>> reading = Reading.of(reply -> reply.list(ReplyReader::signature));
    return new Question<>("getSignaturesOfType", "type", false, ",\"kind\":" + kind, reading);
  }

  private static Index readIndex(ReplyReader reply) throws IOException {
    Type key = null;
    Type value = null;
    boolean isReadonly = false;
    String handle = "";
    for (String field = reply.nextField(); field != null; field = reply.nextField()) {
      switch (field) {
        case "keyType" -> key = reply.type();
        case "valueType" -> value = reply.type();
        case "isReadonly" -> isReadonly = reply.truth();
        case "declaration" -> handle = reply.text();
        default -> reply.skip();
      }
    }
    return new Index(requireNonNull(key), requireNonNull(value), isReadonly, handle);
  }
}
