package typequake.crawler.npm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Globs;
import typequake.crawler.files.YamlDocuments;
import typequake.model.Bump;
import typequake.model.Texts;

/** Works out the versions that {@code changeset version} would give. */
public final class Changesets {
  private static final String FOLDER = ".changeset";
  private static final String TOOL = "@changesets/cli";
  private static final String EXPERIMENTS = "___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH";
  private static final Set<String> NO_CHANGESETS =
      Set.of("readme.md", "agents.md", "claude.md", "gemini.md");

  private final JsonNode config;
  private final boolean raisesPeers;
  private final Map<String, Manifest> packages = new HashMap<>();
  private final Map<String, Bump> bumps = new HashMap<>();

  /** What each bump starts from. That of a group is its highest version. */
  private final Map<String, Version> bases = new HashMap<>();

  /** The next version of each package that gets one, by name. The root has the workspaces. */
  public static Map<String, Version> pending(Path root) throws IOException {
    return Files.isDirectory(root.resolve(FOLDER)) ? new Changesets(root).plan() : Map.of();
  }

  private Changesets(Path root) throws IOException {
    Path file = root.resolve(FOLDER).resolve("config.json");
    config = Documents.json(FOLDER + "/config.json", Files.exists(file) ? Texts.read(file) : "{}");
    // Before version 3, a minor release of a peer is a major one of all that have it as a peer.
    raisesPeers =
        Manifest.orEmpty(root.resolve("node_modules").resolve(TOOL))
            .text("version")
            .orElse(
                Manifest.orEmpty(root)
                    .ranges("dependencies", "devDependencies")
                    .getOrDefault(TOOL, ""))
            .matches("\\D*2(\\..*)?");
    for (Path folder : Stream.concat(Stream.of(root), Workspaces.of(root).stream()).toList()) {
      Manifest manifest = Manifest.orEmpty(folder);
      manifest.name().ifPresent(name -> packages.put(name, manifest));
    }
    packages.forEach(
        (name, manifest) ->
            Version.parse(manifest.version()).ifPresent(version -> bases.put(name, version)));
    for (Path each : Folders.children(root.resolve(FOLDER))) {
      String name = String.valueOf(each.getFileName());
      if (name.endsWith(".md")
          && !name.startsWith(".")
          && !NO_CHANGESETS.contains(name.toLowerCase(Locale.ROOT))) {
        read(FOLDER + "/" + name, Texts.read(each));
      }
    }
  }

  private void read(String file, String text) throws IOException {
    String[] parts = text.split("(?m)^\\h*---\\h*$", 3);
    if (parts.length < 3) {
      throw new IOException(file + " has no front matter between two lines of ---");
    }
    JsonNode front =
        YamlDocuments.read(file, "\n".repeat((int) parts[0].lines().count()) + parts[1]);
    if (!front.isObject() && !front.isMissingNode()) {
      throw new IOException(file + " needs lines such as \"NAME\": patch in its front matter");
    }
    for (Map.Entry<String, JsonNode> line : front.properties()) {
      String bump = line.getValue().asText();
      if (!packages.containsKey(line.getKey())) {
        throw new IOException(file + " names " + line.getKey() + ", which is not in the workspace");
      } else if (!bump.matches("major|minor|patch|none")) {
        throw new IOException(file + ": '" + bump + "' is not major, minor, patch or none");
      } else if (!bump.equals("none")) {
        raise(line.getKey(), Bump.valueOf(bump.toUpperCase(Locale.ROOT)));
      }
    }
  }

  private Map<String, Version> plan() {
    Map<String, Version> plan = Map.of();
    while (!plan.equals(versions())) {
      plan = versions();
      plan.forEach((name, next) -> packages.keySet().forEach(user -> follow(user, name, next)));
      config.path("fixed").forEach(group -> align(named(group), true));
      config.path("linked").forEach(group -> align(named(group), false));
    }
    return plan;
  }

  private Map<String, Version> versions() {
    Map<String, Version> versions = new HashMap<>();
    bumps.forEach((name, bump) -> versions.put(name, requireNonNull(bases.get(name)).raised(bump)));
    return versions;
  }

  private void raise(String name, Bump bump) {
    if (bases.containsKey(name) && !named(config.path("ignore")).contains(name)) {
      bumps.merge(name, bump, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }
  }

  /** A package is released too when a sibling leaves the range that it asks for. */
  private void follow(String user, String sibling, Version next) {
    String old = String.valueOf(bases.get(sibling));
    JsonNode experiments = config.path(EXPERIMENTS);
    for (String field : List.of("dependencies", "optionalDependencies", "peerDependencies")) {
      String written = requireNonNull(packages.get(user)).json().path(field).path(sibling).asText();
      String wanted = written.replaceFirst("^workspace:", "");
      boolean isLinked = !wanted.equals(written);
      if (written.isEmpty()
          || (!isLinked && config.path("bumpVersionsWithWorkspaceProtocolOnly").asBoolean())) {
        continue;
      }
      Optional<Range> range =
          Range.parse(isLinked && wanted.matches("[*^~]") ? wanted.replace("*", "") + old : wanted);
      // A link by its path stands for the exact version.
      boolean leaves = range.map(each -> !each.contains(next)).orElse(isLinked);
      if (raisesPeers
          && field.equals("peerDependencies")
          && bumps.get(sibling) != Bump.PATCH
          && (leaves || !experiments.path("onlyUpdatePeerDependentsWhenOutOfRange").asBoolean())) {
        raise(user, Bump.MAJOR);
      } else if (leaves || experiments.path("updateInternalDependents").asText().equals("always")) {
        raise(user, Bump.PATCH);
      }
    }
  }

  /** A fixed group is released as a whole. Of a linked one, only those with a bump are. */
  private void align(List<String> group, boolean isFixed) {
    List<String> released = group.stream().filter(bumps::containsKey).toList();
    if (!released.isEmpty()) {
      Bump bump = released.stream().map(bumps::get).max(Comparator.naturalOrder()).orElseThrow();
      Version base = group.stream().map(bases::get).max(Comparator.naturalOrder()).orElseThrow();
      for (String name : isFixed ? group : released) {
        raise(name, bump);
        bases.put(name, base);
      }
    }
  }

  /** The packages that a list of patterns names. One that starts with "!" takes some out. */
  private List<String> named(JsonNode patterns) {
    Predicate<String> matches = name -> false;
    for (String pattern : Documents.strings(patterns)) {
      matches =
          pattern.startsWith("!") && !pattern.startsWith("!(")
              ? matches.and(Globs.matching(pattern.substring(1)).negate())
              : matches.or(Globs.matching(pattern));
    }
    return bases.keySet().stream().filter(matches).toList();
  }
}
