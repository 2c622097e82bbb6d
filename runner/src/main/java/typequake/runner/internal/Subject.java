package typequake.runner.internal;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.npm.Version;
import typequake.model.PackageInfo;
import typequake.model.closure.Closure;
import typequake.model.closure.TypedPackage;

/** A crawled package, and its row in the run. */
public record Subject(Crawled crawled, PackageInfo info) {
  /** Even an empty package costs programs and their library files. */
  private static final long FIXED_EFFORT = 50_000;

  /**
   * Gives each package its key: {@code name@version}, with a number after it for a namesake.
   *
   * @param downloads weekly, by name. They go to its newest version alone, and so count once
   */
  static List<Subject> of(List<Crawled> corpus, Map<String, Long> downloads) {
    Set<String> keys = new HashSet<>();
    List<Subject> subjects = new ArrayList<>();
    Comparator<Crawled> byVersion =
        Comparator.comparing(
            each -> Version.parse(each.version()).orElse(new Version(0, 0, 0, List.of())));
    Map<String, Crawled> newest =
        corpus.stream()
            .collect(toMap(Crawled::name, each -> each, BinaryOperator.maxBy(byVersion)));
    for (Crawled crawled : corpus) {
      String plain = crawled.name() + "@" + crawled.version();
      String key = plain;
      for (int number = 2; !keys.add(key); number++) {
        key = plain + "#" + number;
      }
      Long weekly =
          crawled.equals(newest.get(crawled.name())) ? downloads.get(crawled.name()) : null;
      subjects.add(new Subject(crawled, info(key, crawled, weekly)));
    }
    return subjects;
  }

  /** A guess at how long they take, in bytes of text. */
  static long effort(List<Subject> subjects) {
    return subjects.stream().mapToLong(Subject::effort).sum();
  }

  private long effort() {
    return crawled instanceof Crawled.Found found
        ? FIXED_EFFORT + found.closure().root().content().size()
        : 1;
  }

  private static PackageInfo info(String key, Crawled crawled, @Nullable Long downloads) {
    if (crawled instanceof Crawled.Found found) {
      return new PackageInfo(
          key,
          found.name(),
          found.version(),
          found.requested(),
          found.origin().folder().map(Path::toString).orElse(null),
          downloads,
          dependencies(found.closure()),
          found.origin() instanceof ProjectOrigin project ? project.label() : null);
    }
    return new PackageInfo(
        key, crawled.name(), crawled.version(), null, null, downloads, List.of(), null);
  }

  /** The edges come breadth first, so the first way to a package is a shortest one. */
  private static List<PackageInfo.Dependency> dependencies(Closure closure) {
    TypedPackage root = closure.root().content();
    Map<TypedPackage, PackageInfo.Dependency> rows = new LinkedHashMap<>();
    for (Closure.Edge edge : closure.edges()) {
      TypedPackage needed = edge.to();
      String via = edge.from().equals(root) ? null : edge.from().name();
      rows.putIfAbsent(needed, new PackageInfo.Dependency(needed.name(), needed.version(), via));
    }
    rows.remove(root);
    return rows.values().stream().distinct().toList();
  }
}
