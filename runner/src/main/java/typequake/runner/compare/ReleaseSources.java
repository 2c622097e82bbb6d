package typequake.runner.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.report.scan.Places;

/** Reads what names a release. A folder of DefinitelyTyped is read as part of its checkout. */
final class ReleaseSources {
  private final Crawler crawler;
  private final Path here;
  private final Map<Path, List<Request>> byCheckout = new HashMap<>();

  ReleaseSources(Crawler crawler, Path here) {
    this.crawler = crawler;
    this.here = here;
  }

  /** Whether the folder is the root of a checkout of DefinitelyTyped. */
  static boolean isCheckout(Path folder) {
    return Files.isRegularFile(folder.resolve("notNeededPackages.json"))
        && Files.isDirectory(folder.resolve("types"));
  }

  List<Request> requests(String source) {
    Path folder = Places.real(here.resolve(source));
    List<Request> inCheckout =
        Stream.iterate(folder.getParent(), Objects::nonNull, Path::getParent)
            .limit(3)
            .filter(above -> Files.isDirectory(folder) && isCheckout(above))
            .flatMap(checkout -> byCheckout.computeIfAbsent(checkout, this::packagesOf).stream())
            .filter(request -> request.identity().equals(folder.toString()))
            .toList();
    return inCheckout.isEmpty() ? crawler.requests(Sources.of(source)) : inCheckout;
  }

  private List<Request> packagesOf(Path checkout) {
    return crawler.requests(Sources.ofCheckout(checkout.toString()));
  }
}
