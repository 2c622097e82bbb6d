package typequake.report.compare;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Location;
import typequake.queries.ReleaseRun;
import typequake.queries.StoredRelease;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifLog;
import typequake.report.scan.Places;
import typequake.report.scan.Repository;
import typequake.results.Severity;

/** Prints the breaks and the undecided changes of releases as SARIF 2.1.0. */
record ReleaseSarif(Repository repository, Places places, Map<Path, Path> copies) {
  private static final String BREAK = "release-break";
  private static final String UNDECIDED = "release-undecided";
  private static final List<Sarif.Rule> RULES =
      List.of(
          Sarif.Rule.of(
              BREAK, "Code that compiles against the earlier release fails against this one."),
          Sarif.Rule.of(UNDECIDED, "A change is neither proven to break users nor cleared."));
  private static final String MANIFEST = "package.json";

  /** The package and the path of a file that a release takes from a dependency. */
  private static final Pattern FOREIGN = Pattern.compile(".*node_modules/((?:@[^/]+/)?[^/]+)/(.+)");

  /** Paths start at the top of the folder's repository. */
  static ReleaseSarif around(Path folder, Map<Path, Path> copies) {
    Path top = Places.repositoryOf(folder, folder);
    return new ReleaseSarif(new Repository(top), Places.inRepositoryOf(top), copies);
  }

  void write(ReleaseRun run, PrintWriter out) {
    SarifLog log = new SarifLog(run.run().toolVersion(), RULES);
    run.unchecked().forEach(stored -> log.notice(true, stored.label() + ": " + stored.reason()));

    for (StoredRelease release : run.releases()) {
      log.notice(release.isTooSmall(Bump.MAJOR), release.title() + ". " + release.verdict());
      String earlier = release.earlier().label();
      release
          .gaps()
          .forEach(
              gap ->
                  log.notice(
                      gap.stopsGate() && release.mayHideBreak(), earlier + ": " + gap.message()));
      for (StoredRelease.Item row :
          release.keeping(change -> change.effect() != ApiChange.Effect.SAFE).rows()) {
        add(row, release, log);
      }
    }
    log.write(out, run.run().finished());
  }

  private void add(StoredRelease.Item row, StoredRelease release, SarifLog log) {
    ApiChange change = row.change();
    boolean breaks = change.effect() == ApiChange.Effect.BROKEN;
    // A break that the version number announces is no fault.
    Severity level =
        release.allowed() == Bump.MAJOR
            ? Severity.NOTE
            : breaks ? Severity.ERROR : Severity.WARNING;
    String message =
        Stream.of(
                change.name() + ": " + change.summary(),
                row.evidence(),
                change.hint(),
                row.proof(),
                row.error())
            .filter(line -> line != null && !line.isEmpty())
            .collect(Collectors.joining("\n"));
    Location place = placeOf(change, release);
    log.add(change.id(), breaks ? BREAK : UNDECIDED, level, message, place, SarifLog.Details.NONE);
  }

  /** Its source, its declaration or the package's manifest: the first that the repository has. */
  private Location placeOf(ApiChange change, StoredRelease release) {
    ApiChange.Declared after =
        requireNonNullElse(change.after(), new ApiChange.Declared(MANIFEST, 1, null));
    String name = release.earlier().name();
    Optional<Path> own =
        Optional.ofNullable(release.directory()).map(Path::of).or(() -> repository.folderOf(name));
    Matcher foreign = FOREIGN.matcher(after.file());
    boolean isForeign = foreign.matches();
    Location at =
        new Location(
            isForeign ? foreign.group(2) : after.file(), after.line(), 0, 0, change.name());
    Optional<Path> home = isForeign ? repository.folderOf(foreign.group(1)) : own;
    Optional<Location> declared = home.map(folder -> inFolder(folder, at));
    Stream<Location> manifests =
        Stream.concat(own.stream(), repository.folderOf(name).stream())
            .map(folder -> places.inFolder(folder, new Location(MANIFEST, 1, 0, 0, at.symbol())));
    return Stream.of(
            declared.stream(), home.stream().flatMap(folder -> namesakes(folder, at)), manifests)
        .flatMap(each -> each)
        .filter(place -> repository.has(place.file()))
        .findFirst()
        .or(() -> declared)
        .orElse(new Location(name + "/" + after.file(), at.line(), 0, 0, at.symbol()));
  }

  /** The maps of emitted declarations lie in the copy, and lead to its sources. */
  private Location inFolder(Path folder, Location at) {
    for (Map.Entry<Path, Path> copy : copies.entrySet()) {
      if (folder.startsWith(copy.getKey())) {
        Path built = copy.getValue().resolve(copy.getKey().relativize(folder));
        Location place = new Places(copy.getValue()).inFolder(built, at);
        return new Location(
            places.path(copy.getKey().resolve(place.file())), place.line(), 0, 0, at.symbol());
      }
    }
    return places.inFolder(folder, at);
  }

  /** Where no map tells, the sources with the declaration's name, the longest path first. */
  private Stream<Location> namesakes(Path folder, Location at) {
    return Stream.iterate(
            at.file().replaceFirst("\\.d\\.[cm]?ts$", ""),
            stem -> !stem.isEmpty(),
            stem -> stem.replaceFirst("[^/]*/?", ""))
        .flatMap(stem -> Stream.of("src/" + stem, stem))
        .flatMap(stem -> Stream.of(".ts", ".tsx", ".mts", ".cts").map(stem::concat))
        .map(file -> new Location(places.path(folder.resolve(file)), 1, 0, 0, at.symbol()));
  }
}
