package typequake.analyzer.surface;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** The members of an object type that the walk follows. */
final class Members {

  private final Unit unit;
  private final Places places;
  private final Use use;
  private final int depth;
  private final boolean isWhole;
  private boolean hasLeftOutMethods;
  private @Nullable List<Symbol> declared;

  /**
   * The depth counts the instances of generic types around the members.
   *
   * @param isWhole whether the methods of a large instance are followed too
   */
  Members(Places places, Use use, int depth, boolean isWhole) {
    this.isWhole = isWhole;
    unit = places.unit;
    this.places = places;
    this.use = use;
    this.depth = depth;
  }

  Use use() {
    return use;
  }

  int depth() {
    return depth;
  }

  boolean hasLeftOutMethods() {
    return hasLeftOutMethods;
  }

  List<Signature> signatures() {
    return Arrays.stream(Signature.Sort.values())
        .flatMap(sort -> use.type().signatures(sort).stream())
        .filter(signature -> depth > 0 || unit.judged().contains(signature.declaringFile()))
        .filter(signature -> !Types.isHidden(signature.declaration()))
        .toList();
  }

  /** As the generic type has them. */
  List<Symbol> declared() {
    if (declared == null) {
      declared = selectProperties();
    }
    return declared;
  }

  private List<Symbol> selectProperties() {
    Type type = use.type();
    Symbol owner = type.symbol();
    // A consumer passes an instance of a class along; it does not write the methods.
    boolean isPassedAlong = use.isInput() && owner != null && owner.is(SymbolFlag.CLASS);
    hasLeftOutMethods =
        !isPassedAlong
            && !isWhole
            && depth > 0
            && !Budget.INSTANCE_MEMBERS.allows(type.target().properties().size());
    boolean skipsMethods = isPassedAlong || hasLeftOutMethods;
    // What no type argument changes was visited with the generic declaration.
    boolean skipsUnchanged =
        depth > 0 && (!type.isMapped() || !type.checker().equals(unit.program().checker()));
    return (type.isClassOrInterface() ? type.ownProperties() : type.declaredProperties())
        .stream()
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
            .toList();
  }

  private static boolean isRemapped(Type type) {
    return type.isMapped()
        && Types.present(type.mappedValue()).stream().anyMatch(value -> !value.is(TypeFlag.LOOKUP));
  }
}
