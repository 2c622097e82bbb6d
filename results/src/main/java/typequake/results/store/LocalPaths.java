package typequake.results.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.model.Slashes;

/**
 * Keeps this machine's absolute paths out of a database, which people share. A folder is stored
 * relative to the database. Where that would spell out its absolute path all the same, only its end
 * is stored, and only the process that stored it can find it again.
 */
public final class LocalPaths {
  private static final String HIDDEN = ".../";
  private static final String START_OF_PATH = "(?<=^|[\\s'\"`(=:]|file://)";
  private static final Path HOME = real(Path.of(System.getProperty("user.home")));

  /** A command closes its database, and opens it again to print the run. */
  private static final Map<Path, LocalPaths> BY_DATABASE = new ConcurrentHashMap<>();

  private final Path base;
  private final Map<String, Path> farFolders = new HashMap<>();

  private final Map<List<String>, String> withheld = new HashMap<>();

  /** Each folder comes before those above it. */
  private final Set<String> prefixes = new TreeSet<>(Comparator.reverseOrder());

  private LocalPaths(Path database) {
    base = requireNonNull(database.getParent());
    hideAbove(database);
    hideAbove(HOME.resolve("any"));
    hideAbove(Path.of(System.getProperty("java.io.tmpdir"), "any"));
  }

  static LocalPaths of(Path database) {
    return BY_DATABASE.computeIfAbsent(real(database), LocalPaths::new);
  }

  /** Has {@link #hide} leave out the folders above this path. */
  public synchronized void hideAbove(Path path) {
    for (Path form : List.of(path.toAbsolutePath().normalize(), real(path))) {
      for (Path up = form.getParent(); up != null && up.getNameCount() > 0; up = up.getParent()) {
        prefixes.add(up + File.separator);
        prefixes.add(Slashes.of(up) + "/");
      }
    }
  }

  /** A text with each known path cut down to its end, as in {@code .../zod/index.d.ts}. */
  public synchronized String hide(String text) {
    String shown = text;
    for (String prefix : prefixes) {
      if (shown.contains(prefix)) {
        shown = shown.replaceAll(START_OF_PATH + Pattern.quote(prefix), HIDDEN);
      }
    }
    return shown;
  }

  /** What is stored for lines of a file, which must stay exact: nothing if they name a path. */
  synchronized String storedLines(List<String> key, String lines) {
    withheld.put(key, lines);
    return hide(lines).equals(lines) ? lines : "";
  }

  /** Those lines, which only the process that stored them has. */
  public synchronized String lines(List<String> key) {
    return requireNonNull(withheld.get(key));
  }

  /** What is stored for a folder. */
  synchronized @Nullable String stored(@Nullable String absolute) {
    if (absolute == null || !Path.of(absolute).isAbsolute()) {
      return absolute;
    }
    Path folder = real(Path.of(absolute));
    Path shared = base;
    while (!folder.startsWith(shared)) {
      // On another drive, the way up ends at the root of that one.
      shared = requireNonNullElse(shared.getParent(), folder.getRoot());
    }
    if (shared.getNameCount() > 0 && (shared.equals(HOME) || !HOME.startsWith(shared))) {
      return folder.equals(base) ? "." : Slashes.between(base, folder);
    }
    if (!hide(folder.toString()).startsWith(HIDDEN)) {
      hideAbove(folder);
    }
    String end = hide(folder.toString());
    String label = end;
    for (int number = 2; !farFolders.computeIfAbsent(label, key -> folder).equals(folder); ) {
      label = end + "#" + number++;
    }
    return label;
  }

  /** The folder that was stored so, or null if it cannot be found. */
  synchronized @Nullable Path find(String stored) {
    return stored.startsWith(HIDDEN) ? farFolders.get(stored) : base.resolve(stored).normalize();
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
