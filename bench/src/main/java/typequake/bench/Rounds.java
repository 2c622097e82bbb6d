package typequake.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The costs of several things that are timed in turns. */
final class Rounds {
  private final Map<String, List<Cost>> costs = new HashMap<>();

  void add(String name, Cost cost) {
    costs.computeIfAbsent(name, key -> new ArrayList<>()).add(cost);
  }

  List<Cost> of(String name) {
    return costs.getOrDefault(name, List.of());
  }
}
