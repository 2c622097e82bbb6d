package typequake.compare;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.compiler.Diagnostic;

/** Strikes out the errors that both sides have. It never reads a message. */
final class ErrorMatch {
  /** An error that only one side reports. */
  record Lone(Diagnostic error, CodeSite site, boolean isAfter) {}

  private final List<Lone> before;
  private final List<Lone> after;

  ErrorMatch(List<Lone> before, List<Lone> after) {
    this.before = new ArrayList<>(before);
    this.after = new ArrayList<>(after);
  }

  /** Strikes out one error of each side for as long as two have the same key. */
  ErrorMatch pairing(Function<Lone, Object> key) {
    Map<Object, Deque<Lone>> waiting = new HashMap<>();
    before.forEach(
        lone -> waiting.computeIfAbsent(key.apply(lone), k -> new ArrayDeque<>()).add(lone));
    Set<Lone> paired = new HashSet<>();
    for (Lone lone : after) {
      Lone twin = waiting.getOrDefault(key.apply(lone), new ArrayDeque<>()).poll();
      if (twin != null) {
        Collections.addAll(paired, lone, twin);
      }
    }
    before.removeAll(paired);
    after.removeAll(paired);
    return this;
  }

  /** Strikes out every error whose key is among the other side's, however often. */
  static List<Lone> unshared(List<Lone> before, List<Lone> after, Function<Lone, Object> key) {
    Set<Object> shared = before.stream().map(key).collect(toSet());
    shared.retainAll(after.stream().map(key).collect(toSet()));
    return Stream.concat(after.stream(), before.stream())
        .filter(lone -> !shared.contains(key.apply(lone)))
        .toList();
  }

  List<Lone> left() {
    return Stream.concat(after.stream(), before.stream()).toList();
  }
}
