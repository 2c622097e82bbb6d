package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.Crawler;
import typequake.crawler.FetchedCompiler;
import typequake.crawler.files.Documents;
import typequake.crawler.registry.CompilerPackages;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.runner.RunSettings;

/** Opens the compilers that a user names, and stops them all at the end. */
final class ComparedCompilers implements AutoCloseable {
  /** The field of a run's stored sources that tells where each version of a compiler was. */
  static final String STORED = "compilers";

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

  /** The settings of a run, with the places of the compilers that were opened. */
  RunInfo noteIn(RunInfo run) {
    try {
      ObjectNode sources = (ObjectNode) Documents.JSON.readTree(run.corpus().selection());
      opened.forEach(
          compiler ->
              sources
                  .withObjectProperty(STORED)
                  .put(compiler.version(), compiler.origin().toString()));
      return run.withSelection(sources.toString());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    opened.forEach(ExternalCompiler::close);
  }

  private Path locate(@Nullable String name, Crawler crawler) throws IOException {
    if (name == null) {
      return settings.compiler().resolve("tsc");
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
