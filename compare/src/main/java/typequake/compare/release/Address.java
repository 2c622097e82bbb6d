package typequake.compare.release;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Name;
import typequake.analyzer.witness.Code;
import typequake.compiler.Snapshot;

/**
 * How a user reaches a declaration.
 *
 * @param specifier null for a global
 * @param whole the name of what {@code export =} gives, if the path starts at that
 * @param isDeep whether the specifier names a file that the manifest does not offer
 */
record Address(
    @Nullable String specifier,
    Snapshot.Mode mode,
    @Nullable String whole,
    List<String> path,
    boolean isDeep) {
  static final String DEFAULT = "default";

  Address member(String name) {
    return new Address(
        specifier, mode, whole, Stream.concat(path.stream(), Stream.of(name)).toList(), isDeep);
  }

  /** The same by a named import, from a file of this sort. */
  Address byName(Snapshot.Mode from) {
    return new Address(specifier, from, null, path, isDeep);
  }

  /** Whether an import statement alone names it. */
  boolean isImported() {
    return specifier != null && whole == null && path.size() == 1;
  }

  String label() {
    return path.isEmpty() ? requireNonNullElse(whole, entry()) : String.join(".", path);
  }

  String entry() {
    return requireNonNullElse(specifier, "");
  }

  /** The import that binds its first name, or else the whole module. */
  String importAs(String binding) {
    String from = Code.quote(entry());
    if (whole == null && !path.isEmpty()) {
      return "import %s from %s;"
          .formatted(specifierFor(binding).map(name -> "{ " + name + " }").orElse(binding), from);
    }
    Name.Form byImport = whole == null ? Name.Form.NAMESPACE : Name.Form.DEFAULT;
    return Code.importOf(
        new Name.Import(entry(), mode == Snapshot.Mode.REQUIRE ? Name.Form.REQUIRE : byImport),
        binding);
  }

  /** The declaration, below {@link #importAs}. */
  String below(String binding) {
    return path.stream().skip(whole == null ? 1 : 0).reduce(binding, Code::read);
  }

  /** What stands in the braces of its import, if it has those. */
  Optional<String> specifierFor(String binding) {
    return path.stream()
        .findFirst()
        .filter(name -> whole == null && !name.equals(DEFAULT))
        .map(name -> name.equals(binding) ? name : Code.key(name) + " as " + binding);
  }
}
