package typequake.crawler;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a package's own {@code tsconfig.json} adds to the base options. Its {@code paths} never do:
 * the package's users do not have them.
 *
 * @param lib null where the base value stands
 * @param types the packages that are loaded without an import
 * @param consumers files of the package that use it, such as its DefinitelyTyped tests
 */
public record ProjectSettings(
    @Nullable List<String> lib, List<String> types, List<String> consumers) {
  public static final ProjectSettings NONE = new ProjectSettings(null, List.of(), List.of());

  public ProjectSettings {
    lib = lib == null ? null : List.copyOf(lib);
    types = List.copyOf(types);
    consumers = List.copyOf(consumers);
  }
}
