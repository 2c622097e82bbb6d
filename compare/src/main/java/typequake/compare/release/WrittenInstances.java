package typequake.compare.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.examples.Examples;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compare.TypeText;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Compares computed types where people applied them: in the package, and in its examples. */
record WrittenInstances(Exports exports, ChangedDeclarations drift) {
  /** One type reference or call, as each release has it. */
  private record Use(Node before, Node after) {}

  /** The keys of the declarations that have such instances, all of which are as they were. */
  Set<Object> unchangedOf(List<UsePosition> spots) {
    if (spots.isEmpty()) {
      return Set.of();
    }
    Map<String, String> examples = Examples.sources(exports.before.loaded().units().get(0));
    try (Program before = open(exports.before, examples);
        Program after = open(exports.after, examples)) {
      List<Use> uses = usesIn(before, after, examples.keySet());
      Checker checker = before.checker();
      Set<Object> unchanged = new HashSet<>();
      for (UsePosition spot : spots) {
        PairedWalk walk = new PairedWalk(exports, drift);
        List<StepResult.Job> starts = new ArrayList<>();
        for (Use use :
            checker.filterInWaves(uses, each -> applies(each.before(), spot.changed, checker))) {
          // No proof is wanted, so any difference shows as this one.
          UsePosition place = spot.coveredBy(spot.change("differs"), false);
          place.isRoot = use.before().is(Kind.TYPE_REFERENCE);
          starts.add(
              new StepResult.Job(
                  null,
                  spot.changed,
                  out -> {
                    List<Type> old = typesAt(use.before(), checker);
                    List<Type> next = typesAt(use.after(), after.checker());
                    if (old.size() != next.size() || old.stream().anyMatch(Type::isError)) {
                      out.report(place.change("differs"));
                    } else {
                      IntStream.range(0, old.size())
                          .forEach(at -> walk.meet(old.get(at), next.get(at), place, out));
                    }
                  }));
        }
        if (!starts.isEmpty() && walk.below(starts).isEmpty()) {
          unchanged.add(spot.changed.key());
        }
      }
      return unchanged;
    }
  }

  private static Program open(LoadedRelease release, Map<String, String> examples) {
    LoadedPackage loaded = release.loaded();
    return loaded.open(loaded.settings().with("jsx", "preserve"), release.ownFiles(), examples);
  }

  private List<Use> usesIn(Program before, Program after, Set<String> examples) {
    List<Use> uses = new ArrayList<>();
    Set<String> kept = Set.copyOf(after.fileNames());
    for (String path : before.fileNames()) {
      if (kept.contains(path) && (examples.contains(path) || exports.before.owns(path))) {
        Map<String, List<Node>> twins =
            usesIn(after.file(path).root())
                .collect(
                    Collectors.groupingBy(TypeText::flat, Collectors.toCollection(ArrayList::new)));
        for (Node node : usesIn(before.file(path).root()).toList()) {
          List<Node> others = twins.getOrDefault(TypeText.flat(node), List.of());
          if (!others.isEmpty()) {
            uses.add(new Use(node, others.remove(0)));
          }
        }
      }
    }
    return uses;
  }

  private static Stream<Node> usesIn(Node root) {
    return root.descendants().stream()
        .filter(
            node ->
                node.is(Kind.CALL_EXPRESSION, Kind.NEW_EXPRESSION)
                    || (node.is(Kind.TYPE_REFERENCE)
                        && !node.children(Slot.TYPE_ARGUMENTS).isEmpty()));
  }

  /** Whether it has the declaration worked out for arguments that are known. */
  private static boolean applies(Node use, Changed changed, Checker checker) {
    if (use.is(Kind.TYPE_REFERENCE)) {
      return declares(changed, Syntax.referenced(use, checker))
          && use.children(Slot.TYPE_ARGUMENTS).stream()
              .map(checker::typeAt)
              .allMatch(WrittenInstances::isKnown);
    }
    Node called =
        Optional.ofNullable(checker.calledAt(use)).map(Signature::declaration).orElse(null);
    return called != null
        && use.children(Slot.ARGUMENTS).stream()
            .map(checker::typeAt)
            .allMatch(WrittenInstances::isKnown)
        && (called.outwards().anyMatch(node -> isIn(changed, node))
            || ChangedDeclarations.namedIn(List.of(called), checker)
                // A mapped type would keep its name in the call, and hide what it gives.
                .anyMatch(
                    symbol ->
                        declares(changed, symbol)
                            && symbol.declaredType().is(TypeFlag.CONDITIONAL)));
  }

  private static boolean isKnown(Type argument) {
    return !argument.is(TypeFlag.ANY) && !Types.isOpen(argument);
  }

  private static boolean declares(Changed changed, @Nullable Symbol symbol) {
    return symbol != null
        && !symbol.isDeclaredIn(Types::isLibrary)
        && symbol.declarations().stream().anyMatch(node -> isIn(changed, node));
  }

  /** The nodes are those of another program. */
  private static boolean isIn(Changed changed, Node node) {
    return changed.before().stream().anyMatch(own -> own.handle().equals(node.handle()));
  }

  private static List<Type> typesAt(Node use, Checker checker) {
    if (use.is(Kind.TYPE_REFERENCE)) {
      return List.of(checker.typeAt(use));
    }
    return Stream.ofNullable(checker.calledAt(use))
        .flatMap(
            called ->
                Stream.concat(
                    called.parameters().stream().map(Symbol::type), Stream.of(called.result())))
        .toList();
  }
}
