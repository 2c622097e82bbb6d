package typequake.crawler.disk;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Globs;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Workspaces;
import typequake.model.RunFailure;
import typequake.model.Texts;

/**
 * Tells which files of a working copy {@code npm pack} would take. Its rules look like Git's, but a
 * line that ignores a folder only keeps npm from entering it, and says nothing of the files inside.
 */
final class PackList {
  private static final List<String> DEFAULTS = List.of(".git", ".svn", ".hg", "CVS", "._*");

  /**
   * One line of an ignore file.
   *
   * @param parts its pattern for a path of one name, of two, and so on
   */
  private record Line(
      List<Predicate<String>> parts, boolean takes, boolean onlyFolders, boolean byName) {
    static Line of(String text) {
      String pattern = text.replaceFirst("^!+", "").toLowerCase(Locale.ROOT);
      String plain =
          pattern.replaceAll("^\\.?/|/$", "").replaceAll("(?<=[^/])\\*{2,}|\\*{2,}(?=[^/])", "*");
      return new Line(
          steps(plain).stream().map(Line::glob).toList(),
          (text.length() - pattern.length()) % 2 == 1,
          pattern.endsWith("/"),
          !pattern.replaceFirst("/$", "").contains("/"));
    }

    boolean matches(String path, boolean isFolder) {
      String subject =
          (byName ? path.substring(path.lastIndexOf('/') + 1) : path).toLowerCase(Locale.ROOT);
      return (isFolder || !onlyFolders) && parts.get(parts.size() - 1).test(subject);
    }

    /** Whether it takes something below the folder. */
    boolean leadsInto(String folder) {
      return takes
          && !byName
          && parts.stream().anyMatch(part -> part.test(folder.toLowerCase(Locale.ROOT)));
    }

    private static Predicate<String> glob(String pattern) {
      try {
        return Globs.matching(pattern);
      } catch (RunFailure e) {
        // npm reads such a pattern as plain text.
        return pattern::equals;
      }
    }
  }

  private final Path root;
  private final Manifest manifest;
  private final PackageManager manager;
  private final Set<String> named = new HashSet<>(Set.of(Manifest.FILE));
  private final Memo<String, List<Line>> linesByFolder = new Memo<>();
  private final Memo<String, Boolean> entered = new Memo<>();

  PackList(Path root, Manifest manifest, PackageManager manager) {
    this.root = root;
    this.manifest = manifest;
    this.manager = manager;
    Stream.concat(
            manifest.targets("main", "bin").stream(),
            listed().stream().filter(entry -> !expandsEntries()))
        .map(path -> path.replaceFirst("^\\.?/", ""))
        .filter(path -> !path.contains("\0") && Files.isRegularFile(root.resolve(path)))
        .forEach(named::add);
  }

  /** Takes a file's path from the root. */
  boolean takes(String file) throws IOException {
    return named.contains(file) || (enters(parentOf(file)) && passes(file, false, false));
  }

  boolean enters(String folder) throws IOException {
    return folder.isEmpty()
        || entered.get(
            folder,
            () ->
                named.stream().anyMatch(file -> file.startsWith(folder + "/"))
                    || (enters(parentOf(folder)) && passes(folder, true, true)));
  }

  /**
   * The last line that matches decides. A folder that is only entered cannot take anything back.
   */
  private boolean passes(String path, boolean isFolder, boolean toEnter) throws IOException {
    boolean passes = true;
    List<String> steps = steps(path);
    for (int depth = 0; depth < steps.size(); depth++) {
      String folder = depth == 0 ? "" : steps.get(depth - 1) + "/";
      if (!passes && !passes(steps.get(depth - 1), true, false)) {
        return false;
      }
      String below = path.substring(folder.length());
      for (Line line : linesByFolder.get(folder, () -> linesOf(folder))) {
        if (line.matches(below, isFolder) || (toEnter && line.leadsInto(below))) {
          passes = line.takes();
        }
      }
    }
    return passes;
  }

  /** The manifest's list replaces the root's ignore file, and .npmignore replaces .gitignore. */
  private List<Line> linesOf(String folder) throws IOException {

    List<String> texts = new ArrayList<>(DEFAULTS);
    if (folder.isEmpty() && manifest.json().path("files").isArray()) {
      texts.add("*");
      listed().stream().flatMap(this::asLines).forEach(texts::add);
    } else {
      if (folder.isEmpty() && inherits()) {
        Path top = Workspaces.rootOf(root).orElse(root);
        for (Path above = top;
            !above.equals(root);
            above = above.resolve(above.relativize(root).getName(0))) {
          texts.addAll(ignoredIn(above));
        }
      }
      texts.addAll(ignoredIn(root.resolve(folder)));
    }
    return texts.stream().flatMap(Globs::expanded).map(Line::of).toList();
  }

  private List<String> listed() {
    return Documents.strings(manifest.json().path("files"));
  }

  /** Whether a workspace goes by the ignore files of the folders above it too. */
  private boolean inherits() {
    return manager.isNpm() || (manager.is("pnpm", 11) && !Files.exists(root.resolve(".npmignore")));
  }

  /** From 12 on, npm looks each entry up from the root. Before, it was a line of an ignore file. */
  private boolean expandsEntries() {
    return manager.isNpm() && manager.major() >= 12;
  }

  private static List<String> ignoredIn(Path folder) throws IOException {
    Optional<Path> file =
        Stream.of(".npmignore", ".gitignore")
            .map(folder::resolve)
            .filter(Files::isRegularFile)
            .findFirst();
    return (file.isEmpty() ? "" : Texts.read(file.get()))
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  /** An entry may name a folder, and then means all in it. */
  private Stream<String> asLines(String entry) {
    if (expandsEntries()) {
      String line = (entry.startsWith("!") ? "/" : "!/") + entry.replaceAll("^!*(\\.?/)?|/+$", "");
      return Stream.of(line, line + "/**");
    }
    String line = "!" + entry.replaceFirst("/\\*$", "/**");
    return new File(root.toFile(), entry.replaceFirst("^!+", "")).isDirectory()
        ? Stream.of(line, line.replaceFirst("/?$", "/**"))
        : Stream.of(line);
  }

  private static String parentOf(String path) {
    return path.substring(0, Math.max(path.lastIndexOf('/'), 0));
  }

  /** Such as a, a/b and a/b/c. */
  private static List<String> steps(String path) {
    return IntStream.rangeClosed(0, path.length())
        .filter(at -> at == path.length() || path.charAt(at) == '/')
        .mapToObj(at -> path.substring(0, at))
        .toList();
  }
}
