package typequake.crawler;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.crawler.resolve.Origin;
import typequake.model.closure.Closure;

/** What became of one request. */
public sealed interface Crawled {
  String name();

  String version();

  /** The package itself could not be read or fetched. */
  record Failed(String name, String version, String reason) implements Crawled {}

  /**
   * A package that is ready for the compiler.
   *
   * @param requested the name that was asked for, where this is its {@code @types} twin
   * @param successor the library that has the types now, where this is a stub
   * @param gaps why dependencies are missing from the closure
   * @param origins where each directory of the closure came from
   * @param hasStandIn whether another package or version took the place of a wanted dependency
   * @param library what an {@code @types} package describes, if that was wanted and could be had
   */
  record Found(
      Closure closure,
      @Nullable String requested,
      @Nullable String successor,
      ProjectSettings settings,
      List<String> gaps,
      Map<String, Origin> origins,
      boolean hasStandIn,
      @Nullable Origin library)
      implements Crawled {
    /** Where the package itself came from. */
    public Origin origin() {
      return requireNonNull(origins.get(closure.root().directory()));
    }

    /** A request for each package that its types load. */
    public List<Request> dependencies() {
      return closure.dependencies().stream()
          .map(placed -> Request.of(requireNonNull(origins.get(placed.directory()))))
          .toList();
    }

    @Override
    public String name() {
      return closure.root().content().name();
    }

    @Override
    public String version() {
      return closure.root().content().version();
    }
  }
}
