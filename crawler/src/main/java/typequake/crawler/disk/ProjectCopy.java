package typequake.crawler.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Sources;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Range;
import typequake.crawler.npm.Spec;
import typequake.model.PackageNames;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;

/** A copy of a project that may be written to. Its only links are those in node_modules. */
public record ProjectCopy(Path original, Path top) {
  private static final String MODULES = "node_modules";
  private static final Pattern SETTINGS = Pattern.compile("\\.(ya?ml|jsonc|md|lockb?|npmignore)$");

  /** Whether a compiler, or the reading of a package, may need the file. */
  public static boolean takes(String path) {
    return (FileKind.of(path) != FileKind.OTHER || SETTINGS.matcher(path).find())
        && !("/" + path).contains("/" + MODULES + "/");
  }

  /** All below a folder, but for installs and the folders of tools. */
  public static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path child : Folders.children(folder)) {
      String name = String.valueOf(child.getFileName());
      if (!Files.isDirectory(child)) {
        files.add(child);
      } else if (!name.equals(MODULES) && !name.startsWith(".")) {
        files.addAll(filesIn(child));
      }
    }
    return files;
  }

  /** Copies files of the original. A link out of it is passed over. */
  public void add(Collection<Path> files) throws IOException {
    for (Path file : files) {
      Path copy = top.resolve(original.relativize(file));
      if (takes(Slashes.between(original, file))
          && Files.isRegularFile(file)
          && file.toRealPath().startsWith(original)
          && !Files.exists(copy)) {
        Files.createDirectories(requireNonNull(copy.getParent()));
        Files.copy(file, copy);
      }
    }
  }

  /** Links to what the original has installed, and to the copy's own workspaces below its root. */
  public void linkInstalls(Path root, Map<String, Path> workspaces) throws IOException {
    for (Path folder : Set.copyOf(workspaces.values())) {
      for (Path above : Folders.upFrom(folder).takeWhile(each -> each.startsWith(top)).toList()) {
        if (!Files.exists(above.resolve(MODULES))) {
          Path home = original.resolve(top.relativize(above));
          Optional<Path> installs =
              Folders.upFrom(home)
                  .limit(above.equals(top) ? Long.MAX_VALUE : 1)
                  .map(each -> each.resolve(MODULES))
                  .filter(Files::isDirectory)
                  .findFirst();
          if (installs.isPresent()) {
            mirror(installs.get(), above.resolve(MODULES), workspaces);
          }
        }
      }
    }
    for (Map.Entry<String, Path> each : workspaces.entrySet()) {
      if (PackageNames.isValid(each.getKey()) && !root.startsWith(each.getValue())) {
        link(root.resolve(MODULES).resolve(each.getKey()), each.getValue());
      }
    }
  }

  private void mirror(Path installs, Path copy, Map<String, Path> workspaces) throws IOException {
    for (Path entry : Folders.children(installs.toRealPath())) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith("@") && Files.isDirectory(entry) && copy.endsWith(MODULES)) {
        mirror(entry, copy.resolve(name), workspaces);
      } else if (!name.startsWith(".") && Files.isDirectory(entry)) {
        Path real = entry.toRealPath();
        if (real.startsWith(original) && takes(Slashes.between(original, real) + "/a.ts")) {
          Path same = top.resolve(original.relativize(real));
          real = workspaces.getOrDefault(Manifest.orEmpty(real).name().orElse(""), same);
        }
        link(copy.resolve(name), real);
      }
    }
  }

  private static void link(Path link, Path target) throws IOException {
    if (!Files.exists(link, NOFOLLOW_LINKS) && Files.exists(target)) {
      Files.createDirectories(requireNonNull(link.getParent()));
      Files.createSymbolicLink(link, target);
    }
  }

  /**
   * Gives a package of an earlier commit the dependencies that today's install has dropped, or has
   * in a version that it did not ask for.
   *
   * @param current the same package today
   * @throws IOException if one that its declarations name cannot be had
   */
  public static void fetchReplaced(
      Path folder,
      Path current,
      Set<String> siblings,
      Crawler crawler,
      Map<String, String> environment)
      throws IOException {
    Map<String, String> today = rangesOf(current, environment);
    for (Map.Entry<String, String> each : rangesOf(folder, environment).entrySet()) {
      String name = each.getKey();
      String range = each.getValue();
      if (range.equals(today.get(name))
          || siblings.contains(name)
          || !PackageNames.isValid(name)
          || Range.parse(range).isEmpty()) {
        continue;
      }
      boolean isReplaced =
          DiskPackages.locate(folder, name)
              .findFirst()
              .map(at -> !new Spec(name, range).acceptsVersion(Manifest.orEmpty(at).version()))
              .orElse(!today.containsKey(name));
      if (isReplaced && !name.equals(PackageNames.NODE_TYPES) && mayImport(folder, name)) {
        Crawled crawled = crawler.crawl(crawler.requests(Sources.of(name + "@" + range)).get(0));
        if (crawled instanceof Crawled.Failed failed) {
          throw new IOException("it had " + name + "@" + range + ": " + failed.reason());
        }
        install((Crawled.Found) crawled, folder.resolve(MODULES).resolve(crawled.name()));
      }
    }
  }

  private static Map<String, String> rangesOf(Path folder, Map<String, String> environment)
      throws IOException {
    Map<String, String> written = Manifest.read(folder).ranges("dependencies");
    return written.values().stream().noneMatch(range -> range.startsWith("catalog:"))
        ? written
        : Manifest.of(new DiskPackages(false, environment, folder).at(folder).content())
            .ranges("dependencies");
  }

  /** Spares the fetch of what only scripts need. */
  private static boolean mayImport(Path folder, String name) throws IOException {
    String library = PackageNames.library(name);
    for (Path file : filesIn(folder)) {
      if (FileKind.of(Slashes.between(folder, file)).isTypeScript()
          && Texts.read(file).contains(library)) {
        return true;
      }
    }
    return false;
  }

  /** Its own dependencies go below it. */
  private static void install(Crawled.Found found, Path home) throws IOException {
    if (Files.isSymbolicLink(home)) {
      Files.delete(home);
    }
    String root = found.closure().root().directory() + "/";
    for (Placement placed : found.closure().placements()) {
      String directory = placed.directory() + "/";
      Path folder =
          home.resolve(directory.startsWith(root) ? directory.substring(root.length()) : directory);
      for (Map.Entry<String, PackageFile> each : placed.content().files().entrySet()) {
        Path file = folder.resolve(each.getKey()).normalize();
        if (file.startsWith(home) && !placed.content().name().equals(PackageNames.NODE_TYPES)) {
          Files.createDirectories(requireNonNull(file.getParent()));
          Files.writeString(file, each.getValue().text());
        }
      }
    }
  }
}
