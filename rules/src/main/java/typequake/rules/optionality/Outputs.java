package typequake.rules.optionality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.surface.Use;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.Type;

/** The objects that a package gives out, indexed by what an input asks of them. */
final class Outputs {
  private final Map<String, List<Use>> byProperty = new HashMap<>();

  /** Thousands of inputs require the same few sets of properties, and are answered together. */
  private final Map<List<String>, List<Use>> byRequired = new HashMap<>();

  private final Map<List<String>, Map<String, List<Use>>> byUndefinedName = new HashMap<>();
  private final NestedNames undefined;

  /**
   * Takes the properties that each input requires.
   *
   * @param followed the only properties of outputs that the compiler is asked about
   */
  Outputs(
      List<Use> outputs, List<List<String>> requirements, Set<String> followed, Checker checker) {
    checker.inWaves(outputs, output -> output.type().declaredProperties());
    for (Use output : outputs) {
      for (Symbol property : output.type().declaredProperties()) {
        if (!property.isOptional()) {
          byProperty.computeIfAbsent(property.name(), key -> new ArrayList<>()).add(output);
        }
      }
    }
    List<Type> fitting =
        requirements.stream()
            .distinct()
            .flatMap(required -> byRequired.computeIfAbsent(required, this::having).stream())
            .map(Use::type)
            .distinct()
            .toList();
    undefined = new NestedNames(Mismatch::holdsUndefined, followed::contains, fitting, checker);
  }

  /**
   * Those with all required properties that hold undefined under one of the names, by that name.
   */
  List<Use> suspects(List<String> required, Set<String> names) {
    Map<String, List<Use>> index = byUndefinedName.computeIfAbsent(required, this::index);
    return names.stream()
        .filter(index::containsKey)
        .sorted()
        .flatMap(name -> index.getOrDefault(name, List.of()).stream())
        .distinct()
        .toList();
  }

  private List<Use> having(List<String> required) {
    return required.stream()
        .map(name -> byProperty.getOrDefault(name, List.of()))
        .min(Comparator.comparingInt(List::size))
        .orElseThrow()
        .stream()
        .filter(
            output ->
                required.stream().allMatch(name -> output.type().generic().property(name) != null))
        .toList();
  }

  private Map<String, List<Use>> index(List<String> required) {
    Map<String, List<Use>> index = new HashMap<>();
    for (Use output : byRequired.getOrDefault(required, List.of())) {
      for (String name : undefined.in(output.type())) {
        index.computeIfAbsent(name, key -> new ArrayList<>()).add(output);
      }
    }
    return index;
  }
}
