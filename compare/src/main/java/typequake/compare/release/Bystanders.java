package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.compare.TypeText;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/**
 * Finds the declarations that say what they said before, as do the hidden ones behind them, but for
 * new members that nobody has to write. All else that changed in them has a public name, and is
 * judged under that.
 */
final class Bystanders {
  private record Both(List<Node> before, List<Node> after) {}

  private final Exports exports;
  private final ChangedDeclarations drift;
  private final Map<Changed, Boolean> known = new HashMap<>();

  /** What each pair names; empty if the two differ. */
  private final Map<Both, Optional<List<Both>>> read = new HashMap<>();

  Bystanders(Exports exports, ChangedDeclarations drift) {
    this.exports = exports;
    this.drift = drift;
  }

  boolean include(Changed changed) {
    return known.computeIfAbsent(changed, this::search);
  }

  private boolean search(Changed changed) {
    Deque<Both> open = new ArrayDeque<>();
    // A member also depends on what its holder inherits, or is computed from.
    for (Changed each :
        changed.outwards().takeWhile(outer -> outer.address().equals(changed.address())).toList()) {
      boolean isHolder = !each.equals(changed);
      if (each.before().isEmpty() && !isHolder) {
        return false;
      }
      open.add(new Both(partsOf(each.before(), isHolder), partsOf(each.after(), isHolder)));
    }
    Set<Both> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      Optional<List<Both>> named = read.computeIfAbsent(open.remove(), this::namedBy);
      if (named.isEmpty()) {
        return false;
      }
      named.get().stream().filter(seen::add).forEach(open::add);
    }
    return true;
  }

  private static List<Node> partsOf(List<Node> declarations, boolean isHolder) {
    return declarations.stream()
        .filter(
            node -> !node.is(Kind.MODULE_DECLARATION) && !(isHolder && node.is(Kind.SOURCE_FILE)))
        .flatMap(
            node ->
                isHolder && node.is(Kind.INTERFACE_DECLARATION, Kind.CLASS_DECLARATION)
                    ? node.children(Slot.HERITAGE_CLAUSES).stream()
                    : Stream.of(node))
        .toList();
  }

  private Optional<List<Both>> namedBy(Both both) {
    List<Both> named = new ArrayList<>();
    return both.before().stream()
                .noneMatch(
                    node ->
                        node.is(Kind.SOURCE_FILE, Kind.MODULE_DECLARATION)
                            || ChangedDeclarations.mayBeInferred(node))
            && agree(both.before(), both.after(), named)
        ? Optional.of(named)
        : Optional.empty();
  }

  private boolean agree(List<Node> before, List<Node> after, List<Both> named) {
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(at -> agree(before.get(at), after.get(at), named));
  }

  private boolean agree(Node before, Node after, List<Both> named) {
    if (before.kind() != after.kind()) {
      return false;
    } else if (ChangedDeclarations.isName(before)) {
      return meanTheSame(before, after, named);
    } else if (before.children().isEmpty()) {
      return before.is(Kind.STRING_LITERAL)
          ? before.value().equals(after.value())
          : TypeText.flat(before).equals(TypeText.flat(after));
    }
    Set<String> members = new HashSet<>();
    before.children(Slot.MEMBERS).forEach(member -> members.add(nameOf(member)));
    Set<Node> added = new HashSet<>();
    after.children(Slot.MEMBERS).stream()
        .filter(
            member -> !members.isEmpty() && !members.contains(nameOf(member)) && isOffer(member))
        .forEach(added::add);
    return before.isKeyof() == after.isKeyof()
        && agree(
            before.children(),
            after.children().stream().filter(child -> !added.contains(child)).toList(),
            named);
  }

  private boolean meanTheSame(Node before, Node after, List<Both> named) {
    Symbol old = ChangedDeclarations.target(before, exports.before.checker()).orElse(null);
    Symbol next = ChangedDeclarations.target(after, exports.after.checker()).orElse(null);
    if (old == null || next == null) {
      return old == null
          && next == null
          && before.value().equals(after.value())
          && Mentions.positionOf(before, exports.before)
              == Mentions.positionOf(after, exports.after);
    }
    // The row of a value allows a wider parameter, which changes a type that is taken from it.
    boolean isQueried = before.ancestors().anyMatch(node -> node.is(Kind.TYPE_QUERY));
    if ((isQueried || exports.of(old, Side.BEFORE) == null) && exports.before.owns(old)) {
      // A bundler may have given it another name, or another file.
      named.add(new Both(exports.before.declarationsOf(old), exports.after.declarationsOf(next)));
      return true;
    }
    return drift.keyOf(old, Side.BEFORE).equals(drift.keyOf(next, Side.AFTER))
        && next.is(SymbolFlag.TYPE) == old.is(SymbolFlag.TYPE);
  }

  /** An optional member, or one of a class. */
  private static boolean isOffer(Node member) {
    return member.isOptionalMember()
        || (requireNonNull(member.parent()).is(Kind.CLASS_DECLARATION)
            && member.has(Slot.NAME)
            && !member.hasModifier(Kind.ABSTRACT_KEYWORD));
  }

  private static String nameOf(Node member) {
    return member.has(Slot.NAME) ? member.required(Slot.NAME).value() : "";
  }
}
