package typequake.crawler.npm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Globs;
import typequake.model.Slashes;

/** Finds the packages of an npm, Yarn or pnpm workspace. */
public final class Workspaces {
  private final Path root;
  private final List<String> patterns;
  private final List<Predicate<String>> matchers;
  private final SortedSet<Path> members = new TreeSet<>();

  private Workspaces(Path root, List<String> patterns) {
    this.root = root;
    this.patterns = patterns;
    matchers = patterns.stream().map(glob -> Globs.matching(glob.replaceFirst("^!", ""))).toList();
  }

  /** The folders of the workspaces that {@code root} declares; none for a plain package. */
  public static List<Path> of(Path root) throws IOException {
    Workspaces workspaces = new Workspaces(root, patterns(root));
    int depth = workspaces.patterns.stream().mapToInt(Workspaces::depth).max().orElse(0);
    if (workspaces.patterns.contains(".")) {
      workspaces.members.add(root);
    }
    workspaces.search(root, depth);
    return List.copyOf(workspaces.members);
  }

  /** The nearest folder above that has {@code member} among its workspaces. */
  public static Optional<Path> rootOf(Path member) throws IOException {
    for (Path root = member.getParent(); root != null; root = root.getParent()) {
      if (new Workspaces(root, patterns(root)).isMember(Slashes.between(root, member))) {
        return Optional.of(root);
      }
    }
    return Optional.empty();
  }

  private static List<String> patterns(Path root) throws IOException {
    JsonNode packages =
        PackageManager.yaml(root.resolve(PackageManager.PNPM_FILE)).path("packages");
    if (!packages.isEmpty()) {
      return Documents.strings(packages);
    }
    JsonNode field = Manifest.orEmpty(root).json().path("workspaces");
    return Documents.strings(field.isObject() ? field.path("packages") : field);
  }

  private static int depth(String pattern) {
    return pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
  }

  private void search(Path folder, int depth) throws IOException {
    if (depth == 0) {
      return;
    }
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, Files::isDirectory)) {
      for (Path child : children) {
        String name = String.valueOf(child.getFileName());
        if (name.equals("node_modules") || name.startsWith(".")) {
          continue;
        }
        if (isMember(Slashes.between(root, child)) && Files.exists(child.resolve(Manifest.FILE))) {
          members.add(child);
        }
        if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
          search(child, depth - 1);
        }
      }
    }
  }

  /** The last pattern that matches decides, and one that starts with "!" excludes. */
  private boolean isMember(String path) {
    for (int at = patterns.size() - 1; at >= 0; at--) {
      if (matchers.get(at).test(path)) {
        return !patterns.get(at).startsWith("!");
      }
    }
    return false;
  }
}
