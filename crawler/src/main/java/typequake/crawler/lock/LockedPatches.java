package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.crawler.files.FileKind;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;
import typequake.crawler.resolve.Tree;
import typequake.model.Texts;

/** The patches that an install from a lockfile of npm, pnpm or Bun applies. */
final class LockedPatches {
  private final Path lockfile;
  private final Map<Spec, String> paths = new HashMap<>();

  LockedPatches(Path lockfile, JsonNode lock) throws IOException {
    this.lockfile = lockfile;
    // From 11 on, pnpm locks only a hash, and has the path in its settings.
    for (JsonNode holder :
        List.of(lock, PackageManager.yaml(lockfile.resolveSibling(PackageManager.PNPM_FILE)))) {
      holder
          .path("patchedDependencies")
          .forEachEntry(
              (key, patch) ->
                  paths.put(Spec.split(key), patch.path("path").asText(patch.asText())));
    }
    for (Map.Entry<String, JsonNode> each : lock.path("packages").properties()) {
      JsonNode entry = each.getValue();
      if (entry.has("patched")) {
        String name = entry.path("name").asText(Tree.name(each.getKey()));
        paths.put(
            new Spec(name, entry.path("version").asText()), entry.at("/patched/path").asText());
      }
    }
  }

  /** Throws unless the published files are those that the project's compiler sees. */
  void check(Spec exact) throws IOException {
    for (Map.Entry<Spec, String> patch : paths.entrySet()) {
      if (patch.getKey().name().equals(exact.name())
          && patch.getKey().acceptsVersion(exact.wanted())
          && mayChangeTypes(new File(lockfile.toFile().getParentFile(), patch.getValue()))) {
        throw new IOException("the project patches it: --installed reads the patched copy");
      }
    }
  }

  private static boolean mayChangeTypes(File patch) throws IOException {
    return !patch.isFile()
        || Texts.read(patch.toPath())
            .lines()
            .filter(line -> line.matches("(---|\\+\\+\\+|rename from|rename to) .*"))
            .map(line -> line.replaceFirst("\"?(\t.*)?$", ""))
            .anyMatch(path -> FileKind.of(path).isTypeScript() || path.endsWith(Manifest.FILE));
  }
}
