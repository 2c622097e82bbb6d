package typequake.crawler.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.crawler.UnusableSource;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Globs;
import typequake.crawler.files.Texts;
import typequake.crawler.npm.Manifest;

/** Tells which files of a working copy {@code npm pack} would take. */
final class PackList {
  private static final List<String> NEVER = List.of(".git", ".svn", ".hg", "CVS", "._*");

  /** One line of an ignore file, or one entry of {@code files}. */
  private record Line(
      Predicate<String> pattern, boolean takes, boolean onlyFolders, boolean isAnchored) {
    static Line of(String text, boolean takes, boolean isAnchored) {
      String pattern = text.replaceFirst("^\\.?/", "").replaceFirst("/$", "");
      boolean atAnyDepth = !isAnchored && !text.replaceFirst("/$", "").contains("/");
      Predicate<String> matches;
      try {
        matches =
            Globs.matching(
                (atAnyDepth ? "**/" : "")
                    + pattern
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[@+]\\(([^()]*)\\)", "{$1}")
                        .replace('|', ','));
      } catch (UnusableSource e) {
        // npm reads such a pattern as plain text.
        matches = pattern::equalsIgnoreCase;
      }
      return new Line(matches, takes, text.endsWith("/"), !atAnyDepth);
    }

    boolean matches(String path, boolean isFolder) {
      return (isFolder || !onlyFolders) && pattern.test(path.toLowerCase(Locale.ROOT));
    }
  }

  private static final List<Line> DEFAULTS =
      NEVER.stream().map(name -> Line.of(name, false, false)).toList();

  private final Path root;
  private final Set<String> always = new HashSet<>(Set.of(Manifest.FILE));
  private final @Nullable List<Line> listed;
  private final Map<String, List<Line>> byFolder = new HashMap<>();

  PackList(Path root, Manifest manifest) {
    this.root = root;
    List<String> files = Documents.strings(manifest.json().path("files"));
    Stream.concat(manifest.targets("main", "bin").stream(), files.stream())
        .map(path -> path.replaceFirst("^\\.?/", ""))
        .forEach(always::add);
    listed =
        manifest.json().path("files").isArray()
            ? files.stream()
                .map(
                    entry ->
                        entry.startsWith("!")
                            ? Line.of(entry.substring(1), false, false)
                            : Line.of(entry.replaceFirst("/\\*$", "/**"), true, true))
                .toList()
            : null;
  }

  /** Takes a file's path from the root. */
  boolean takes(String file) throws IOException {
    return always.contains(file)
        || (isListed(file)
            && steps(file).stream()
                .noneMatch(step -> DEFAULTS.stream().anyMatch(line -> line.matches(step, true)))
            && !isIgnored(file, false));
  }

  /** Whether nothing below the folder can be taken, so that it need not be read. */
  boolean skips(String folder) throws IOException {
    return always.stream().noneMatch(path -> path.startsWith(folder + "/"))
        && (DEFAULTS.stream().anyMatch(line -> line.matches(folder, true))
            || isIgnored(folder, true));
  }

  /** Of the listed entries that name it or a folder around it, the last decides. */
  private boolean isListed(String file) {
    boolean takes = listed == null;
    for (Line line : listed == null ? List.<Line>of() : listed) {
      if (steps(file).stream().anyMatch(step -> line.matches(step, !step.equals(file)))) {
        takes = line.takes();
      }
    }
    return takes;
  }

  private boolean isIgnored(String path, boolean isFolder) throws IOException {
    List<String> steps = steps(path);
    for (int depth = 0; depth < steps.size(); depth++) {
      boolean ignored = false;
      boolean isLast = depth == steps.size() - 1;
      for (int above = 0; above <= depth; above++) {
        String folder = above == 0 ? "" : steps.get(above - 1) + "/";
        for (Line line : linesOf(folder)) {
          if (line.matches(steps.get(depth).substring(folder.length()), isFolder || !isLast)) {
            ignored = !line.takes();
          }
        }
      }
      // Unlike Git, npm looks into an ignored folder for what a later line takes back.
      if (ignored && (isLast ? !isFolder || !mayTakeBack() : !isTakenBack(path, isFolder))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayTakeBack() throws IOException {
    return linesOf("").stream().anyMatch(Line::takes);
  }

  private boolean isTakenBack(String path, boolean isFolder) throws IOException {
    return isFolder
        ? mayTakeBack()
        : linesOf("").stream()
            .filter(line -> line.matches(path, false))
            .reduce((first, second) -> second)
            .filter(line -> line.takes() && line.isAnchored())
            .isPresent();
  }

  /** {@code files} replaces the root's ignore file, and .npmignore replaces .gitignore. */
  private List<Line> linesOf(String folder) throws IOException {
    List<Line> lines = byFolder.get(folder);
    if (lines == null) {
      Optional<Path> file =
          Stream.of(".npmignore", ".gitignore")
              .map(root.resolve(folder)::resolve)
              .filter(Files::isRegularFile)
              .findFirst();
      lines =
          file.isEmpty() || (folder.isEmpty() && listed != null)
              ? List.of()
              : Texts.read(file.get())
                  .lines()
                  .map(String::strip)
                  .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                  .map(line -> Line.of(line.replaceFirst("^!", ""), line.startsWith("!"), false))
                  .toList();
      byFolder.put(folder, lines);
    }
    return lines;
  }

  /** Such as a, a/b and a/b/c. */
  private static List<String> steps(String path) {
    return IntStream.rangeClosed(0, path.length())
        .filter(at -> at == path.length() || path.charAt(at) == '/')
        .mapToObj(at -> path.substring(0, at))
        .toList();
  }
}
