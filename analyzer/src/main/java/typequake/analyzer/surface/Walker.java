package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import typequake.analyzer.Budget;
import typequake.analyzer.internal.Cuts;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * Visits every type that consumers can reach, nearest first. A generic declaration is visited in
 * full, and its instances only where their arguments change something.
 */
final class Walker {
  private final Unit unit;
  private final Checker checker;
  private final Places places;
  private final Names names;
  private final Roots roots;
  private final Visits visits;
  private final InstanceBudget budget = new InstanceBudget();
  private int expanded;

  Walker(Unit unit, Places places, Names names) {
    this.unit = unit;
    this.places = places;
    this.names = names;
    checker = unit.program().checker();
    roots = new Roots(unit, places);
    visits = new Visits(checker);
  }

  List<Use> uses() {
    return visits.uses();
  }

  /** Values come first, since their positions decide which named types are left as free. */
  void walkRoots() {
    int values = SymbolFlag.VARIABLE | SymbolFlag.FUNCTION | SymbolFlag.CLASS | SymbolFlag.PROPERTY;
    usesOf(values, roots::value).forEach(visits::add);
    usesOf(SymbolFlag.CLASS, root -> roots.type(root, Position.OUTPUT)).forEach(visits::add);
    drain();
    int types = SymbolFlag.CLASS | SymbolFlag.INTERFACE | SymbolFlag.TYPE_ALIAS;
    usesOf(
            types,
            root ->
                places.isMentioned(root.symbol().name())
                    ? Optional.empty()
                    : roots.type(root, Position.FREE))
        .forEach(this::addFree);
    drain();
    for (Use use : usesOf(types, root -> roots.type(root, Position.FREE))) {
      addFree(use);
      drain();
    }
  }

  /** Goes on from a use whose type parameters took their defaults. */
  void walkDefaults(Use generic, Type filled) {
    visits.add(
        new Use(
            filled,
            generic.position(),
            generic,
            new Step.Defaults(),
            new Places.Site(generic.place(), null),
            1));
    drain();
  }

  private List<Use> usesOf(int flags, Function<Names.Root, Optional<Use>> make) {
    return checker
        .mapInWaves(names.roots().stream().filter(root -> root.symbol().is(flags)).toList(), make)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private void addFree(Use use) {
    if (!visits.hasReached(use.place())) {
      visits.add(use);
    }
  }

  /** The compiler is asked about a whole level at once. What has an order happens between waves. */
  private void drain() {
    while (expanded < uses().size()) {
      List<Use> level =
          uses().subList(expanded, uses().size()).stream().filter(Walker::isInReach).toList();
      expanded = uses().size();
      List<Optional<InstanceBudget.Charge>> prices = checker.mapInWaves(level, this::price);
      List<Expansion> expansions = new ArrayList<>();
      for (int at = 0; at < level.size(); at++) {
        Use use = level.get(at);
        Cuts.at(use.place());
        boolean isInstance = isInstance(use);
        boolean opens = prices.get(at).filter(budget::pays).isPresent();
        expansions.add(
            new Expansion(
                unit,
                places,
                names,
                use,
                isInstance,
                opens
                    ? new Members(unit, places, use, isInstance ? use.instanceDepth() + 1 : 0)
                    : null));
      }
      List<Supplier<Optional<Use>>> steps = new ArrayList<>();
      checker.mapInWaves(expansions, Expansion::steps).forEach(steps::addAll);
      checker.mapInWaves(steps, Supplier::get).forEach(reached -> reached.ifPresent(visits::add));
    }
  }

  private static boolean isInReach(Use use) {
    Cuts.at(use.place());
    return Budget.ROUTE_DEPTH.allows(use.steps() + 1L);
  }

  /** Empty unless it is an object type of the package, whose members are followed. */
  private Optional<InstanceBudget.Charge> price(Use use) {
    Type type = use.type();
    if (!type.is(TypeFlag.OBJECT)) {
      return Optional.empty();
    }
    Cuts.at(use.place());
    boolean isInstance = isInstance(use);
    if (!isOwn(type) && (!isInstance || type.isReference())) {
      return Optional.empty();
    }
    return isInstance ? InstanceBudget.price(use) : Optional.of(InstanceBudget.Charge.NONE);
  }

  private boolean isOwn(Type type) {
    Symbol symbol = type.symbol();
    return symbol != null && unit.judges(symbol) && !Types.isList(type);
  }

  private boolean isInstance(Use use) {
    Type type = use.type();
    return Places.isInstance(type)
        && !(use.step() instanceof Step.Named
            && type.aliasSymbol() != null
            && isOwn(type)
            && !type.isMapped()
            && use.origin() == null);
  }
}
