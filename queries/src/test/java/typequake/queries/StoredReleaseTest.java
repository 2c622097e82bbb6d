package typequake.queries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import typequake.model.ApiChange;
import typequake.model.Bump;

class StoredReleaseTest {
  @Test
  void onlyANewNameIsShownAsAdded() {
    StoredRelease release =
        new StoredRelease(
            null,
            "1.1.0",
            null,
            Bump.MINOR,
            List.of(),
            List.of(offer("is new", null, "b?: 1"), offer("is gone", "a: 1", null)));

    assertThat(release.sections())
        .map(part -> part.title() + ": " + part.rows().get(0).change().summary())
        .containsExactly("Added: is new", "Changed, and allows more: is gone");
    assertThat(release.rows()).map(StoredRelease.Item::badge).containsExactly("added", "changed");
    assertThat(release.needed()).isEqualTo(Bump.MINOR);
  }

  @Test
  void aTextThatStaysIsShownOnce() {
    assertThat(offer("takes more", "a: Wide", "a: Wide").readsTheSame()).isTrue();
    assertThat(offer("takes more", "a: 1", "a: 1 | 2").readsTheSame()).isFalse();
    assertThat(offer("is a new entry point", null, null).readsTheSame()).isFalse();
  }

  private static StoredRelease.Item offer(String summary, String before, String after) {
    return new StoredRelease.Item(
        new ApiChange(
            "id",
            ApiChange.Effect.SAFE,
            ApiChange.Kind.ADDED,
            "Options",
            "lib",
            summary,
            new ApiChange.Declared("index.d.ts", 1, before),
            new ApiChange.Declared("index.d.ts", 1, after),
            Set.of(),
            null,
            null,
            null,
            null,
            null),
        null,
        null,
        List.of());
  }
}
