package typequake.rules.usage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Reads a member as the script spells it, where the types have a name that is nearly the same. */
public final class MisspeltName extends BuiltInRule {
  private static final int SHORTEST = 5;
  private static final Set<Integer> NO_SUCH_MEMBER = Set.of(2339, 2551);

  public MisspeltName() {
    super(
        "misspelt-name",
        "scripts",
        Severity.WARNING,
        "A declared member differs by a letter from the name that the script uses.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    slips(surface)
        .forEach(
            (member, used) ->
                Vocabulary.of(surface)
                    .ownerOf(member)
                    .ifPresent(use -> report.accept(candidate(surface, member, use, used))));
  }

  /** Each such member, with the script's name for it. */
  static Map<Node, Node> slips(Surface surface) {
    return surface.share(MisspeltName.class, () -> search(surface));
  }

  private static Map<Node, Node> search(Surface surface) {
    Map<Node, Node> slips = new LinkedHashMap<>();
    List<Node> members =
        Vocabulary.handWritten(
                surface,
                Kind.PROPERTY_SIGNATURE,
                Kind.METHOD_SIGNATURE,
                Kind.PROPERTY_DECLARATION,
                Kind.METHOD_DECLARATION)
            .filter(member -> Js.name(member).length() >= SHORTEST)
            .toList();
    for (Node member : members) {
      Vocabulary words = Vocabulary.of(surface);
      String name = Js.name(member);
      if (words.scripts().contains(name)
          || !words.types().contains(name)
          || Syntax.isDeprecated(member)) {
        continue;
      }
      List<String> siblings =
          Js.parent(member).children(Slot.MEMBERS).stream()
              .map(Js::name)
              .filter(each -> !each.isEmpty())
              .toList();
      // Else the script only hands the object on.
      if (2 * siblings.stream().filter(words.scripts()::contains).count() < siblings.size()) {
        continue;
      }
      words.scripts().stream()
          .filter(word -> isSlip(name, word) && !siblings.contains(word))
          .filter(word -> !words.types().contains(word) || words.readme().contains(word))
          .sorted()
          .flatMap(
              word ->
                  words.scriptsWith(Set.of(word)).flatMap(root -> asMember(root, word).stream()))
          .findFirst()
          .ifPresent(used -> slips.put(member, used));
    }
    return slips;
  }

  /** Other capitals, or one letter added, lost, changed or swapped, though not at the start. */
  private static boolean isSlip(String one, String other) {
    if (Math.abs(one.length() - other.length()) > 1 || one.charAt(0) != other.charAt(0)) {
      return false;
    } else if (plain(one).equals(plain(other))) {
      // A script may look names up in lower case.
      return !other.equals(plain(other));
    }
    int start = 0;
    int end = 0;
    int shorter = Math.min(one.length(), other.length());
    while (start < shorter && one.charAt(start) == other.charAt(start)) {
      start++;
    }
    while (start + end < shorter
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    String lost = one.substring(start, one.length() - end);
    String added = other.substring(start, other.length() - end);
    return end > 0
        && (lost + added).matches("[a-zA-Z]*")
        && (Math.max(lost.length(), added.length()) == 1
            || (lost.length() == 2 && new StringBuilder(lost).reverse().toString().equals(added)));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "");
  }

  private static Optional<Node> asMember(Node root, String word) {
    return root.identifiers(word)
        .filter(
            name ->
                switch (Js.parent(name).kind()) {
                  case PROPERTY_ACCESS_EXPRESSION,
                      PROPERTY_ASSIGNMENT,
                      METHOD_DECLARATION,
                      GET_ACCESSOR ->
                      Js.isIn(name, Slot.NAME);
                  case BINDING_ELEMENT -> name.start() == Js.parent(name).start();
                  default -> false;
                })
        .findFirst();
  }

  private static Candidate candidate(Surface surface, Node member, Use owner, Node used) {
    String message = "The types declare `%s`, which no script mentions. The script has `%s`.";
    return Input.resting(member, message.formatted(Js.name(member), used.value()), used, surface)
        .through(owner)
        .fix("Spell it as the script does.")
        .witness(
            draft -> {
              String object = draft.value(owner);
              draft.control(Code.read(object, Js.name(member)) + ";");
              draft.claim(Code.read(object, used.value()) + ";", NO_SUCH_MEMBER);
            });
  }
}
