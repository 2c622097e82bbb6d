package typequake.rules.usage;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Phrases;

/** Finds unions of strings that lack a value which the script lists with theirs. */
final class ListedValues {
  private static final int FEWEST_SHARED = 3;

  private ListedValues() {}

  static void find(Surface surface, Consumer<Candidate> report) {
    for (Node union : Vocabulary.handWritten(surface, Kind.UNION_TYPE).toList()) {
      Set<String> declared =
          strings(
              union.children().stream()
                  .filter(each -> each.is(Kind.LITERAL_TYPE))
                  .flatMap(each -> each.children().stream()));
      if (declared.size() < FEWEST_SHARED) {
        continue;
      }
      Vocabulary words = Vocabulary.of(surface);
      Set<String> shared = new LinkedHashSet<>(declared);
      shared.removeIf(each -> words.types().contains(each) && !words.scripts().contains(each));
      if (shared.size() < Math.max(FEWEST_SHARED, declared.size() - 1)) {
        continue;
      }
      // A list with just these values shows that the union is whole.
      Map.Entry<Node, Set<String>> list =
          words
              .scriptsWith(shared)
              .flatMap(root -> surface.share(root, () -> listsIn(root)).entrySet().stream())
              .filter(each -> each.getValue().containsAll(shared))
              .min(Comparator.comparing(each -> each.getValue().size()))
              .orElse(null);
      if (list == null || 2 * list.getValue().size() > 3 * shared.size()) {
        continue;
      }
      List<String> missing =
          list.getValue().stream()
              .filter(each -> !declared.contains(each) && !each.isEmpty())
              .toList();
      Use use = missing.isEmpty() ? null : useOf(union, words).orElse(null);
      if (use != null) {
        boolean isUndocumented =
            shared.size() == declared.size()
                && missing.stream().noneMatch(words.readme()::contains);
        report.accept(
            candidate(surface, union, use, list.getKey(), missing, shared)
                .minorIf("an undocumented value", isUndocumented));
      }
    }
  }

  /** The arrays of strings, and the labels of each {@code switch}. */
  private static Map<Node, Set<String>> listsIn(Node root) {
    Map<Node, Set<String>> lists = new LinkedHashMap<>();
    for (Node array : root.find(Kind.ARRAY_LITERAL_EXPRESSION)) {
      lists.put(array, strings(array.children().stream()));
    }
    for (Node cases : root.find(Kind.CASE_CLAUSE).stream().map(Js::parent).distinct().toList()) {
      lists.put(
          cases,
          strings(
              cases.children().stream()
                  .flatMap(each -> Stream.ofNullable(each.child(Slot.EXPRESSION)))));
    }
    lists.values().removeIf(list -> list.size() < FEWEST_SHARED);
    return lists;
  }

  private static Set<String> strings(Stream<Node> nodes) {
    return nodes
        .filter(each -> each.is(Kind.STRING_LITERAL))
        .map(Node::value)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Optional<Use> useOf(Node union, Vocabulary words) {
    Node owner = Js.parent(union);
    Surface surface = words.surface();
    return owner.is(Kind.PROPERTY_SIGNATURE)
        ? words
            .ownerOf(owner)
            .flatMap(
                use -> Optional.ofNullable(use.type().property(Js.name(owner))).map(use::property))
        : Optional.ofNullable(surface.nearest(surface.checker().typeAt(union)));
  }

  private static Candidate candidate(
      Surface surface, Node union, Use use, Node list, List<String> missing, Set<String> shared) {
    String message =
        "The script lists %s with the other values of this union, which lacks %s."
            .formatted(Phrases.list(missing), missing.size() == 1 ? "it" : "them");
    return Input.resting(union, message, list, surface)
        .through(use)
        .about(union, missing)
        .fix("Add each value that users may meet, or mend its spelling.")
        .shapeIf("a listed value", true)
        .witness(
            draft -> {
              String type = draft.type(use);
              draft.control(draft.assign(type, draft.literal(shared.iterator().next())));
              draft.claim(
                  draft.assign(type, draft.literal(missing.get(0))), NarrowerThanScript.REFUSED);
            });
  }
}
