package typequake.queries.compare;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.queries.internal.Sarif;
import typequake.queries.internal.SarifResults;
import typequake.results.ApiChange;
import typequake.results.Bump;
import typequake.results.Location;
import typequake.results.Severity;

/**
 * Prints the breaks and the undecided changes of releases as SARIF 2.1.0.
 *
 * @param base what paths are relative to
 */
record ReleaseSarif(ReleaseOutput output, JsonGenerator log, Path base) {
  private static final String BREAK = "release-break";
  private static final String UNDECIDED = "release-undecided";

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
    for (StoredRelease release : output.releases) {
      for (StoredRelease.Item row :
          release.keeping(change -> change.effect() != ApiChange.Effect.SAFE).rows()) {
        result(row, release, results);
      }
    }
    results.end(log, output.tally().finished(), notices);
  }

  private void result(StoredRelease.Item row, StoredRelease release, SarifResults results)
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
    ApiChange.Declared place =
        requireNonNullElse(change.after(), new ApiChange.Declared("package.json", 1, null));
    Sarif.location(
        json,
        "locations",
        new Location(pathOf(place.file(), release), place.line(), 0, 0, change.name()));
    Sarif.fingerprint(json, change.id());
    json.writeEndObject();
  }

  private String pathOf(String file, StoredRelease release) {
    if (release.directory() == null) {
      return release.earlier().name() + "/" + file;
    }
    return Sarif.path(Path.of(release.directory()), file, base);
  }
}
