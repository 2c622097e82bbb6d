package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Host;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawler;
import typequake.crawler.FetchedCompiler;
import typequake.crawler.registry.CompilerPackages;
import typequake.model.RunFailure;
import typequake.runner.RunSettings;

/** Opens the compilers that a user names, and stops them all at the end. */
final class ComparedCompilers implements AutoCloseable {

  private final RunSettings settings;
  private final List<ExternalCompiler> opened = new ArrayList<>();

  ComparedCompilers(RunSettings settings) {
    this.settings = settings;
  }

  /**
   * A path that exists wins over a version or a tag.
   *
   * @param name null for the pinned compiler
   * @throws RunFailure if it cannot be had, or does not work
   */
  ExternalCompiler open(@Nullable String name, Crawler crawler) {
    try {
      ExternalCompiler compiler =
          ExternalCompiler.open(
              locate(name, crawler), CompilerPackages.platform(), settings.environment());
      opened.add(compiler);
      return compiler;
    } catch (IOException | InvalidPathException e) {
      throw RunFailure.unusable(
          "the compiler '%s' cannot be used: %s"
              .formatted(requireNonNullElse(name, "pinned"), e.getMessage()));
    }
  }

  /** Where each version that was opened is. */
  Map<String, String> places() {
    Map<String, String> places = new LinkedHashMap<>();
    opened.forEach(compiler -> places.put(compiler.version(), compiler.origin().toString()));
    return places;
  }

  @Override
  public void close() {
    opened.forEach(ExternalCompiler::close);
  }

  private Path locate(@Nullable String name, Crawler crawler) throws IOException {
    if (name == null) {
      return Host.program(settings.compiler(), "tsc");
    }
    Path path = settings.workingDirectory().resolve(name);
    if (!name.isBlank() && Files.exists(path)) {
      return path;
    }
    if (name.isBlank() || name.contains("/") || name.startsWith(".")) {
      throw new IOException("there is no such file or folder");
    }
    FetchedCompiler fetched = crawler.compiler(name.replaceFirst("^typescript@", ""));
    return requireNonNullElse(fetched.executable(), fetched.folder());
  }
}
