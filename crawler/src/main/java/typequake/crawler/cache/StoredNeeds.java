package typequake.crawler.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import typequake.crawler.resolve.Needs;
import typequake.crawler.resolve.NeedsReader;
import typequake.model.RunFailure;
import typequake.model.closure.TypedPackage;

/** Keeps what each package imports, which spares the next run from parsing all its files. */
public final class StoredNeeds implements NeedsReader.Store {
  private final Cache cache;

  public StoredNeeds(Cache cache) {
    this.cache = cache;
  }

  @Override
  public Optional<Needs> recall(TypedPackage content) {
    return cache
        .readText(Cache.Area.IMPORTS, content.hash())
        .map(text -> text.split("\n", 2))
        .map(lines -> new Needs(names(lines[0]), names(lines[1])));
  }

  @Override
  public void remember(TypedPackage content, Needs needs) {
    String text = String.join(" ", needs.modules()) + "\n" + String.join(" ", needs.types());
    try {
      cache.write(Cache.Area.IMPORTS, content.hash(), text.getBytes(UTF_8));
    } catch (RunFailure unwritable) {
      // A scan of local files must work without a cache.
    }
  }

  private static List<String> names(String line) {
    return line.isEmpty() ? List.of() : List.of(line.split(" ", -1));
  }
}
