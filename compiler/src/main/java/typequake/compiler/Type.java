package typequake.compiler;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** A type as the checker resolved it. Within one program, one type is one object. */
public final class Type extends Subject {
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

  private final int id;
  private final TypeRecord told;

  private @Nullable Symbol symbol;
  private @Nullable List<IndexSignature> indexSignatures;
  private @Nullable Map<String, Symbol> propertiesByName;

  /** Questions with a second subject, by that subject, and conclusions, by their name. */
  private @Nullable Map<Object, Object> notes;

  Type(Checker checker, int id, TypeRecord told) {
    super(checker);
    this.id = id;
    this.told = told;
    if (mayBeCopy()) {
      ask(TypeQuestions.CONSTRAINT);
    }
  }

  public Checker checker() {
    return checker;
  }

  /** Whether it has any of these {@link TypeFlag} bits. */
  public boolean is(int anyOf) {
    return (told.flags & anyOf) != 0;
  }

  /** Whether each of its {@link #members} has one of these bits. */
  public boolean hasOnly(int anyOf) {
    return members().stream().allMatch(member -> member.is(anyOf));
  }

  public boolean isClassOrInterface() {
    return (told.objectFlags & (CLASS | INTERFACE)) != 0;
  }

  /** Whether it is a class, an interface or a tuple with its type arguments. */
  public boolean isReference() {
    return (told.objectFlags & REFERENCE) != 0;
  }

  /** Whether it is a reference with arguments put in, and not the generic type itself. */
  public boolean isAppliedReference() {
    return isReference() && told.target != 0 && told.target != id;
  }

  /** The generic type of a reference; any other type itself. */
  public Type generic() {
    return isReference() ? target() : this;
  }

  public boolean isMapped() {
    return (told.objectFlags & MAPPED) != 0;
  }

  /** Whether it is a copy of a literal, function or mapped type with type arguments put in. */
  public boolean isInstantiated() {
    return (told.objectFlags & INSTANTIATED) != 0;
  }

  public boolean isTuple() {
    return told.isTuple;
  }

  public boolean isArray() {
    return isReference()
        && !isTuple()
        && target().told.typeParameters.size() == 1
        && target().ask(TypeQuestions.IS_ARRAY).get();
  }

  public boolean isThis() {
    return told.isThis;
  }

  /** Whether it stands in for a name that did not resolve. */
  public boolean isError() {
    return is(TypeFlag.ANY) && !told.text.equals("any");
  }

  /** The value of a literal type, without quotes. */
  public String value() {
    // The protocol leaves out a value that is zero.
    return told.text.isEmpty() && is(TypeFlag.NUMBER_LITERAL)
        ? "0"
        : is(TypeFlag.LITERAL) ? told.text : "";
  }

  /** The fixed parts of a template; its holes are {@link #parts}. */
  public List<String> texts() {
    return told.texts;
  }

  /** The members of a union or an intersection, or the holes of a template. */
  public List<Type> parts() {
    return is(TypeFlag.UNION | TypeFlag.INTERSECTION | TypeFlag.TEMPLATE)
        ? ask(TypeQuestions.PARTS).get()
        : List.of();
  }

  /** Queues the question that {@link #members} asks. */
  public void prefetchMembersOfUnion() {
    if (is(TypeFlag.UNION)) {
      ask(TypeQuestions.PARTS);
    }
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
      symbol = related(told.symbol, TypeQuestions.SYMBOL);
    }
    return symbol;
  }

  /** Whether it has a symbol with a declaration in such a file. */
  public boolean isDeclaredIn(Predicate<String> files) {
    Symbol own = symbol();
    return own != null && own.isDeclaredIn(files);
  }

  /** Whether it has a symbol with any of these {@link SymbolFlag} bits. */
  public boolean isDeclaredAs(int anyOf) {
    Symbol own = symbol();
    return own != null && own.is(anyOf);
  }

  public @Nullable Symbol aliasSymbol() {
    return related(told.aliasSymbol, TypeQuestions.ALIAS);
  }

  public List<Type> aliasArguments() {
    return related(told.aliasArguments, TypeQuestions.ALIAS_ARGUMENTS);
  }

  /** The generic type that this one instantiates, or the operand of {@code keyof}; else itself. */
  public Type target() {
    return told.target == 0 ? this : related(told.target, TypeQuestions.TARGET);
  }

  /** For a union of keys, the {@code keyof} that it came from; else itself. */
  public Type origin() {
    return told.origin == 0 ? this : related(told.origin, TypeQuestions.ORIGIN);
  }

  /** The arguments of a reference, which for a tuple are its elements. */
  public List<Type> typeArguments() {
    if (!isReference()) {
      return List.of();
    }
    // The compiler appends the type of `this` to the arguments of a base type.
    int count = (isTuple() ? target().told.elementFlags : target().told.typeParameters).size();
    List<Type> all = count == 0 ? List.of() : ask(TypeQuestions.ARGUMENTS).get();
    return count < all.size() ? all.subList(0, count) : all;
  }

  /** The type parameters that a class or an interface itself declares. */
  public List<Type> typeParameters() {
    return related(told.localTypeParameters, TypeQuestions.PARAMETERS);
  }

  public List<Element> elements() {
    return target().told.elementFlags.stream()
        .map(bit -> Element.values()[Integer.numberOfTrailingZeros(bit)])
        .toList();
  }

  public boolean isReadonlyTuple() {
    return target().told.isReadonly;
  }

  public List<Type> baseTypes() {
    return isClassOrInterface() ? ask(TypeQuestions.BASES).get() : List.of();
  }

  public List<Symbol> properties() {
    return isFunctionOnly() ? List.of() : ask(TypeQuestions.PROPERTIES).get();
  }

  /**
   * The properties that a class or an interface does not inherit; all of any other type. The
   * inherited ones can be hundreds, and the compiler would repeat them for each subtype.
   */
  public List<Symbol> ownProperties() {
    Symbol owner = baseTypes().isEmpty() ? null : symbol();
    if (owner == null) {
      return properties();
    }
    List<Symbol> members = owner.members();
    // Only the checker knows the name behind a computed key.
    if (owner.declarations().size() > 1 || owner.declarations().get(0).hasComputedMember()) {
      return properties().stream()
          .filter(
              property ->
                  property.declarations().stream()
                      .anyMatch(
                          member ->
                              member.is(Kind.PARAMETER)
                                  || owner.declarations().contains(member.parent())))
          .toList();
    }
    return members.stream()
        .filter(member -> member.is(SymbolFlag.PROPERTY | SymbolFlag.METHOD | SymbolFlag.ACCESSOR))
        .toList();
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
    return isAppliedReference() ? requireNonNullElse(lookUp(declared.name()), declared) : declared;
  }

  /** Looks among {@link #properties}, so the members of {@code Object} are not found. */
  public @Nullable Symbol property(String name) {
    if (propertiesByName == null) {
      Map<String, Symbol> index = new HashMap<>();
      properties().forEach(property -> index.put(property.name(), property));
      propertiesByName = index;
    }
    return propertiesByName.get(name);
  }

  /** Asks for one property alone, where the others are not needed. */
  public @Nullable Symbol lookUp(String name) {
    Supplier<String> fields = () -> ",\"name\":" + Wire.quote(name);
    return isFunctionOnly() ? null : ask(TypeQuestions.PROPERTY, List.of(name), fields).orNull();
  }

  public List<IndexSignature> indexSignatures() {
    if (indexSignatures == null) {
      boolean hasNone =
          isFunctionOnly() || (isInstanceWithoutOpenBase() && target().indexSignatures().isEmpty());
      List<TypeQuestions.Index> found = hasNone ? List.of() : ask(TypeQuestions.INDEXES).get();
      indexSignatures =
          found.isEmpty() ? List.of() : found.stream().map(this::indexSignature).toList();
    }
    return indexSignatures;
  }

  public List<Signature> signatures(Signature.Sort sort) {
    Question<List<Signature>> question =
        sort == Signature.Sort.CALL ? TypeQuestions.CALLS : TypeQuestions.CONSTRUCTORS;
    boolean hasNone =
        asked(question) == null
            && ((sort == Signature.Sort.CONSTRUCT && isFunctionOnly())
                || isMapped()
                || (isInstanceWithoutOpenBase() && target().signatures(sort).isEmpty()));
    return hasNone ? List.of() : ask(question).get();
  }

  /** Queues the questions about its members that always need the compiler. */
  public void prefetchMembers() {
    if (isClassOrInterface()) {
      ask(TypeQuestions.BASES);
    }
    if (!isAppliedReference() && !isFunctionOnly()) {
      ask(TypeQuestions.INDEXES);
      if (!isMapped()) {
        ask(TypeQuestions.CONSTRUCTORS);
      }
    }
    if (!isAppliedReference() && !isMapped()) {
      ask(TypeQuestions.CALLS);
    }
  }

  public boolean isAssignableTo(Type target) {
    if (!checker.equals(target.checker)) {
      throw new IllegalArgumentException("types of two programs cannot be compared");
    }
    if (equals(target) || target.is(TypeFlag.TOP)) {
      return true;
    }
    // Overloads on event names would ask this for every pair.
    if (isPlainString() && (target.isPlainString() || target.is(TypeFlag.STRING))) {
      return target.is(TypeFlag.STRING) || value().equals(target.value());
    }
    return ask(TypeQuestions.ASSIGNABLE, target, () -> ",\"target\":" + target.id).get();
  }

  public Type nonNullable() {
    return is(TypeFlag.OBJECT) ? this : ask(TypeQuestions.NON_NULLABLE).get();
  }

  /** {@code never} for an intersection whose tags exclude each other. */
  public Type reduced() {
    return is(TypeFlag.UNION | TypeFlag.INTERSECTION) ? ask(TypeQuestions.REDUCED).get() : this;
  }

  /** What {@code await} gives. */
  public @Nullable Type awaited() {
    return ask(TypeQuestions.AWAITED).orNull();
  }

  /** What follows {@code extends} in a type parameter. */
  public @Nullable Type constraint() {
    Type constraint = ask(TypeQuestions.CONSTRAINT).orNull();
    return constraint == null ? null : constraint.undistributed();
  }

  /** The constraint, followed until no type parameter is left at the top. */
  public @Nullable Type baseConstraint() {
    return ask(TypeQuestions.BASE_CONSTRAINT).orNull();
  }

  public @Nullable Type defaultType() {
    return ask(TypeQuestions.DEFAULT).orNull();
  }

  /** {@code M} in a deferred {@code M[K]}. */
  public Type objectType() {
    return related(told.objectType, TypeQuestions.OBJECT);
  }

  /** {@code K} in a deferred {@code M[K]}. */
  public Type indexType() {
    return related(told.indexType, TypeQuestions.INDEX);
  }

  /** The type that a substitution narrows. */
  public Type substituted() {
    return related(told.baseType, TypeQuestions.SUBSTITUTED);
  }

  public Type checkType() {
    return related(told.checkType, TypeQuestions.CHECKED);
  }

  public Type extendsType() {
    return related(told.extendsType, TypeQuestions.EXTENDED);
  }

  public Type trueType() {
    return ask(TypeQuestions.IF_TRUE).get();
  }

  public Type falseType() {
    return ask(TypeQuestions.IF_FALSE).get();
  }

  /** Where a deferred conditional type is written. */
  public Node conditionalNode() {
    return checker.program().node(told.text);
  }

  /** {@code Keys} in {@code [K in Keys]}. */
  public Type mappedKeys() {
    return ask(TypeQuestions.MAPPED_KEYS).get();
  }

  /** {@code K} in {@code [K in Keys]}. */
  public Type mappedParameter() {
    return ask(TypeQuestions.MAPPED_PARAMETER).get();
  }

  public Type mappedValue() {
    return ask(TypeQuestions.MAPPED_VALUE).get();
  }

  /** Keeps a caller's own conclusion about this type for as long as the type lives. */
  public boolean remember(String question, Supplier<Boolean> conclude) {
    return note(question, conclude);
  }

  /** The compiler's own wording, for people. It may be cut short, and its names not importable. */
  @Override
  public String toString() {
    return is(TypeFlag.PRIMITIVE | TypeFlag.UNKNOWN | TypeFlag.NEVER)
            && !is(TypeFlag.LITERAL)
            && !told.text.isEmpty()
        ? told.text
        : ask(TypeQuestions.TEXT).get();
  }

  /** The compiler's wording, never cut short. */
  public String fullText() {
    return checker.ask(TypeQuestions.TEXT, id + ",\"flags\":1").get();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type type && id == type.id && checker.equals(type.checker);
  }

  @Override
  public int hashCode() {
    return id;
  }

  int id() {
    return id;
  }

  /** Whether it is a string literal, and no member of an enum. */
  private boolean isPlainString() {
    return told.flags == TypeFlag.STRING_LITERAL;
  }

  /** A question with a second subject, which the key stands for and the fields name. */
  private <A> Asked<A> ask(Question<A> question, Object key, Supplier<String> fields) {
    return note(key, () -> new Asked<>(checker, question, id + fields.get()));
  }

  /** Inside a conditional type that distributes, the compiler uses a copy of the parameter. */
  Type undistributed() {
    Type original = mayBeCopy() ? ask(TypeQuestions.CONSTRAINT).orNull() : null;
    return original != null
            && original.is(TypeFlag.TYPE_PARAMETER)
            && original.told.symbol == told.symbol
        ? original.undistributed()
        : this;
  }

  static List<Type> undistributed(List<Type> types) {
    for (int at = 0; at < types.size(); at++) {
      if (!types.get(at).undistributed().equals(types.get(at))) {
        return types.stream().map(Type::undistributed).toList();
      }
    }
    return types;
  }

  /** The types with these ids, if every one has been met. That often saves a question. */
  static @Nullable List<Type> known(Checker checker, List<Integer> ids) {
    if (ids.isEmpty()) {
      return List.of();
    }
    List<Type> types = new ArrayList<>(ids.size());
    for (int id : ids) {
      Type type = checker.knownType(id);
      if (type == null) {
        return null;
      }
      types.add(type.undistributed());
    }
    return types;
  }

  private boolean mayBeCopy() {
    return is(TypeFlag.TYPE_PARAMETER) && !isThis();
  }

  /** The type of a method or a plain function has call signatures, and nothing else to ask for. */
  private boolean isFunctionOnly() {
    Symbol own = is(TypeFlag.OBJECT) && !isReference() && !isMapped() ? symbol() : null;
    if (own == null || own.is(SymbolFlag.MODULE | SymbolFlag.CLASS)) {
      return false;
    }
    return own.is(SymbolFlag.METHOD) || own.isDeclaredAs(Kind.FUNCTION_TYPE);
  }

  /** Such an instance has no signature that its generic type lacks. */
  private boolean isInstanceWithoutOpenBase() {
    return isAppliedReference()
        && !isTuple()
        && target().remember("closed bases", target()::hasClosedBases);
  }

  private boolean hasClosedBases() {
    return baseTypes().stream()
        .allMatch(
            base ->
                base.isReference()
                    ? !base.isAppliedReference() || base.isInstanceWithoutOpenBase()
                    : base.isClassOrInterface());
  }

  private IndexSignature indexSignature(TypeQuestions.Index index) {
    return new IndexSignature(
        index.key().undistributed(),
        index.value().undistributed(),
        index.isReadonly(),
        index.handle().isEmpty() ? null : checker.program().node(index.handle()));
  }

  @Override
  String reference() {
    return Integer.toString(id);
  }

  /** A key must always stand for the same class of value. */
  @SuppressWarnings("unchecked")
  private <T> T note(Object key, Supplier<T> make) {
    if (notes == null) {
      notes = new HashMap<>(4);
    }
    Object known = notes.get(key);
    if (known == null) {
      known = make.get();
      notes.put(key, known);
    }
    return (T) known;
  }

  private Type related(int other, Question<Type> question) {
    Type known = checker.knownType(other);
    return known == null ? ask(question).get() : known.undistributed();
  }

  private List<Type> related(List<Integer> others, Question<List<Type>> question) {
    List<Type> known = known(checker, others);
    return known == null ? ask(question).get() : known;
  }

  private @Nullable Symbol related(long other, Question<Symbol> question) {
    Symbol known = other == 0 ? null : checker.symbols.get(other);
    return other == 0 || known != null ? known : ask(question).orNull();
  }
}
