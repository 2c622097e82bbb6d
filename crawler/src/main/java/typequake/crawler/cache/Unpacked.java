package typequake.crawler.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Whole folders in the cache. One appears only when all its files are there. */
public final class Unpacked {
  private final Cache cache;

  public Unpacked(Cache cache) {
    this.cache = cache;
  }

  public Optional<Path> find(String key) {
    Optional<Path> folder =
        Optional.of(cache.entry(Cache.Area.UNPACKED, key)).filter(Files::isDirectory);
    folder.ifPresent(Cache::markUsed);
    return folder;
  }

  public Draft draft() {
    return new Draft(cache.newDraft());
  }

  static void delete(Path entry) throws IOException {
    if (Files.exists(entry, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(entry)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** A folder in the making. Closing it removes whatever was not published. */
  public final class Draft implements AutoCloseable {
    private final Path folder;

    private Draft(Path folder) {
      this.folder = folder;
    }

    /** The folder, without what an earlier attempt left in it. */
    public Path emptied() throws IOException {
      delete(folder);
      return Files.createDirectory(folder);
    }

    public Path publish(String key) {
      Path entry = cache.entry(Cache.Area.UNPACKED, key);
      try {
        Cache.publish(folder, entry);
      } catch (IOException e) {
        // If another process was first, its folder holds the same files.
        if (!Files.isDirectory(entry)) {
          throw cache.unwritable(e);
        }
      }
      return entry;
    }

    @Override
    public void close() throws IOException {
      delete(folder);
    }
  }
}
