package typequake.compiler;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** A type as the checker resolved it. Within one program, one type is one object. */
public final class Type {
  private static final int CLASS = 1;
  private static final int INTERFACE = 1 << 1;
  private static final int REFERENCE = 1 << 2;
  private static final int MAPPED = 1 << 5;
  private static final int INSTANTIATED = 1 << 6;

  /** How one element of a tuple may be filled. */
  public enum Element {
    REQUIRED,
    OPTIONAL,
    REST,
    VARIADIC
  }

  /** What nearly every reply has. These become fields, and only a reply with more is kept. */
  private static final Set<String> COMMON =
      Set.of("id", "flags", "objectFlags", "isTupleType", "symbol", "aliasSymbol", "target");

  private static final long NONE = 0;

  private final Checker checker;
  private final int id;
  private final int flags;
  private final int objectFlags;
  private final boolean isTuple;
  private final long symbolId;
  private final long aliasId;
  private final int targetId;
  private final JsonNode json;
  private @Nullable Type target;
  private @Nullable Symbol symbol;
  private final Answers answers = new Answers();

  Type(Checker checker, int id, JsonNode json) {
    this.checker = checker;
    this.id = id;
    flags = json.path("flags").asInt();
    isTuple = json.path("isTupleType").asBoolean();
    objectFlags = is(TypeFlag.OBJECT) ? json.path("objectFlags").asInt() : 0;
    symbolId = json.path("symbol").path("id").asLong(NONE);
    aliasId = json.path("aliasSymbol").path("id").asLong(NONE);
    targetId = json.path("target").asInt();
    this.json = Json.without(json, COMMON);
  }

  public Checker checker() {
    return checker;
  }

  /** Whether it has any of these {@link TypeFlag} bits. */
  public boolean is(int anyOf) {
    return (flags & anyOf) != 0;
  }

  public boolean isClassOrInterface() {
    return (objectFlags & (CLASS | INTERFACE)) != 0;
  }

  /** Whether it is a class, an interface or a tuple with its type arguments. */
  public boolean isReference() {
    return (objectFlags & REFERENCE) != 0;
  }

  /** Whether it is a reference with arguments put in, and not the generic type itself. */
  public boolean isAppliedReference() {
    return isReference() && !target().equals(this);
  }

  /** The generic type of a reference; any other type itself. */
  public Type generic() {
    return isReference() ? target() : this;
  }

  public boolean isMapped() {
    return (objectFlags & MAPPED) != 0;
  }

  /** Whether it is a copy of a literal, function or mapped type with type arguments put in. */
  public boolean isInstantiated() {
    return (objectFlags & INSTANTIATED) != 0;
  }

  public boolean isTuple() {
    return isTuple;
  }

  public boolean isArray() {
    return isReference()
        && !isTuple()
        && (target().equals(this)
            ? answers.get("isArrayType", () -> ask("isArrayType", "type").asBoolean())
            : target().isArray());
  }

  public boolean isThis() {
    return json.path("isThisType").asBoolean();
  }

  /** Whether it stands in for a name that did not resolve. */
  public boolean isError() {
    return is(TypeFlag.ANY) && !json.path("intrinsicName").asText().equals("any");
  }

  /** The value of a literal type, without quotes. */
  public String value() {
    // The protocol leaves out a value that is zero.
    return json.path("value").asText(is(TypeFlag.NUMBER_LITERAL) ? "0" : "");
  }

  /** The fixed parts of a template; its holes are {@link #parts}. */
  public List<String> texts() {
    return Json.list(json.path("texts"), JsonNode::asText);
  }

  /** The members of a union or an intersection, or the holes of a template. */
  public List<Type> parts() {
    return is(TypeFlag.UNION | TypeFlag.INTERSECTION | TypeFlag.TEMPLATE)
        ? types("getTypesOfType", "objectId")
        : List.of();
  }

  /** The members of a union; any other type is its own only member. */
  public List<Type> members() {
    return is(TypeFlag.UNION) ? parts() : List.of(this);
  }

  /** The sides of an intersection; any other type is its own only side. */
  public List<Type> sides() {
    return is(TypeFlag.INTERSECTION) ? parts() : List.of(this);
  }

  public @Nullable Symbol symbol() {
    if (symbol == null) {
      symbol = symbolIn(symbolId, "getSymbolOfType");
    }
    return symbol;
  }

  public @Nullable Symbol aliasSymbol() {
    return symbolIn(aliasId, "getAliasSymbolOfType");
  }

  public List<Type> aliasArguments() {
    return typesIn("aliasTypeArguments", "getAliasTypeArgumentsOfType");
  }

  /** The generic type that this one instantiates, or the operand of {@code keyof}; else itself. */
  public Type target() {
    if (target == null) {
      target = targetId == NONE ? this : typeIn(targetId, "getTargetOfType");
    }
    return target;
  }

  /** For a union of keys, the {@code keyof} that it came from; else itself. */
  public Type origin() {
    return json.has("origin") ? typeIn("origin", "getOriginOfType") : this;
  }

  /** The arguments of a reference, which for a tuple are its elements. */
  public List<Type> typeArguments() {
    if (!isReference()) {
      return List.of();
    }
    // The compiler appends the type of `this` to the arguments of a base type.
    List<Type> all = types("getTypeArguments", "type");
    JsonNode generic = target().json;
    int count = generic.path(isTuple() ? "elementFlags" : "typeParameters").size();
    return all.subList(0, Math.min(count, all.size()));
  }

  /** The type parameters that a class or an interface itself declares. */
  public List<Type> typeParameters() {
    return typesIn("localTypeParameters", "getLocalTypeParametersOfType");
  }

  public List<Element> elements() {
    return Json.list(
        target().json.path("elementFlags"),
        bit -> Element.values()[Integer.numberOfTrailingZeros(bit.asInt())]);
  }

  public boolean isReadonlyTuple() {
    return target().json.path("readonly").asBoolean();
  }

  public List<Type> baseTypes() {
    return isClassOrInterface() ? types("getBaseTypes", "type") : List.of();
  }

  public List<Symbol> properties() {
    if (isFunctionOnly()) {
      return List.of();
    }
    return answers.get(
        "getPropertiesOfType",
        () -> Json.list(ask("getPropertiesOfType", "type"), checker::symbol));
  }

  /**
   * The properties of the generic type that this one instantiates. They have the same names and
   * declarations as its own, and are fetched once for all instances.
   */
  public List<Symbol> declaredProperties() {
    return generic().properties();
  }

  /** This type's own form of one of its {@link #declaredProperties}. */
  public Symbol instantiated(Symbol declared) {
    if (!isAppliedReference()) {
      return declared;
    }
    return answers.get(
        "." + declared.name(),
        () ->
            requireNonNullElse(
                checker.symbolOrNull(checker.ask("getPropertyOfType", propertyFields(declared))),
                declared));
  }

  /** Looks among {@link #properties}, so the members of {@code Object} are not found. */
  public @Nullable Symbol property(String name) {
    Map<String, Symbol> byName =
        answers.get(
            "propertiesByName",
            () -> {
              Map<String, Symbol> index = new HashMap<>();
              properties().forEach(property -> index.put(property.name(), property));
              return index;
            });
    return byName.get(name);
  }

  public List<IndexSignature> indexSignatures() {
    if (lacksIndexSignatures()) {
      return List.of();
    }
    return answers.get(
        "getIndexInfosOfType",
        () -> Json.list(ask("getIndexInfosOfType", "type"), this::indexSignature));
  }

  public List<Signature> signatures(Signature.Sort sort) {
    if (lacksSignatures(sort)) {
      return List.of();
    }
    return answers.get(
        sort.name(),
        () ->
            Json.list(
                checker.ask("getSignaturesOfType", signatureFields(sort)), checker::signature));
  }

  public boolean isAssignableTo(Type target) {
    return checker.isAssignable(this, target);
  }

  public Type nonNullable() {
    return is(TypeFlag.OBJECT) ? this : type("getNonNullableType", "objectId");
  }

  /** {@code never} for an intersection whose tags exclude each other. */
  public Type reduced() {
    return is(TypeFlag.UNION | TypeFlag.INTERSECTION) ? type("getReducedType", "objectId") : this;
  }

  /** What {@code await} gives. */
  public @Nullable Type awaited() {
    return optionalType("getAwaitedType", "type");
  }

  /** What follows {@code extends} in a type parameter. */
  public @Nullable Type constraint() {
    return optionalType("getConstraintOfTypeParameter", "objectId");
  }

  /** The constraint, followed until no type parameter is left at the top. */
  public @Nullable Type baseConstraint() {
    return optionalType("getBaseConstraintOfType", "type");
  }

  public @Nullable Type defaultType() {
    return optionalType("getDefaultFromTypeParameter", "objectId");
  }

  /** {@code M} in a deferred {@code M[K]}. */
  public Type objectType() {
    return typeIn("objectType", "getObjectTypeOfType");
  }

  /** {@code K} in a deferred {@code M[K]}. */
  public Type indexType() {
    return typeIn("indexType", "getIndexTypeOfType");
  }

  /** The type that a substitution narrows. */
  public Type substituted() {
    return typeIn("baseType", "getBaseTypeOfType");
  }

  public Type checkType() {
    return typeIn("checkType", "getCheckTypeOfType");
  }

  public Type extendsType() {
    return typeIn("extendsType", "getExtendsTypeOfType");
  }

  public Type trueType() {
    return type("getTrueTypeOfConditionalType", "objectId");
  }

  public Type falseType() {
    return type("getFalseTypeOfConditionalType", "objectId");
  }

  /** Where a deferred conditional type is written. */
  public Node conditionalNode() {
    return checker.program().node(json.path("conditionalRootNode").asText());
  }

  /** {@code Keys} in {@code [K in Keys]}. */
  public Type mappedKeys() {
    return type("getConstraintTypeOfMappedType", "objectId");
  }

  /** {@code K} in {@code [K in Keys]}. */
  public Type mappedParameter() {
    return type("getTypeParameterOfMappedType", "objectId");
  }

  public Type mappedValue() {
    return type("getTemplateTypeOfMappedType", "objectId");
  }

  /** Keeps a caller's own conclusion about this type for as long as the type lives. */
  public boolean remember(String question, Supplier<Boolean> conclude) {
    return answers.get("caller:" + question, conclude);
  }

  /** The compiler's own wording, for people. Its names may not be importable. */
  @Override
  public String toString() {
    return answers.get(
        "text", () -> checker.call("typeToString", checker.about().put("type", id)).asText());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type type && id == type.id && checker.equals(type.checker);
  }

  @Override
  public int hashCode() {
    return id;
  }

  /** Inside a conditional type that distributes, the compiler uses a copy of the parameter. */
  Type undistributed() {
    Type original = is(TypeFlag.TYPE_PARAMETER) && !isThis() ? constraint() : null;
    boolean isCopy =
        original != null && original.is(TypeFlag.TYPE_PARAMETER) && original.symbolId == symbolId;
    return original != null && isCopy ? original : this;
  }

  int id() {
    return id;
  }

  /** The type of a method or a plain function has call signatures, and nothing else to ask for. */
  private boolean isFunctionOnly() {
    Symbol symbol = is(TypeFlag.OBJECT) && !isReference() && !isMapped() ? symbol() : null;
    if (symbol == null || symbol.is(SymbolFlag.MODULE | SymbolFlag.CLASS)) {
      return false;
    }
    return symbol.is(SymbolFlag.METHOD) || symbol.isDeclaredAs(Kind.FUNCTION_TYPE);
  }

  /** Such an instance has no signature that its generic type lacks. */
  private boolean isInstanceWithoutOpenBase() {
    return isAppliedReference()
        && !isTuple()
        && answers.get(
            "closedBases",
            () ->
                target().baseTypes().stream()
                    .allMatch(
                        base ->
                            base.isReference()
                                ? base.target().equals(base) || base.isInstanceWithoutOpenBase()
                                : base.isClassOrInterface()));
  }

  private boolean lacksIndexSignatures() {
    return isFunctionOnly()
        || (isInstanceWithoutOpenBase() && target().indexSignatures().isEmpty());
  }

  private boolean lacksSignatures(Signature.Sort sort) {
    return (sort == Signature.Sort.CONSTRUCT && isFunctionOnly())
        || isMapped()
        || (isInstanceWithoutOpenBase() && target().signatures(sort).isEmpty());
  }

  void addSymbolQuestion(List<Question> questions) {
    if (symbolId != NONE && checker.knownSymbol(symbolId) == null) {
      addQuestion(questions, "getSymbolOfType", "objectId");
    }
  }

  void addOutlineQuestions(List<Question> questions) {
    addSymbolQuestion(questions);
    if (is(TypeFlag.UNION | TypeFlag.INTERSECTION)) {
      addQuestion(questions, "getTypesOfType", "objectId");
    }
    if (isReference()) {
      addQuestion(questions, "getTypeArguments", "type");
    }
    if (!json.path("aliasTypeArguments").isEmpty()) {
      addQuestion(questions, "getAliasTypeArgumentsOfType", "objectId");
    }
  }

  void addParameterQuestions(List<Question> questions) {
    addSymbolQuestion(questions);
    addQuestion(questions, "getDefaultFromTypeParameter", "objectId");
  }

  void addPropertiesQuestion(List<Question> questions) {
    if (!isFunctionOnly()) {
      addQuestion(questions, "getPropertiesOfType", "type");
    }
  }

  void addMemberQuestions(List<Question> questions) {
    if (!lacksIndexSignatures()) {
      addQuestion(questions, "getIndexInfosOfType", "type");
    }
    for (Signature.Sort sort : Signature.Sort.values()) {
      addSignaturesQuestion(sort, questions);
    }
    if (isClassOrInterface()) {
      addQuestion(questions, "getBaseTypes", "type");
    }
  }

  void addSignaturesQuestion(Signature.Sort sort, List<Question> questions) {
    if (!answers.has(sort.name()) && !lacksSignatures(sort)) {
      questions.add(new Question("getSignaturesOfType", signatureFields(sort)));
    }
  }

  void addInstanceQuestion(Symbol declared, List<Question> questions) {
    if (isAppliedReference() && !answers.has("." + declared.name())) {
      questions.add(new Question("getPropertyOfType", propertyFields(declared)));
    }
  }

  private void addQuestion(List<Question> questions, String method, String key) {
    if (!answers.has(method)) {
      questions.add(new Question(method, key, id));
    }
  }

  private String propertyFields(Symbol declared) {
    return "\"type\":" + id + ",\"name\":" + Json.text(TextNode.valueOf(declared.name()));
  }

  private String signatureFields(Signature.Sort sort) {
    return "\"type\":" + id + ",\"kind\":" + sort.code();
  }

  private IndexSignature indexSignature(JsonNode info) {
    String declaration = info.path("declaration").asText();
    return new IndexSignature(
        checker.type(info.path("keyType")),
        checker.type(info.path("valueType")),
        info.path("isReadonly").asBoolean(),
        declaration.isEmpty() ? null : checker.program().node(declaration));
  }

  private JsonNode ask(String method, String key) {
    return checker.ask(method, key, id);
  }

  private Type type(String method, String key) {
    return answers.get(method, () -> checker.type(ask(method, key)));
  }

  private @Nullable Type optionalType(String method, String key) {
    return answers.find(method, () -> checker.typeOrNull(ask(method, key)));
  }

  private List<Type> types(String method, String key) {
    return answers.get(method, () -> checker.types(ask(method, key)));
  }

  /** The first reply names related types by id, which often saves a request. */
  private Type typeIn(String field, String method) {
    return typeIn(json.path(field).asInt(), method);
  }

  private Type typeIn(int related, String method) {
    Type known = checker.knownType(related);
    return known == null ? type(method, "objectId") : known;
  }

  private List<Type> typesIn(String field, String method) {
    return json.path(field).isEmpty() ? List.of() : types(method, "objectId");
  }

  private @Nullable Symbol symbolIn(long related, String method) {
    if (related == NONE) {
      return null;
    }
    Symbol known = checker.knownSymbol(related);
    return known != null
        ? known
        : answers.find(method, () -> checker.symbolOrNull(ask(method, "objectId")));
  }
}
