package typequake.runner.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;
import typequake.model.Slashes;
import typequake.queries.text.Plain;

/** Tells how one install's package manager takes the patches of dependencies. */
final class PatchSteps {
  private static final String FIELD = "patchedDependencies";

  private final PackageManager tool;

  /** The folder of patches for each place where patch-package has to run. */
  private final Map<Path, Path> forPatchPackage = new TreeMap<>();

  /** What the project's settings lack. */
  private final Map<String, String> entries = new TreeMap<>();

  PatchSteps(PackageManager tool) {
    this.tool = tool;
  }

  void addPatchPackage(Path home, Path folder) {
    forPatchPackage.put(home, folder);
  }

  /** Its names, unlike those of other tools, have the version after a plus sign. */
  static boolean isOfPatchPackage(Path folder) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .anyMatch(name -> name.matches(".+\\+\\d+\\..*\\.patch"));
  }

  /** Notes a patch. Gives the file that it has to take the place of, if the project uses one. */
  Optional<Path> add(Spec exact, Path patch) throws IOException {
    String path = Slashes.between(tool.root(), patch);
    if (tool.is("yarn", 2)) {
      addResolutions(exact, path);
      return Optional.empty();
    }
    Optional<Path> inUse =
        inUse()
            .propertyStream()
            .filter(entry -> covers(Spec.split(entry.getKey()), exact))
            .max(Comparator.comparing(entry -> entry.getKey().equals(exact.toString())))
            .map(entry -> tool.root().resolve(entry.getValue().asText()).normalize());
    if (!inUse.equals(Optional.of(patch))) {
      entries.put(exact.toString(), path);
    }
    return inUse.filter(Files::isRegularFile);
  }

  /** Yarn replaces each range that led to the version. A release not yet locked has none. */
  private void addResolutions(Spec exact, String path) throws IOException {
    if (Manifest.orEmpty(tool.root()).json().path("resolutions").toString().contains(path)) {
      return;
    }
    String locked = exact.name() + "@npm:" + exact.wanted();
    List<String> ranges =
        PackageManager.yaml(tool.root().resolve("yarn.lock"))
            .propertyStream()
            .filter(
                entry ->
                    (entry.getValue().path("resolution").asText() + "::").startsWith(locked + "::"))
            .flatMap(entry -> Stream.of(entry.getKey().split(", ")))
            .toList();
    for (String range : ranges.isEmpty() ? List.of(exact.name()) : ranges) {
      entries.put(range, "patch:" + locked.replace(":", "%3A") + "#./" + path);
    }
  }

  List<String> lines(Path here) throws IOException {
    String root = Slashes.between(here, tool.root());
    String folder = root.isEmpty() ? "" : root + "/";
    List<String> lines = new ArrayList<>();
    boolean isYarn = tool.is("yarn", 2);
    boolean hasOwnWay =
        isYarn
            || tool.is("pnpm", 0)
            || tool.is("bun", 0)
            || (tool.isNpm() && !inUse().isEmpty())
            || (tool.isNpm()
                && tool.major() >= 12
                && !isOfPatchPackage(tool.root().resolve("patches")));
    if (!hasOwnWay) {
      forPatchPackage.forEach(
          (home, patches) ->
              lines.add(
                  "For the dependencies, "
                      + run(here, home)
                      + "npx patch-package --patch-dir "
                      + Plain.shellWord(Slashes.between(home, patches))));
      lines.add(
          "An install undoes that: make patch-package a devDependency, and this the postinstall script.");
      return lines;
    }
    String install = run(here, tool.root()) + (tool.isNpm() ? "npm" : tool.name()) + " install";
    if (entries.isEmpty()) {
      return List.of("For the dependencies, " + install);
    }
    boolean inYaml = isInYaml();
    String field = isYarn ? "resolutions" : tool.is("pnpm", 0) && !inYaml ? "pnpm." + FIELD : FIELD;
    lines.add(
        "For the dependencies, set under %s in %s:"
            .formatted(field, folder + (inYaml ? PackageManager.PNPM_FILE : Manifest.FILE)));
    int left = entries.size();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      String comma = --left == 0 || inYaml ? "" : ",";
      lines.add(
          "  " + new TextNode(entry.getKey()) + ": " + new TextNode(entry.getValue()) + comma);
    }
    if (isYarn) {
      lines.add("Where a package has a patch: already, keep that, and append & and the new path.");
    }
    lines.add("Then " + install);
    return lines;
  }

  private static String run(Path here, Path folder) {
    return here.equals(folder) ? "run: " : "run in " + Slashes.between(here, folder) + ": ";
  }

  /** pnpm reads its own file from 10.5 on, and no longer package.json from 11 on. */
  private boolean isInYaml() throws IOException {
    boolean inManifest =
        tool.major() == 0
            ? Manifest.orEmpty(tool.root()).json().path("pnpm").has(FIELD)
            : tool.major() < 11;
    return tool.is("pnpm", 0) && (!inManifest || tool.settings().has(FIELD));
  }

  private JsonNode inUse() throws IOException {
    JsonNode manifest = Manifest.orEmpty(tool.root()).json();
    return (isInYaml() ? tool.settings() : tool.is("pnpm", 0) ? manifest.path("pnpm") : manifest)
        .path(FIELD);
  }

  private static boolean covers(Spec key, Spec exact) {
    return key.name().equals(exact.name())
        && (key.wanted().isEmpty() || key.acceptsVersion(exact.wanted()));
  }
}
