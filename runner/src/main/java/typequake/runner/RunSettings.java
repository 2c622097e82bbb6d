package typequake.runner;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Host;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.CrawlSettings;
import typequake.crawler.registry.CompilerPackages;
import typequake.model.RunFailure;

/**
 * What a run may use. It reads nothing else of its process.
 *
 * @param home the distribution, which holds {@code typescript} and {@code node-types}
 * @param registry overrides the registry of npm's configuration
 * @param jobs how many compilers run at once
 * @param timeout for one package
 */
public record RunSettings(
    Path home,
    String toolVersion,
    Path workingDirectory,
    Map<String, String> environment,
    Path cache,
    @Nullable String registry,
    boolean offline,
    int jobs,
    Duration timeout) {

  /** One for each core, up to a limit, since a compiler may take hundreds of megabytes. */
  public static final int DEFAULT_JOBS = Math.min(Runtime.getRuntime().availableProcessors(), 8);

  public static final int DEFAULT_TIMEOUT_SECONDS = 120;

  /** The version of this build. */
  public static final String VERSION =
      requireNonNullElse(RunSettings.class.getPackage().getImplementationVersion(), "development");

  public RunSettings {
    environment = Map.copyOf(environment);
    cache = workingDirectory.resolve(cache);
  }

  /** Where the cache is if no flag names it. */
  public static Path defaultCache(Map<String, String> environment) {
    Function<String, Optional<Path>> path =
        name -> Optional.ofNullable(environment.get(name)).filter(s -> !s.isEmpty()).map(Path::of);
    Path home = path.apply("HOME").orElse(Path.of(System.getProperty("user.home")));
    return path.apply("TYPEQUAKE_CACHE")
        .orElse(path.apply("XDG_CACHE_HOME").orElse(home.resolve(".cache")).resolve("typequake"));
  }

  /** The folder of the native compiler. The npm package's launcher names one that npm installed. */
  public Path compiler() {
    String installed = environment.get("TYPEQUAKE_TYPESCRIPT");
    return installed == null ? home.resolve("typescript") : Path.of(installed);
  }

  /** The native compiler as a command, for a project that is compiled where it lies. */
  public ExternalCompiler openPinned() {
    try {
      return ExternalCompiler.open(
          Host.program(compiler(), "tsc"), CompilerPackages.platform(), environment);
    } catch (IOException e) {
      throw RunFailure.unfinished("the pinned compiler cannot be used: " + e.getMessage());
    }
  }

  public CrawlSettings forCrawler(@Nullable List<String> ambientTypes) {
    return forCrawler(ambientTypes, "current");
  }

  /** Takes the pinned Node types to supply: {@code current} or {@code legacy}. */
  public CrawlSettings forCrawler(@Nullable List<String> ambientTypes, String nodeTypes) {
    return new CrawlSettings(
        cache,
        home.resolve("node-types").resolve(nodeTypes),
        registry,
        offline,
        environment,
        workingDirectory,
        "typequake/" + toolVersion,
        timeout,
        ambientTypes);
  }

  /** The environment may hold tokens. */
  @Override
  public String toString() {
    return "RunSettings[home=" + home + "]";
  }
}
