package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typequake.crawler.Sources;

/** The flags that name whole sets of packages. */
final class CorpusOptions {
  @Option(
      names = "--installed",
      paramLabel = "DIR",
      description = "The direct dependencies of a project, from its node_modules.")
  List<Path> installed = new ArrayList<>();

  @Option(
      names = "--lockfile",
      paramLabel = "FILE",
      description = "All that a lockfile of npm, pnpm, Yarn or `crawl --lock` names.")
  private List<Path> lockfiles = new ArrayList<>();

  @Option(names = "--list", paramLabel = "FILE", description = "One package on each line.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--definitely-typed",
      paramLabel = "DIR",
      description = "A checkout of DefinitelyTyped, or the file or URL of a .tar.gz of one.")
  private @Nullable String definitelyTyped;

  @Option(names = "--all-types", description = "Every @types package of the registry.")
  private boolean allTypes;

  @Option(
      names = "--only",
      paramLabel = "GLOB",
      description = "Of those, only the packages with such a name.")
  private List<String> only = new ArrayList<>();

  /** These sets, with some packages that are named one by one. */
  Sources with(List<String> named) {
    return new Sources(
        named, installed, lockfiles, lists, definitelyTyped, allTypes, only, List.of());
  }
}
