package typequake.crawler.resolve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Companion;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Spec;
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/** A package at the place where it was found, which decides what its imports mean. */
public interface Origin {
  /** Equal for two origins whose files and dependencies are the same. */
  String identity();

  TypedPackage content();

  /**
   * The package that this one gets under {@code name}.
   *
   * @param placed what the closure already offers under that name. An origin that is free to choose
   *     takes it if it fits, as npm does
   * @throws IOException if there is one, but it cannot be had
   */
  Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException;

  /** Types for an untyped {@code library}, where this package leaves them to its users. */
  default Optional<Origin> undeclaredTwin(TypedPackage library, @Nullable Origin placed)
      throws IOException {
    return Optional.empty();
  }

  /** The library of an {@code @types} package: what is installed or locked, in any version. */
  default Optional<Origin> library(Spec wanted) throws IOException {
    return dependency(wanted.name(), null);
  }

  /** The text of its scripts or of its README, which {@link #content} leaves out. */
  default FileSet companion(Companion kind) throws IOException {
    return kind.inFolder(
        folder().orElseThrow(() -> new IOException("only its types are kept")), content());
  }

  /** Whether its dependency is released with it, so that no published copy can stand for that. */
  default boolean brings(String name) throws IOException {
    return false;
  }

  /** The texts in the {@code publishConfig} of a package that the user has yet to publish. */
  default Optional<Map<String, String>> publishConfig() throws IOException {
    return Optional.empty();
  }

  /** The range that it asks for under {@code name}, where what it gets need not fit that. */
  default Optional<String> wanted(String name) {
    return Optional.empty();
  }

  /** Its folder, if it was read from one that the user has. */
  default Optional<Path> folder() {
    return Optional.empty();
  }

  /** How to get it again, if it came from a registry. */
  default Optional<Pin> pin() {
    return Optional.empty();
  }

  /** Its content, which knows whether a registry has it. */
  default TypedPackage tracedContent() {
    return pin().isPresent() ? content().asPublished() : content();
  }

  /** The same files under another name, as a release of the package that has that name. */
  default Origin renamed(String name) {
    return content().name().equals(name)
        ? this
        : new Renamed(this, new TypedPackage(name, content().version(), content().files()));
  }
}
