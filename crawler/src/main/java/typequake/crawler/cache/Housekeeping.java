package typequake.crawler.cache;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;
import typequake.crawler.files.Folders;

/** Measures the cache, and removes what has not been used for a while. */
public final class Housekeeping {
  private final Cache cache;

  /** A number of entries, and the bytes of their files. */
  public record Usage(long entries, long bytes) {
    public static final Usage NONE = new Usage(0, 0);

    public Usage plus(Usage other) {
      return new Usage(entries + other.entries, bytes + other.bytes);
    }
  }

  public Housekeeping(Path directory) {
    cache = new Cache(directory);
  }

  public Map<Cache.Area, Usage> usage() throws IOException {
    Map<Cache.Area, Usage> usage = new EnumMap<>(Cache.Area.class);
    for (Cache.Area area : Cache.Area.values()) {
      Usage total = Usage.NONE;
      for (Path entry : entries(area)) {
        total = total.plus(measure(entry));
      }
      usage.put(area, total);
    }
    return usage;
  }

  /** Removes what was last used before {@code cutoff}, and all that killed runs left. */
  public Usage prune(Instant cutoff) throws IOException {
    if (!Files.exists(cache.lockFile())) {
      return Usage.NONE;
    }
    try (FileChannel channel = FileChannel.open(cache.lockFile(), StandardOpenOption.WRITE)) {
      if (!tryLock(channel)) {
        throw new IOException("a run is using the cache: prune it when that has ended");
      }
      List<Path> doomed = new ArrayList<>(Folders.children(cache.drafts()));
      for (Cache.Area area : Cache.Area.values()) {
        for (Path entry : entries(area)) {
          if (Files.getLastModifiedTime(entry).toInstant().isBefore(cutoff)) {
            doomed.add(entry);
          }
        }
      }
      Usage removed = Usage.NONE;
      for (Path entry : doomed) {
        removed = removed.plus(measure(entry));
        // Renamed first, so that a kill cannot leave half a folder in its place.
        Path aside = cache.drafts().resolve(UUID.randomUUID().toString());
        Cache.publish(entry, aside);
        PathUtils.delete(aside);
      }
      return removed;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private List<Path> entries(Cache.Area area) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path group : Folders.children(cache.folder(area))) {
      entries.addAll(Folders.children(group));
    }
    return entries;
  }

  private static Usage measure(Path entry) throws IOException {
    return new Usage(1, PathUtils.sizeOf(entry));
  }
}
