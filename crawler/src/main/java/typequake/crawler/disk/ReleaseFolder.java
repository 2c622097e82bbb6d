package typequake.crawler.disk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.ProjectSettings;
import typequake.crawler.TestProject;
import typequake.crawler.files.Documents;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageNames;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/**
 * One release in a checkout of DefinitelyTyped: {@code types/NAME} or {@code types/NAME/vN}.
 *
 * @param content with the name and the version that it is published under
 * @param ranges what it or its tests depend on
 */
record ReleaseFolder(
    Path folder,
    TypedPackage content,
    Map<String, String> ranges,
    ProjectSettings settings,
    PathMappings paths) {
  static final Pattern OLDER = Pattern.compile("v\\d+(\\.\\d+)?");

  private static final String INDEX = "index.d.ts";
  private static final String CONFIG = "tsconfig.json";

  /** The publisher numbers the patches, so a checkout stands for the last. */
  private static final String ANY_PATCH = ".9999";

  static ReleaseFolder read(String name, Path folder, TsConfig.Compiler compiler)
      throws IOException {
    TypedPackage written = Folders.read(folder, name, OLDER.asMatchPredicate());
    PackageFile index = written.files().get(INDEX);
    Header header = new Header(index == null ? "" : index.text());
    Manifest manifest = Manifest.of(written);
    Map<String, String> ranges = manifest.ranges("devDependencies");
    ranges.putAll(manifest.dependencies());
    List<String> configs = Documents.strings(manifest.json().path("tsconfigs"));
    List<String> files =
        written.files().keySet().stream().filter(path -> FileKind.of(path).isTypeScript()).toList();
    List<TestProject> projects = new ArrayList<>();
    for (String config : configs.isEmpty() ? List.of(CONFIG) : configs) {
      if (PackagePaths.resolve("", config).filter(written.files()::containsKey).isPresent()) {
        projects.add(project(folder, config, files, ranges.keySet(), compiler));
      } else if (!configs.isEmpty()) {
        throw new IOException(
            "package.json lists " + config + " under tsconfigs, and it is missing");
      }
    }
    projects.addAll(copies(folder, projects, files, ranges.keySet(), compiler));
    ObjectNode main =
        projects.stream()
            .min(Comparator.comparing(project -> !project.config().equals(CONFIG)))
            .map(TestProject::options)
            .orElseGet(Documents.JSON::createObjectNode);
    Stream<String> roots =
        projects.isEmpty()
            ? files.stream()
            : projects.stream().flatMap(project -> project.files().stream());
    ProjectSettings settings =
        new ProjectSettings(
            main.path("lib").isArray() ? Documents.strings(main.get("lib")) : null,
            Documents.strings(main.path("types")),
            roots.filter(path -> FileKind.of(path) == FileKind.SOURCE).distinct().sorted().toList(),
            projects,
            manifest.text("minimumTypeScriptVersion").or(header::minimumCompiler).orElse(null));
    return new ReleaseFolder(
        folder,
        published(written, header, folder),
        ranges,
        settings,
        new PathMappings(folder, main));
  }

  /** The same projects in each {@code tsX.Y} folder. One without a file has the top's options. */
  private static List<TestProject> copies(
      Path folder,
      List<TestProject> tops,
      List<String> files,
      Set<String> dependencies,
      TsConfig.Compiler compiler)
      throws IOException {
    List<TestProject> copies = new ArrayList<>();
    for (String name : files.stream().map(file -> file.split("/", 2)[0]).distinct().toList()) {
      for (TestProject top :
          TestProject.FOR_COMPILER.matcher(name).matches() ? tops : List.<TestProject>of()) {
        String config = name + "/" + top.config();
        Stream<String> moved = top.files().stream().map(file -> name + "/" + file);
        copies.add(
            Files.isRegularFile(folder.resolve(config))
                ? project(folder, config, files, dependencies, compiler)
                : new TestProject(config, top.options(), moved.filter(files::contains).toList()));
      }
    }
    return copies;
  }

  /** {@code types: ["*"]} loads each {@code @types} package that is installed for it. */
  private static TestProject project(
      Path folder,
      String config,
      List<String> files,
      Set<String> dependencies,
      TsConfig.Compiler compiler)
      throws IOException {
    TsConfig read = new TsConfig(folder.resolve(config), compiler);
    if (read.types().contains("*")) {
      Stream<String> installed =
          dependencies.stream()
              .filter(PackageNames::isTypes)
              .map(name -> name.substring(name.indexOf('/') + 1));
      Stream.concat(read.types().stream().filter(name -> !name.equals("*")), installed)
          .distinct()
          .forEach(read.options().putArray("types")::add);
    }
    return new TestProject(config, read.options(), read.rootsAmong(files, config));
  }

  /** The publisher writes what an older checkout's package.json leaves out. */
  private static TypedPackage published(TypedPackage written, Header header, Path folder)
      throws IOException {
    if (!written.version().equals(Manifest.NO_VERSION)) {
      return written;
    }
    String version = header.release().or(() -> releaseInName(folder)).orElse("0.0") + ANY_PATCH;
    ObjectNode manifest = (ObjectNode) Manifest.of(written).json();
    manifest.put("name", written.name()).put("version", version);
    if (!manifest.has("types") && !manifest.has("exports")) {
      manifest.put("types", INDEX);
    }
    Map<String, PackageFile> files = new HashMap<>(written.files());
    files.put(Manifest.FILE, PackageFile.of(manifest.toString()));
    return new TypedPackage(written.name(), version, files);
  }

  /** {@code 3.0} for the folder {@code v3}. */
  static Optional<String> releaseInName(Path folder) {
    return Optional.of(String.valueOf(folder.getFileName()))
        .filter(OLDER.asMatchPredicate())
        .map(name -> name.substring(1) + (name.contains(".") ? "" : ".0"));
  }
}
