package typequake.crawler.disk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import typequake.crawler.ProjectSettings;
import typequake.crawler.TestProject;
import typequake.crawler.files.Documents;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.npm.Manifest;
import typequake.model.PackageNames;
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

  /** The publisher numbers the patches, so a checkout stands for the last. */
  private static final String ANY_PATCH = ".9999";

  static ReleaseFolder read(String name, Path folder, IOFunction<Path, ObjectNode> compiler)
      throws IOException {
    TypedPackage written =
        Folders.read(folder, name, (path, isFolder) -> !OLDER.matcher(path).matches());
    PackageFile index = written.files().get(INDEX);
    Header header = new Header(index == null ? "" : index.text());
    Manifest manifest = Manifest.of(written);
    Map<String, String> ranges = manifest.ranges("devDependencies");
    ranges.putAll(manifest.dependencies());
    List<String> configs = Documents.strings(manifest.json().path("tsconfigs"));
    List<String> files =
        written.files().keySet().stream().filter(path -> FileKind.of(path).isTypeScript()).toList();
    IOFunction<String, TestProject> reader =
        config ->
            project(new TsConfig(folder.resolve(config), compiler), config, files, ranges.keySet());
    List<TestProject> projects = new ArrayList<>();
    for (String config : configs.isEmpty() ? List.of(TsConfig.FILE) : configs) {
      if (PackagePaths.resolve("", config).filter(written.files()::containsKey).isPresent()) {
        projects.add(reader.apply(config));
      } else if (!configs.isEmpty()) {
        throw new IOException(
            "package.json lists " + config + " under tsconfigs, and it is missing");
      }
    }
    projects.addAll(copies(folder, projects, files, reader));
    ObjectNode main =
        projects.stream()
            .min(Comparator.comparing(project -> !project.config().equals(TsConfig.FILE)))
            .map(TestProject::options)
            .orElseGet(Documents.JSON::createObjectNode);
    Stream<String> roots =
        projects.isEmpty()
            ? files.stream()
            : projects.stream().flatMap(project -> project.files().stream());
    ProjectSettings settings =
        ProjectSettings.of(
            main,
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
      IOFunction<String, TestProject> reader)
      throws IOException {
    List<TestProject> copies = new ArrayList<>();
    for (String name : files.stream().map(file -> file.split("/", 2)[0]).distinct().toList()) {
      for (TestProject top :
          TestProject.FOR_COMPILER.matcher(name).matches() ? tops : List.<TestProject>of()) {
        String config = name + "/" + top.config();
        Stream<String> moved = top.files().stream().map(file -> name + "/" + file);
        copies.add(
            Files.isRegularFile(folder.resolve(config))
                ? reader.apply(config)
                : new TestProject(config, top.options(), moved.filter(files::contains).toList()));
      }
    }
    return copies;
  }

  /** {@code types: ["*"]} loads each {@code @types} package that is installed for it. */
  private static TestProject project(
      TsConfig read, String config, List<String> files, Set<String> dependencies) {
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
    return Manifest.replace(written, manifest.toString());
  }

  /** {@code 3.0} for the folder {@code v3}. */
  static Optional<String> releaseInName(Path folder) {
    return Optional.of(String.valueOf(folder.getFileName()))
        .filter(OLDER.asMatchPredicate())
        .map(name -> name.substring(1) + (name.contains(".") ? "" : ".0"));
  }
}
