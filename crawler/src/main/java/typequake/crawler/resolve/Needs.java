package typequake.crawler.resolve;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.model.PackageNames;

/**
 * The packages that some files name.
 *
 * @param modules by imports
 * @param types by {@code /// <reference types>}
 */
public record Needs(List<String> modules, List<String> types) {
  public static final Needs NONE = new Needs(List.of(), List.of());

  public Needs {
    modules = List.copyOf(new TreeSet<>(modules));
    types = List.copyOf(new TreeSet<>(types));
  }

  /** Takes specifiers as they are written, such as {@code lodash/fp}. */
  public static Needs ofSpecifiers(Collection<String> modules, Collection<String> types) {
    return new Needs(packagesIn(modules), packagesIn(types));
  }

  public Needs and(Needs other) {
    return new Needs(
        Stream.concat(modules.stream(), other.modules.stream()).toList(),
        Stream.concat(types.stream(), other.types.stream()).toList());
  }

  public List<String> names() {
    return Stream.concat(modules.stream(), types.stream()).distinct().toList();
  }

  private static List<String> packagesIn(Collection<String> specifiers) {
    return specifiers.stream().flatMap(each -> PackageNames.inSpecifier(each).stream()).toList();
  }
}
