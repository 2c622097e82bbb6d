package typequake.rules.usage;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Names that the author lists together, and that may be the options of one thing.
 *
 * @param literal the script's object that has them as keys; null for a list in the README
 */
record OptionList(Set<String> names, @Nullable Node literal) {
  private static final Pattern ITEM =
      Pattern.compile(
          " *(?:[-*+|]|#+) *(?:<a [^>]*>(?:</a>)?)?[\\[`*_ ]*(?:(?:opt(?:ion)?s?|config|props)[.])?"
              + "([a-z][A-Za-z0-9]*)[?]?(?:[\\]`*]|_\\W| *[:(|=]| +[-–—<{]| *$).*");

  private static final Pattern HOLDER =
      Pattern.compile("(?i).*(defaults|default_?(opt(ion)?s|props|config|settings)|proptypes)");

  /** A script without any of these need not be searched. */
  static final List<String> HINTS =
      List.of(
          "efaults",
          "efaultOp",
          "efaultPr",
          "efaultCo",
          "efaultSe",
          "DEFAULTS",
          "DEFAULT_",
          "ropTypes");

  /** The names that start the items of one list, the rows of one table, or sibling headings. */
  static List<OptionList> inReadme(String text) {
    List<OptionList> lists = new ArrayList<>();
    // By the mark that starts their lines, such as "##" or " -".
    Map<String, OptionList> open = new HashMap<>();
    boolean isCode = false;
    for (String line : text.lines().toList()) {
      isCode ^= line.strip().startsWith("```");
      String mark = line.replaceFirst("^( *(?:[-*+|]|#+))?.*", "$1");
      if (isCode || mark.isEmpty()) {
        continue;
      }
      open.keySet()
          .removeIf(
              other ->
                  other.startsWith("#")
                      ? mark.startsWith("#") && other.length() > mark.length()
                      : mark.startsWith("#") || other.length() > mark.length());
      if (line.matches(" *[|][-|: ]+")) {
        // The row above was a table's head.
        open.remove(mark);
      }
      Matcher item = ITEM.matcher(line);
      if (item.matches() && !NarrowerThanScript.DISOWNED.matcher(line).find()) {
        if (!open.containsKey(mark)) {
          lists.add(new OptionList(new LinkedHashSet<>(), null));
        }
        open.computeIfAbsent(mark, key -> lists.get(lists.size() - 1)).names.add(item.group(1));
      }
    }
    return lists;
  }

  /** The keys of this object, if its name says that it has defaults or {@code propTypes}. */
  static @Nullable OptionList of(Node literal) {
    Node parent = Js.parent(literal);
    Node target =
        Js.called(parent).endsWith("defineProperty") && parent.children(Slot.ARGUMENTS).size() == 3
            ? parent.children(Slot.ARGUMENTS).get(1)
            : requireNonNullElse(parent.child(Slot.LEFT), parent);
    if (!HOLDER.matcher(Js.name(target)).matches()) {
      return null;
    }
    Set<String> names = new LinkedHashSet<>();
    literal.children().stream()
        .filter(each -> !each.is(Kind.SPREAD_ASSIGNMENT))
        .map(Js::name)
        .filter(name -> name.matches("[a-z]\\w*"))
        .forEach(names::add);
    return new OptionList(names, literal);
  }
}
