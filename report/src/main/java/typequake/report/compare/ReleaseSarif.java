package typequake.report.compare;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Location;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifResults;
import typequake.report.scan.Places;
import typequake.report.scan.Repository;
import typequake.results.Severity;

/**
 * Prints the breaks and the undecided changes of releases as SARIF 2.1.0.
 *
 * @param base what paths are relative to
 */
record ReleaseSarif(ReleaseOutput output, JsonGenerator log, Path base) {
  private static final String BREAK = "release-break";
  private static final String UNDECIDED = "release-undecided";
  private static final String MANIFEST = "package.json";

  /** The package and the path of a file that a release takes from a dependency. */
  private static final Pattern FOREIGN = Pattern.compile(".*node_modules/((?:@[^/]+/)?[^/]+)/(.+)");

  void write() throws IOException {
    Sarif.begin(log, output.run.toolVersion());
    Sarif.rule(
        log, BREAK, "Code that compiles against the earlier release fails against this one.");
    Sarif.rule(log, UNDECIDED, "A change is neither proven to break users nor cleared.");
    List<Sarif.Notice> notices = new ArrayList<>();
    output.unchecked.forEach(
        stored -> notices.add(new Sarif.Notice(true, stored.label() + ": " + stored.reason())));
    for (StoredRelease release : output.releases) {
      notices.add(
          new Sarif.Notice(release.isTooSmall(), release.title() + ". " + release.verdict()));
      release
          .gaps()
          .forEach(
              gap ->
                  notices.add(
                      new Sarif.Notice(
                          gap.stopsGate(), release.earlier().label() + ": " + gap.message())));
    }
    SarifResults results = new SarifResults();
    Repository repository = new Repository(base);
    Places places = Places.inRepositoryOf(base);
    for (StoredRelease release : output.releases) {
      for (StoredRelease.Item row :
          release.keeping(change -> change.effect() != ApiChange.Effect.SAFE).rows()) {
        result(row, release, placeOf(row.change(), release, repository, places), results);
      }
    }
    results.end(log, output.tally().finished(), notices);
  }

  private void result(
      StoredRelease.Item row, StoredRelease release, Location place, SarifResults results)
      throws IOException {
    ApiChange change = row.change();
    boolean breaks = change.effect() == ApiChange.Effect.BROKEN;
    // A break that the version number announces is no fault.
    Severity level =
        release.allowed() == Bump.MAJOR
            ? Severity.NOTE
            : breaks ? Severity.ERROR : Severity.WARNING;
    JsonGenerator json = results.begin(breaks ? BREAK : UNDECIDED, breaks ? 0 : 1, level);
    Sarif.message(
        json,
        "message",
        Stream.of(change.name() + ": " + change.summary(), row.proof(), row.error())
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n")));
    Sarif.location(json, "locations", place);
    Sarif.fingerprint(json, change.id());
    json.writeEndObject();
  }

  /** Its source, its declaration or the package's manifest: the first that the repository has. */
  private static Location placeOf(
      ApiChange change, StoredRelease release, Repository repository, Places places) {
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
    Optional<Location> declared =
        (isForeign ? repository.folderOf(foreign.group(1)) : own)
            .map(folder -> places.inFolder(folder, at));
    Stream<Location> manifests =
        Stream.concat(own.stream(), repository.folderOf(name).stream())
            .map(folder -> places.inFolder(folder, new Location(MANIFEST, 1, 0, 0, at.symbol())));
    return Stream.concat(declared.stream(), manifests)
        .filter(place -> repository.has(place.file()))
        .findFirst()
        .or(() -> declared)
        .orElse(new Location(name + "/" + after.file(), at.line(), 0, 0, at.symbol()));
  }
}
