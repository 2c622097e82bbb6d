package typequake.runner.compare;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Workspaces;
import typequake.report.scan.Places;

/** Reads what names a release. A folder of DefinitelyTyped is read as part of its checkout. */
final class ReleaseSources {
  private final Crawler crawler;
  private final Path here;
  private final Map<Path, List<Request>> byCheckout = new HashMap<>();

  ReleaseSources(Crawler crawler, Path here) {
    this.crawler = crawler;
    this.here = here.toAbsolutePath();
  }

  /** Whether the folder is the root of a checkout of DefinitelyTyped. */
  static boolean isCheckout(Path folder) {
    return Files.isRegularFile(folder.resolve("notNeededPackages.json"))
        && Files.isDirectory(folder.resolve("types"));
  }

  List<Request> requests(String source) {
    return folder(source)
        .flatMap(this::inCheckout)
        .map(List::of)
        .orElseGet(() -> crawler.requests(Sources.of(source)));
  }

  /** The real path of the folder that it names, itself or by its manifest. */
  Optional<Path> folder(String source) {
    File file = new File(source).isAbsolute() ? new File(source) : new File(here.toFile(), source);
    return Optional.of(file.getName().equals(Manifest.FILE) ? file.getParentFile() : file)
        .filter(each -> !source.isBlank() && each.isDirectory())
        .map(each -> Places.real(each.toPath()));
  }

  /** Whether the folder is one package, and no root of workspaces. */
  boolean isPackage(Path folder) {
    return Files.isDirectory(folder)
        && Reasons.orUnusable("", () -> Workspaces.of(folder)).isEmpty();
  }

  /** The package in a folder, which may have workspaces too. */
  Request packageAt(Path folder) {
    return requests(folder.toString()).stream()
        .filter(request -> request.identity().equals(folder.toString()))
        .findFirst()
        .orElseGet(() -> Request.of(crawler.installedAt(folder)));
  }

  private Optional<Request> inCheckout(Path folder) {
    return Stream.iterate(folder.getParent(), Objects::nonNull, Path::getParent)
        .limit(3)
        .filter(ReleaseSources::isCheckout)
        .flatMap(checkout -> byCheckout.computeIfAbsent(checkout, this::packagesOf).stream())
        .filter(request -> request.identity().equals(folder.toString()))
        .findFirst();
  }

  private List<Request> packagesOf(Path checkout) {
    return crawler.requests(Sources.ofCheckout(checkout.toString()));
  }
}
