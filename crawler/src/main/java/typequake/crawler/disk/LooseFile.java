package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.crawler.ImportReader;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.npm.Manifest;
import typequake.crawler.resolve.Origin;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** Makes a package of one declaration file, and of the files that it reaches by relative paths. */
final class LooseFile {
  private static final List<String> DEPENDENCIES =
      List.of("dependencies", "peerDependencies", "optionalDependencies", "devDependencies");

  private LooseFile() {}

  static String name(Path file) {
    return PackagePaths.stem(String.valueOf(file.getFileName()));
  }

  static Origin read(Path named, ImportReader imports, DiskPackages packages) throws IOException {
    Path file = named.toRealPath();
    Path folder = requireNonNull(file.getParent());
    Path project =
        Folders.upFrom(folder)
            .filter(above -> Files.isRegularFile(above.resolve(Manifest.FILE)))
            .findFirst()
            .orElse(folder);
    Map<Path, String> texts = reached(file, project, imports);

    Path root = folder;
    for (Path each : texts.keySet()) {
      while (!each.startsWith(root)) {
        root = requireNonNull(root.getParent());
      }
    }
    Map<String, PackageFile> files = new HashMap<>();
    for (Map.Entry<Path, String> each : texts.entrySet()) {
      files.put(Slashes.between(root, each.getKey()), PackageFile.of(each.getValue()));
    }
    ObjectNode fields = Manifest.bare(name(named));
    // The compiler too passes over a package.json that it cannot read.
    Manifest around = Manifest.orEmpty(project);
    if (!around.json().isMissingNode()) {
      // The project's "type" decides whether a .d.ts file is an ES module.
      around.text("type").ifPresent(type -> fields.put("type", type));
      fields.put("private", around.isPrivate());
      // Only the names: a range may be a URL with a token.
      for (String field : DEPENDENCIES) {
        around
            .ranges(field)
            .forEach((each, range) -> fields.withObjectProperty(field).put(each, "*"));
      }
      around.name().ifPresent(own -> fields.withObjectProperty("dependencies").put(own, "*"));
    }
    fields.putObject("exports").putObject(".").put("types", "./" + Slashes.between(root, file));
    files.put(Manifest.FILE, PackageFile.of(fields.toString()));
    return packages.beside(file, new TypedPackage(name(named), Manifest.NO_VERSION, files), root);
  }

  private static Map<Path, String> reached(Path file, Path boundary, ImportReader imports)
      throws IOException {
    Map<Path, String> texts = new HashMap<>();
    Deque<Path> waiting = new ArrayDeque<>(List.of(file));
    for (Path next = waiting.poll(); next != null; next = waiting.poll()) {
      if (texts.containsKey(next)) {
        continue;
      }
      String path = Slashes.between(boundary, next);
      String text = Texts.read(next);
      texts.put(next, text);
      if (FileKind.of(path).isTypeScript()) {
        for (String reference : imports.read(path, text).relative()) {
          for (String target : PackagePaths.resolve(path, reference).stream().toList()) {
            waiting.addAll(filesAt(boundary, target));
          }
        }
      }
    }
    return texts;
  }

  private static List<Path> filesAt(Path boundary, String target) throws IOException {
    List<Path> files = new ArrayList<>();
    try {
      for (String candidate :
          FileKind.of(target) == FileKind.JSON
              ? List.of(target)
              : PackagePaths.typedCandidates(target)) {
        Path file = boundary.resolve(candidate);
        if (Files.isRegularFile(file) && file.toRealPath().startsWith(boundary)) {
          files.add(file);
        }
      }
    } catch (InvalidPathException noFileHasThisName) {
      return List.of();
    }
    return files;
  }
}
