package typequake.crawler.disk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.crawler.ImportReader;
import typequake.crawler.ProjectSettings;
import typequake.crawler.Request;
import typequake.crawler.files.Archives;
import typequake.crawler.files.FileKind;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Workspaces;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.model.Limits;
import typequake.model.PackageNames;

/** Turns paths that a user names into requests. */
public record DiskSources(DiskPackages packages, ImportReader imports) {
  private static final List<String> ARCHIVE_ENDINGS = List.of(".tgz", ".tar.gz", ".tar");

  public static boolean isArchive(String name) {
    return ARCHIVE_ENDINGS.stream().anyMatch(name::endsWith);
  }

  /** A folder, each workspace of one, a declaration file or an archive. */
  public List<Request> at(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      Path folder = path.toRealPath();
      List<Path> workspaces = Workspaces.of(folder);
      return (workspaces.isEmpty() ? List.of(folder) : workspaces)
          .stream().map(this::folder).toList();
    }
    String name = String.valueOf(path.getFileName());
    if (name.equals(Manifest.FILE)) {
      return at(requireNonNull(path.toAbsolutePath().getParent()));
    }
    if (Files.isRegularFile(path) && isArchive(name)) {
      return List.of(archive(path, name.replaceFirst("\\.(tgz|tar\\.gz|tar)$", "")));
    }
    if (Files.isRegularFile(path) && FileKind.of(name).isTypeScript()) {
      return List.of(
          new Request(
              LooseFile.name(path),
              "",
              path.toRealPath().toString(),
              () -> Root.of(LooseFile.read(path, imports, packages))));
    }
    throw new IOException(path + " is not a folder, a .d.ts file or a .tgz archive");
  }

  /** The direct dependencies of a project and of its workspaces, as they are installed. */
  public List<Request> installedIn(Path project) throws IOException {
    Path root = project.toRealPath();
    Set<Path> folders = new LinkedHashSet<>(List.of(root));
    folders.addAll(Workspaces.of(root));
    List<Request> requests = new ArrayList<>();
    for (Path folder : folders) {
      Manifest manifest = Manifest.read(folder);
      Set<String> required = manifest.ranges("dependencies", "devDependencies").keySet();
      Set<String> optional = manifest.ranges("optionalDependencies").keySet();
      Map<String, String> all =
          manifest.ranges(
              "peerDependencies", "devDependencies", "dependencies", "optionalDependencies");
      for (Map.Entry<String, String> each : all.entrySet()) {
        String name = each.getKey();
        String range = each.getValue();
        if (!PackageNames.isValid(name)) {
          requests.add(Request.failing(name, range, "this is not a package name"));
        } else if (DiskPackages.locate(folder, name).findAny().isPresent()) {
          requests.add(
              new Request(name, range, name + " from " + folder, () -> installed(folder, name)));
        } else if (required.contains(name) && !optional.contains(name)) {
          requests.add(Request.failing(name, range, "it is not installed: run npm install"));
        }
      }
    }
    return requests;
  }

  private Root installed(Path folder, String name) throws IOException {
    return Root.typed(
        packages.installed(folder, name).orElseThrow(() -> new IOException("it was removed")),
        () -> packages.installed(folder, PackageNames.twin(name)));
  }

  private Request folder(Path folder) {
    Manifest manifest = Manifest.orEmpty(folder);
    return new Request(
        manifest.name().orElse(String.valueOf(folder.getFileName())),
        manifest.json().isMissingNode() ? "" : manifest.version(),
        folder.toString(),
        () -> root(folder));
  }

  private Root root(Path folder) throws IOException {
    Origin origin = packages.at(folder);
    JsonNode options = new TsConfig(folder.resolve(TsConfig.FILE), imports::optionsOf).options();
    return Root.of(origin, ProjectSettings.of(options, List.of(), List.of(), null));
  }

  private Request archive(Path file, String name) {
    return new Request(
        name,
        "",
        file.toAbsolutePath().normalize().toString(),
        () -> {
          try (InputStream archive = Files.newInputStream(file)) {
            return Root.of(
                packages.beside(file, Archives.read(archive, name, Limits.PACKAGE), null));
          }
        });
  }
}
