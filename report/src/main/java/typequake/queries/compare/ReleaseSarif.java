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
import typequake.results.ApiChange;
import typequake.results.Bump;
import typequake.results.Location;

/**
 * Prints the breaks and the undecided changes of releases as SARIF 2.1.0.
 *
 * @param base what paths are relative to
 */
record ReleaseSarif(ReleaseOutput output, JsonGenerator json, Path base) {
  private static final String BREAK = "release-break";
  private static final String UNDECIDED = "release-undecided";

  void write() throws IOException {
    Sarif.begin(json, output.run.toolVersion());
    Sarif.rule(
        json, BREAK, "Code that compiles against the earlier release fails against this one.");
    Sarif.rule(json, UNDECIDED, "A change is neither proven to break users nor cleared.");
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
    Sarif.beginResults(json, output.tally().obstacle() == null, notices);
    for (StoredRelease release : output.releases) {
      for (StoredRelease.Item row :
          release.keeping(change -> change.effect() != ApiChange.Effect.SAFE).rows()) {
        result(row, release);
      }
    }
    Sarif.end(json);
  }

  private void result(StoredRelease.Item row, StoredRelease release) throws IOException {
    ApiChange change = row.change();
    boolean breaks = change.effect() == ApiChange.Effect.BROKEN;
    json.writeStartObject();
    json.writeStringField("ruleId", breaks ? BREAK : UNDECIDED);
    json.writeNumberField("ruleIndex", breaks ? 0 : 1);
    // A break that the version number announces is no fault.
    json.writeStringField(
        "level", release.allowed() == Bump.MAJOR ? "note" : breaks ? "error" : "warning");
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
