package typequake.runner.internal;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Sources;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.closure.Hashes;
import typequake.runner.Selection;
import typequake.runner.Shard;

/**
 * The sources of a run as JSON, for a later run of the same corpus. Those with paths of this
 * machine are kept in the cache, and the database has only their hash.
 */
public record KeptSelections(Path cache) {
  private static final String COMPILERS = "compilers";

  /**
   * What the database gets for a selection; null if the cache cannot take it.
   *
   * @param compilers where each version of a compared compiler was
   */
  @Nullable String keep(Selection selection, Path here, Map<String, String> compilers) {
    ObjectNode tree =
        Documents.JSON.valueToTree(
            new Selection(
                anchored(selection.sources(), here), selection.withDependencies(), Shard.WHOLE));
    compilers.forEach((version, place) -> tree.withObjectProperty(COMPILERS).put(version, place));
    String json = tree.toString();
    if (!json.contains("\"/") && !json.contains(":\\\\") && !json.contains("file:")) {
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

  /** The selection behind what a database has; none if it was kept elsewhere, or is gone. */
  public Optional<Selection> selection(@Nullable String stored) {
    return read(stored, Selection.class);
  }

  /**
   * Where that run found this version of a compiler. Only this machine's cache is believed, since
   * anyone can write a path into a database.
   */
  public Optional<String> placeOf(String version, @Nullable String stored) {
    return Optional.ofNullable(stored)
        .filter(KeptSelections::isHash)
        .flatMap(hash -> read(hash, JsonNode.class))
        .map(json -> json.path(COMPILERS).path(version).textValue());
  }

  private static boolean isHash(String stored) {
    return stored.matches("\\p{XDigit}+");
  }

  private <T> Optional<T> read(@Nullable String stored, Class<T> type) {
    String json = find(stored);
    try {
      return json == null
          ? Optional.empty()
          : Optional.of(
              Documents.JSON
                  .reader()
                  .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                  .readValue(json, type));
    } catch (IOException e) {
      throw RunFailure.unusable("the stored sources of that run are damaged: name them again");
    }
  }

  /** The JSON behind what a database has. */
  private @Nullable String find(@Nullable String stored) {
    if (stored == null || !isHash(stored)) {
      return stored;
    }
    try {
      return Files.readString(folder().resolve(stored));
    } catch (IOException e) {
      return null;
    }
  }

  /** The sources in a form that holds in any working directory. */
  private static Sources anchored(Sources given, Path here) {
    UnaryOperator<String> anchored =
        text ->
            Files.exists(here.resolve(text))
                ? here.resolve(text).toAbsolutePath().toString()
                : Reasons.withoutSecrets(text);
    UnaryOperator<List<Path>> absolute =
        paths -> paths.stream().map(path -> here.resolve(path).toAbsolutePath()).toList();
    String checkout = given.definitelyTyped();
    return new Sources(
        given.named().stream().map(anchored).toList(),
        absolute.apply(given.installed()),
        absolute.apply(given.lockfiles()),
        absolute.apply(given.lists()),
        checkout == null ? null : anchored.apply(checkout),
        given.allTypes(),
        given.only(),
        absolute.apply(given.projects()));
  }

  private Path folder() {
    return cache.resolve("selections");
  }
}
