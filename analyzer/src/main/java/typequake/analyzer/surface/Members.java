package typequake.analyzer.surface;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Lookahead;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;

/** The members of an object type that the walk follows. */
final class Members {
  private static final int MEMBERS_OF_SMALL_TYPE = 16;

  private final Unit unit;
  private final Places places;
  private final Use use;
  private final int depth;
  private @Nullable List<Symbol> declared;

  /** The depth counts the instances of generic types around the members. */
  Members(Unit unit, Places places, Use use, int depth) {
    this.unit = unit;
    this.places = places;
    this.use = use;
    this.depth = depth;
  }

  /** Asks about all of one level of the walk together, in a few round trips. */
  static void prefetch(List<Members> level) {
    level.stream()
        .filter(members -> !Types.hasOpenKeys(members.use.type()))
        .collect(groupingBy(members -> members.use.type().checker(), LinkedHashMap::new, toList()))
        .forEach(Members::prefetch);
  }

  private static void prefetch(Checker checker, List<Members> level) {
    Lookahead lookahead = checker.lookahead();
    List<Type> types = level.stream().map(members -> members.use.type()).toList();
    lookahead.properties(types.stream().map(Type::generic).toList());
    lookahead.members(types);
    Map<Type, List<Symbol>> declared = new LinkedHashMap<>();
    level.forEach(members -> declared.putIfAbsent(members.use.type(), members.declared()));
    lookahead.instances(declared);
    List<Symbol> values = new ArrayList<>();
    level.forEach(members -> values.addAll(members.properties()));
    checker.prefetchTypesOf(values);
    List<Signature> signatures =
        level.stream().flatMap(members -> members.signatures().stream()).toList();
    lookahead.signatures(signatures);
    signatures.forEach(signature -> values.addAll(signature.parameters()));
    lookahead.symbols(
        Stream.concat(values.stream().map(Symbol::type), signatures.stream().map(Signature::result))
            .filter(type -> type.is(TypeFlag.OBJECT))
            .toList());
  }

  Use use() {
    return use;
  }

  int depth() {
    return depth;
  }

  List<Symbol> properties() {
    return declared().stream().map(use.type()::instantiated).toList();
  }

  List<Signature> signatures() {
    return Arrays.stream(Signature.Sort.values())
        .flatMap(sort -> use.type().signatures(sort).stream())
        .filter(signature -> depth > 0 || unit.judged().contains(signature.declaringFile()))
        .filter(signature -> !Types.isHidden(signature.declaration()))
        .toList();
  }

  private List<Symbol> declared() {
    if (declared == null) {
      declared = selectProperties();
    }
    return declared;
  }

  private List<Symbol> selectProperties() {
    Type type = use.type();
    Symbol owner = type.symbol();
    // A consumer passes an instance of a class along; it does not write the methods.
    boolean skipsMethods =
        (use.isInput() && owner != null && owner.is(SymbolFlag.CLASS))
            || (depth > 0 && type.target().properties().size() > MEMBERS_OF_SMALL_TYPE);
    // What no type argument changes was visited with the generic declaration.
    boolean skipsUnchanged =
        depth > 0 && (!type.isMapped() || !type.checker().equals(unit.program().checker()));
    return type.declaredProperties().stream()
        .filter(
            property ->
                unit.judges(property)
                    || (depth > 0
                        && !type.isReference()
                        && (!type.isMapped() || property.declaringFiles().isEmpty())))
        .filter(
            property ->
                Types.isPublic(property) && !(skipsMethods && property.is(SymbolFlag.METHOD)))
        .filter(
            property ->
                !skipsUnchanged
                    || !unit.judges(property)
                    || property.declarations().stream().anyMatch(places::mentionsTypeParameter)
                    || isRemapped(type))
        .filter(
            property ->
                !type.isClassOrInterface() || owner == null || isDeclaredBy(owner, property))
        .toList();
  }

  private static boolean isRemapped(Type type) {
    return type.isMapped()
        && Types.present(type.mappedValue()).stream().anyMatch(value -> !value.is(TypeFlag.LOOKUP));
  }

  private static boolean isDeclaredBy(Symbol owner, Symbol property) {
    return property.declarations().stream()
        .anyMatch(
            member -> member.is(Kind.PARAMETER) || owner.declarations().contains(member.parent()));
  }
}
