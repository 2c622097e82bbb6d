package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Gap;

/** All that consumers can reach in one unit of a package. */
public final class Surface {
  private final Unit unit;
  private final List<Entry> otherEntries;
  private final Consumer<Surface> completion;
  private final Predicate<Node> isSought;
  private final boolean wantsNotes;
  private final Cuts cuts = new Cuts();
  private final Map<Object, Object> shared = new HashMap<>();
  private @Nullable Outline outline;
  private @Nullable PublicApi names;
  private @Nullable Walker walker;
  private @Nullable RuntimeException walkFailure;
  private final Map<Type, Use> nearest = new HashMap<>();
  private final Map<Node, List<Use>> byPlace = new HashMap<>();
  private final Set<Type> handedOut = new HashSet<>();
  private @Nullable Set<String> offered;
  private int indexed;

  /**
   * The types are walked when a use is first needed.
   *
   * @param otherEntries give names to what this unit only augments
   * @param completion may then add more uses
   * @param isSought knows the declarations that are walked even if they are {@linkplain PlainSyntax
   *     plain}
   */
  public Surface(
      Unit unit,
      List<Entry> otherEntries,
      Consumer<Surface> completion,
      Predicate<Node> isSought,
      boolean wantsNotes) {
    this.isSought = isSought;
    this.wantsNotes = wantsNotes;
    this.unit = unit;
    this.otherEntries = otherEntries;
    this.completion = completion;
  }

  public Unit unit() {
    return unit;
  }

  public Checker checker() {
    return unit.program().checker();
  }

  public PublicApi names() {
    if (names == null) {
      names = checker().outsideWaves(() -> new PublicApi(unit, otherEntries));
    }
    return names;
  }

  public List<Use> uses() {
    return Collections.unmodifiableList(walker().uses());
  }

  /** The uses that pass a test, which runs {@link Checker#inWaves}. */
  public List<Use> uses(Predicate<Use> test) {
    Cuts ledger = Cuts.current();
    return checker()
        .filterInWaves(
            uses(),
            use -> {
              ledger.moveTo(use.place());
              return test.test(use);
            });
  }

  /** Of those, the first of each type. */
  public List<Use> firstUses(Predicate<Use> test) {
    Set<Type> seen = new HashSet<>();
    return uses(test).stream().filter(use -> seen.add(use.type())).toList();
  }

  /** Whether an entry that is meant for users loads it. */
  public boolean isOffered(Node place) {
    if (offered == null) {
      offered =
          unit.entries().stream()
              .filter(entry -> !Internals.hasModule(entry.specifier(), unit.workspace()))
              .flatMap(entry -> unit.filesOf(entry).stream())
              .collect(Collectors.toSet());
    }
    return offered.contains(place.file().path());
  }

  /** Every node of one kind in the judged files. */
  public List<Node> nodes(Kind kind) {
    return outline().nodes(kind);
  }

  /** Those of several kinds, one kind after the other. */
  public Stream<Node> nodesOf(Kind... kinds) {
    return Stream.of(kinds).flatMap(kind -> nodes(kind).stream());
  }

  /**
   * Judges each item {@link Checker#inWaves}, and passes on what is found in the order of the
   * items.
   *
   * @param place where an item is written, should its search be cut short
   */
  public <T, R> void judge(
      List<T> items,
      Function<T, Node> place,
      Consumer<R> report,
      BiConsumer<T, Consumer<R>> judge) {
    Cuts ledger = Cuts.current();
    checker()
        .mapInWaves(
            items,
            item -> {
              ledger.moveTo(place.apply(item));
              List<R> found = new ArrayList<>(0);
              judge.accept(item, found::add);
              return found;
            })
        .forEach(found -> found.forEach(report));
  }

  /**
   * Knows the places that are worth judging: all, unless the user wants no notes. Then the weighty
   * ones, and their namesakes, since an id counts the findings of a name.
   *
   * @param weighty where the rule may find more than a note, and what such a finding yields to
   */
  public Predicate<Node> worthJudging(Supplier<Stream<Node>> weighty) {
    if (wantsNotes) {
      return place -> true;
    }
    Set<String> names = weighty.get().map(Syntax::symbolOf).collect(Collectors.toSet());
    return place -> !names.isEmpty() && names.contains(Syntax.symbolOf(place));
  }

  /** The same for every use. */
  public <R> void judgeUses(Consumer<R> report, BiConsumer<Use, Consumer<R>> judge) {
    judge(uses(), Use::place, report, judge);
  }

  /** Names the place of the cuts that follow, in a search that {@link #judge} does not run. */
  public void searchingAt(Node place) {
    Cuts.at(place);
  }

  /** Works out once what several rules need. A key must always stand for one class of value. */
  @SuppressWarnings("unchecked")
  public <T> T share(Object key, Supplier<T> work) {
    if (!shared.containsKey(key)) {
      cuts.during(() -> shared.put(key, checker().outsideWaves(work)));
    }
    return (T) Objects.requireNonNull(shared.get(key));
  }

  /** Where the walk, and the work that rules share, stopped at a limit. */
  public List<Gap> cuts() {
    return cuts.gaps(unit.workspace());
  }

  /** The shortest way to a type, if a consumer has any. */
  public @Nullable Use nearest(Type type) {
    walker();
    return nearest.get(type);
  }

  /**
   * Whether the use has its position only if consumers implement a type that the package also hands
   * out. They will sooner pass the package's own value back.
   */
  public boolean assumesImplementation(Use use) {
    return use.route()
        .anyMatch(
            each ->
                each.isInput()
                    && each.step() instanceof Step.Property property
                    && property.symbol().is(SymbolFlag.METHOD)
                    && handedOut.contains(each.holder().type().target()));
  }

  /** Whether the use's type is both supplied and received. */
  public boolean travelsBothWays(Use use) {
    return (use.position() != Position.OUTPUT && handedOut.contains(use.type()))
        || usesAt(use.place()).stream()
                .map(Use::position)
                .filter(position -> position != Position.FREE)
                .distinct()
                .count()
            == 2;
  }

  /** The uses of the type that is written at this node. */
  public List<Use> usesAt(Node node) {
    walker();
    return byPlace.getOrDefault(node, List.of());
  }

  /** The use of the innermost type around the node that consumers can reach. */
  public @Nullable Use around(Node node) {
    for (Node each = node; each != null; each = each.parent()) {
      for (Use use : usesAt(each)) {
        if (!use.isInsideInstance()) {
          return use;
        }
      }
    }
    return null;
  }

  /** The uses that show what is written at the node: the innermost ones, and those by default. */
  public List<Use> showing(Node node) {
    Use innermost = around(node);
    if (innermost == null) {
      return List.of();
    }
    Stream<Use> byDefault =
        node.ancestors()
            .flatMap(each -> usesAt(each).stream())
            .filter(use -> use.route().anyMatch(outer -> outer.step() instanceof Step.Defaults));
    return Stream.concat(usesAt(innermost.place()).stream(), byDefault).distinct().toList();
  }

  /** Adds what a generic use becomes with the defaults of its type parameters. */
  public void addDefaults(Use generic, Type filled) {
    // Its uses lead to nodes that only the program of the probes has.
    checker().admit(filled.checker());
    walker().walkDefaults(generic, filled);
    index();
  }

  public static List<Type> parametersOf(Symbol namedType) {
    Node alias = Syntax.declarationOf(namedType, Kind.TYPE_ALIAS_DECLARATION);
    Type type = namedType.declaredType();
    return alias == null
        ? type.typeParameters()
        : alias.children(Slot.TYPE_PARAMETERS).stream().map(type.checker()::typeAt).toList();
  }

  private Outline outline() {
    if (outline == null) {
      outline = new Outline(unit);
    }
    return outline;
  }

  /** A walk that broke off fails every rule that needs it, and not only the first. */
  private Walker walker() {
    if (walkFailure != null) {
      throw walkFailure;
    }
    try {
      return walker != null ? walker : share(Walker.class, this::walk);
    } catch (RuntimeException | StackOverflowError e) {
      walkFailure = e instanceof RuntimeException failure ? failure : new IllegalStateException(e);
      throw walkFailure;
    }
  }

  private Walker walk() {
    Walker started = new Walker(new Places(unit, outline()), names(), isSought);
    walker = started;
    started.walkRoots();
    index();
    completion.accept(this);
    return started;
  }

  private void index() {
    for (List<Use> uses = walker().uses(); indexed < uses.size(); indexed++) {
      Use use = uses.get(indexed);
      // The way to a part gives the whole, which is no name for the part.
      if (!(use.step() instanceof Step.Part)) {
        nearest.putIfAbsent(use.type(), use);
      }
      if (use.position() == Position.OUTPUT) {
        handedOut.add(use.type().target());
      }
      byPlace.computeIfAbsent(use.place(), key -> new ArrayList<>()).add(use);
    }
  }
}
