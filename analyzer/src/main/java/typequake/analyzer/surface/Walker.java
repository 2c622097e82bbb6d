package typequake.analyzer.surface;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import typequake.analyzer.Budget;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/**
 * Visits every type that consumers can reach, nearest first. A generic declaration is visited in
 * full, and its instances only where their arguments change something.
 */
final class Walker {
  private final Unit unit;
  private final Checker checker;
  private final Places places;
  private final PublicApi names;
  private final Roots roots;
  private final Visits visits;
  private final PlainSyntax plain;
  private final InstanceBudget budget = new InstanceBudget();
  private final List<Use> shut = new ArrayList<>();
  private final Set<Node> reachedInInstances = new HashSet<>();
  private int expanded;

  Walker(Places places, PublicApi names, Predicate<Node> isSought) {
    unit = places.unit;
    this.places = places;
    this.names = names;
    checker = unit.program().checker();
    roots = new Roots(places);
    visits = new Visits(checker);
    plain = new PlainSyntax(places, visits, isSought);
  }

  List<Use> uses() {
    return visits.uses();
  }

  /** Values come first, since their positions decide which named types are left as free. */
  void walkRoots() {
    int values = SymbolFlag.VARIABLE | SymbolFlag.FUNCTION | SymbolFlag.CLASS | SymbolFlag.PROPERTY;
    usesOf(values, root -> roots.value(root, Position.OUTPUT)).forEach(visits::add);
    usesOf(SymbolFlag.CLASS, root -> roots.type(root, Position.OUTPUT)).forEach(visits::add);
    drain();
    int types = SymbolFlag.CLASS | SymbolFlag.INTERFACE | SymbolFlag.TYPE_ALIAS;
    // The uses that would tell a type's position lie outside a focus.
    if (unit.hasFocus()) {
      usesOf(types, root -> roots.type(root, Position.INPUT)).forEach(visits::add);
      usesOf(types, root -> roots.type(root, Position.OUTPUT)).forEach(visits::add);
      usesOf(SymbolFlag.VARIABLE, root -> roots.value(root, Position.INPUT)).forEach(visits::add);
      drain();
    }
    usesOf(
            types,
            root ->
                places.outline.isMentioned(root.symbol().name())
                    ? Optional.empty()
                    : roots.type(root, Position.FREE))
        .forEach(this::addFree);
    drain();
    for (Use use : usesOf(types, root -> roots.type(root, Position.FREE))) {
      addFree(use);
      drain();
    }
    reachArguments();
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

  private List<Use> usesOf(int flags, Function<PublicApi.Root, Optional<Use>> make) {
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

  /**
   * A declaration may be reachable only as a type argument of instances that the budget left shut.
   * Such instances are opened, nearest first, until the declaration is reached.
   */
  private void reachArguments() {
    Map<Node, Deque<Use>> ways = new LinkedHashMap<>();
    Map<Node, Integer> tries = new HashMap<>();
    Set<Use> opened = new HashSet<>();
    while (true) {
      List<List<Node>> arguments = checker.mapInWaves(shut, places::argumentsOf);
      for (int at = 0; at < shut.size(); at++) {
        for (Node argument : arguments.get(at)) {
          ways.computeIfAbsent(argument, key -> new ArrayDeque<>()).add(shut.get(at));
        }
      }
      shut.clear();
      ways.keySet().removeIf(node -> visits.hasReached(node) || reachedInInstances.contains(node));
      ways.values().removeIf(Deque::isEmpty);
      if (ways.isEmpty()) {
        return;
      }
      List<Use> next = new ArrayList<>();
      ways.forEach(
          (declaration, instances) -> {
            Cuts.at(declaration);
            if (Budget.INSTANCES_FOR_A_DECLARATION.allows(
                tries.merge(declaration, 1, Integer::sum))) {
              next.add(instances.remove());
            } else {
              instances.clear();
            }
          });
      expand(next.stream().filter(opened::add).toList(), true);
      drain();
    }
  }

  private void drain() {
    while (expanded < uses().size()) {
      List<Use> level = List.copyOf(uses().subList(expanded, uses().size()));
      expanded = uses().size();
      level.stream().filter(use -> !isInReach(use)).forEach(shut::add);
      expand(level.stream().filter(Walker::isInReach).toList(), false);
    }
  }

  /** The compiler is asked about a whole level at once. What has an order happens between waves. */
  private void expand(List<Use> level, boolean isPastBudget) {
    List<Optional<InstanceBudget.Charge>> prices = checker.mapInWaves(level, this::price);
    List<Expansion> expansions = new ArrayList<>();
    List<Members> opened = new ArrayList<>();
    for (int at = 0; at < level.size(); at++) {
      Use use = level.get(at);
      Cuts.at(use.place());
      boolean isInstance = isInstance(use);
      Optional<InstanceBudget.Charge> price = prices.get(at);
      Members members = null;
      if (price.isPresent() && isInstance && !isPastBudget && !budget.pays(use, price.get())) {
        shut.add(use);
      } else {
        Optional.ofNullable(use.origin()).ifPresent(reachedInInstances::add);
        if (price.isPresent()) {
          members =
              new Members(places, use, isInstance ? use.instanceDepth() + 1 : 0, isPastBudget);
          opened.add(members);
        }
      }
      expansions.add(new Expansion(plain, names, use, isInstance, members));
    }
    List<Supplier<Optional<Use>>> steps = new ArrayList<>();
    checker.mapInWaves(expansions, Expansion::steps).forEach(steps::addAll);
    checker.mapInWaves(steps, Supplier::get).forEach(reached -> reached.ifPresent(visits::add));
    opened.stream().filter(Members::hasLeftOutMethods).map(Members::use).forEach(shut::add);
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
