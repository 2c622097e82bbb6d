package typequake.compare.release;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Name;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Snapshot;

/**
 * How a user reaches a declaration.
 *
 * @param specifier null for a global
 * @param whole the name of what {@code export =} gives, if the path starts at that
 * @param isDeep whether the specifier names a file that the manifest does not offer
 * @param isByDefault whether CommonJS too takes the whole by a default import
 */
record Address(
    @Nullable String specifier,
    Snapshot.Mode mode,
    @Nullable String whole,
    List<String> path,
    boolean isDeep,
    boolean isByDefault) {
  static final String DEFAULT = "default";

  Address(
      @Nullable String specifier,
      Snapshot.Mode mode,
      @Nullable String whole,
      List<String> path,
      boolean isDeep) {
    this(specifier, mode, whole, path, isDeep, false);
  }

  Address byDefault() {
    return new Address(specifier, mode, whole, path, isDeep, true);
  }

  Address member(String name) {
    return new Address(
        specifier,
        mode,
        whole,
        Stream.concat(path.stream(), Stream.of(name)).toList(),
        isDeep,
        isByDefault);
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

  /** Has the writer import its first name, or else the whole module. Gives it as an expression. */
  String write(ConsumerWriter writer, String hint) {
    String binding;
    if (specifier == null) {
      binding = writer.global(path.get(0));
    } else if (whole == null && !path.isEmpty()) {
      binding = writer.bind(specifier, path.get(0), hint);
    } else {
      Name.Form byImport = whole == null ? Name.Form.NAMESPACE : Name.Form.DEFAULT;
      binding =
          writer.bind(
              new Name.Import(
                  specifier,
                  mode == Snapshot.Mode.REQUIRE && !isByDefault ? Name.Form.REQUIRE : byImport),
              hint);
    }
    return path.stream().skip(whole == null ? 1 : 0).reduce(binding, Code::read);
  }

  /** What a user would call its import. */
  String hint() {
    String first = whole != null ? whole : path.isEmpty() ? "pkg" : path.get(0);
    return first.equals(DEFAULT) ? "main" : first;
  }

  /**
   * The same for a file of this sort. An ES module reaches a CommonJS copy only by {@code require}.
   */
  Address from(Snapshot.Mode file) {
    return specifier != null && whole == null && mode == Snapshot.Mode.REQUIRE && file != mode
        ? new Address(specifier, mode, "pkg", path, isDeep)
        : this;
  }
}
