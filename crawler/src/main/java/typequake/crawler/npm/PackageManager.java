package typequake.crawler.npm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.files.YamlDocuments;
import typequake.model.Texts;

/**
 * The tool that installs and packs a working copy, as far as the project's files tell.
 *
 * @param name npm, pnpm, yarn or bun; empty if nothing tells
 * @param major 0 if nothing tells
 * @param root the top of the project
 */
public record PackageManager(String name, int major, Path root) {
  public static final String PNPM_FILE = "pnpm-workspace.yaml";
  static final String YARN_FILE = ".yarnrc.yml";

  /** The first number is the major one in a version, a range and a user agent. */
  private static final Pattern NUMBER = Pattern.compile("\\d{1,4}");

  /** Each with a file that only it writes. */
  private static final List<Map.Entry<String, String>> SIGNS =
      List.of(
          Map.entry(PNPM_FILE, "pnpm"),
          Map.entry("pnpm-lock.yaml", "pnpm"),
          Map.entry(YARN_FILE, "yarn@2"),
          Map.entry("bun.lock", "bun"),
          Map.entry("bun.lockb", "bun"),
          Map.entry("yarn.lock", "yarn@1"),
          Map.entry("package-lock.json", "npm"),
          Map.entry("npm-shrinkwrap.json", "npm"));

  /** Where the project pins no version, that of the tool in the environment counts. */
  public static PackageManager of(Path folder, Map<String, String> environment) throws IOException {
    Path start = Workspaces.rootOf(folder).orElse(folder);
    Path root = start;
    while (named(root).isEmpty()
        && root.getParent() != null
        && !Files.exists(root.resolve(".git"))) {
      root = root.getParent();
    }
    Spec tool = Spec.split(named(root).orElse(""));
    Matcher major =
        NUMBER.matcher(
            tool.wanted().isEmpty()
                ? installed(tool.name().isEmpty() ? "npm" : tool.name(), environment)
                : tool.wanted());
    return new PackageManager(
        tool.name(),
        major.find() ? Integer.parseInt(major.group()) : 0,
        tool.name().isEmpty() ? start : root);
  }

  /** npm is taken to pack what nothing else claims. */
  public boolean isNpm() {
    return name.isEmpty() || name.equals("npm");
  }

  public boolean is(String tool, int leastMajor) {
    return name.equals(tool) && major >= leastMajor;
  }

  /** The file at the project's top that holds its settings and catalogs. */
  public JsonNode settings() throws IOException {
    return name.equals("bun")
        ? Manifest.orEmpty(root).json()
        : yaml(root.resolve(name.equals("yarn") ? YARN_FILE : PNPM_FILE));
  }

  /** A file that is not there says nothing. */
  public static JsonNode yaml(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? YamlDocuments.read(file.toString(), Texts.read(file))
        : MissingNode.getInstance();
  }

  private static Optional<String> named(Path folder) {
    JsonNode manifest = Manifest.orEmpty(folder).json();
    JsonNode wanted = manifest.at("/devEngines/packageManager");
    return Stream.concat(
            Stream.of(
                manifest.path("packageManager").asText(),
                wanted.path("name").asText() + "@" + wanted.path("version").asText()),
            SIGNS.stream()
                .filter(sign -> Files.exists(folder.resolve(sign.getKey())))
                .map(Map.Entry::getValue))
        .filter(tool -> tool.matches("(p?npm|yarn|bun)(@.*)?"))
        .findFirst();
  }

  /** The version of the tool that started this process, or else of the one on the path. */
  private static String installed(String tool, Map<String, String> environment) throws IOException {
    String agent = environment.getOrDefault("npm_config_user_agent", "");
    if (agent.startsWith(tool + "/")) {
      return agent;
    }
    for (String folder : environment.getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      Path command = Path.of(folder, tool);
      if (Files.isRegularFile(command)) {
        JsonNode manifest = Manifest.orEmpty(command.toRealPath().resolveSibling("..")).json();
        return manifest.path("name").asText().equals(tool) ? manifest.path("version").asText() : "";
      }
    }
    return "";
  }
}
