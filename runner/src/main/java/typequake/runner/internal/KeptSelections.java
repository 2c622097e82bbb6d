package typequake.runner.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.closure.Hashes;

/**
 * The sources of a run, for a later run of the same corpus. Those with paths of this machine are
 * kept in the cache, and the database has only their hash.
 */
public record KeptSelections(Path cache) {
  /** What the database gets for a selection's JSON; null if the cache cannot take it. */
  @Nullable String keep(@Nullable String json) {
    if (json == null || (!json.contains("\"/") && !json.contains("file:"))) {
      return json;
    }
    String hash = Hashes.of(List.of(json));
    try {
      Files.writeString(Files.createDirectories(folder()).resolve(hash), json);
      return hash;
    } catch (IOException e) {
      return null;
    }
  }

  /** The JSON behind what a database has; null if it was kept on another machine, or is gone. */
  public @Nullable String find(@Nullable String stored) {
    if (stored == null || !stored.matches("\\p{XDigit}+")) {
      return stored;
    }
    try {
      return Files.readString(folder().resolve(stored));
    } catch (IOException e) {
      return null;
    }
  }

  private Path folder() {
    return cache.resolve("selections");
  }
}
