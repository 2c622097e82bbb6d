package typequake.queries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.Analysis;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Status;

class StoredReleaseTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ANALYSED | PATCH |           |         | false | patch. The version 2 allows that.
          ANALYSED | PATCH | SAFE      | CHANGED | false | patch. The version 2 allows that.
          ANALYSED | PATCH | SAFE      | ADDED   | false | minor. The step from 1 to 2 is too small for that.
          ANALYSED | MINOR | BROKEN    | REMOVED | false | major. The step from 1 to 2 is too small for that.
          ANALYSED | MAJOR | BROKEN    | REMOVED | false | major. The version 2 allows that.
          ANALYSED | MINOR | UNDECIDED | CHANGED | false | at least patch. Not everything was checked.
          ANALYSED | MAJOR | UNDECIDED | CHANGED | false | at least patch. The version 2 allows that.
          ANALYSED | MINOR | SAFE      | ADDED   | true  | at least minor. Not everything was checked.
          FAILED   | MINOR |           |         | true  | none, since the releases could not be compared.
          """)
  void theVerdictClaimsNoMoreThanWasChecked(
      Status status,
      Bump allowed,
      ApiChange.Effect effect,
      ApiChange.Kind kind,
      boolean hasGap,
      String verdict) {
    StoredRelease release =
        new StoredRelease(
            new StoredPackage(
                "a@1", "a", "1", status, null, false, false, false, Analysis.Extent.NONE),
            "2",
            null,
            allowed,
            List.of(new StoredRelease.Omission("something", hasGap)),
            effect == null ? List.of() : List.of(item(effect, kind)));
    assertThat(release.verdict()).isEqualTo("Verdict: " + verdict);
  }

  private static StoredRelease.Item item(ApiChange.Effect effect, ApiChange.Kind kind) {
    ApiChange change =
        new ApiChange("id", effect, kind, "f", "a", "differs", null, null, Set.of(), null);
    return new StoredRelease.Item(change, null, null, List.of());
  }
}
