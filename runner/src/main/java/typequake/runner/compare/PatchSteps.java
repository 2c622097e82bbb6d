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
  private final Path forPatchPackage;

  /** What the project's settings lack. */
  private final Map<String, String> entries = new TreeMap<>();

  PatchSteps(PackageManager tool, Path forPatchPackage) {
    this.tool = tool;
    this.forPatchPackage = forPatchPackage;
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
      // Yarn replaces each range that led to the version, and can apply one patch after another.
      JsonNode resolutions = Manifest.orEmpty(tool.root()).json().path("resolutions");
      String locked = exact.name() + "@npm:" + exact.wanted();
      String value = "patch:" + locked.replace(":", "%3A") + "#./" + path;
      PackageManager.yaml(tool.root().resolve("yarn.lock"))
          .forEachEntry(
              (ranges, entry) -> {
                if (entry.path("resolution").asText().equals(locked)
                    && !resolutions.toString().contains(path)) {
                  Stream.of(ranges.split(", ")).forEach(range -> entries.put(range, value));
                }
              });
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

  List<String> lines(Path here) throws IOException {
    String root = Slashes.between(here, tool.root());
    String folder = root.isEmpty() ? "" : root + "/";
    String run = root.isEmpty() ? "run: " : "run in " + root + ": ";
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
      return List.of(
          "For the dependencies, "
              + run
              + "npx patch-package --patch-dir "
              + Plain.shellWord(Slashes.between(tool.root(), forPatchPackage)),
          "An install undoes that, so add the command to the postinstall script of "
              + folder
              + Manifest.FILE
              + ".");
    }
    String install = run + (tool.isNpm() ? "npm" : tool.name()) + " install";
    if (entries.isEmpty()) {
      return List.of("For the dependencies, " + install);
    }
    boolean inYaml = isInYaml();
    String field = isYarn ? "resolutions" : tool.is("pnpm", 0) && !inYaml ? "pnpm." + FIELD : FIELD;
    List<String> lines = new ArrayList<>();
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
