package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typequake.crawler.Request;
import typequake.crawler.files.Documents;
import typequake.crawler.files.YamlDocuments;
import typequake.crawler.npm.Manifest;
import typequake.crawler.registry.Registry;
import typequake.model.Texts;

/** Tells the kinds of lockfile apart by what they hold, since a copy may have any name. */
public record Lockfiles(Registry registry, FrozenPackages frozen) {
  private static final Pattern CLASSIC_YARN =
      Pattern.compile("^# yarn lockfile v1|^  version \"", Pattern.MULTILINE);

  public List<Request> requests(Path file) throws IOException {
    String name = file.toString();
    String text = Texts.read(file);
    if (text.startsWith("#!/usr/bin/env bun")) {
      throw new IOException(
          name
              + " is Bun's binary lockfile: `bun install --save-text-lockfile` writes one that can be read");
    }
    if (isJson(text)) {
      JsonNode json = Documents.lenientJson(name, text);
      if (json.has(CorpusLock.VERSION_FIELD)) {
        return frozen.requests(name, json);
      }
      if (json.has("lockfileVersion")) {
        boolean isOfBun = json.has("workspaces");
        return locked(file, json, isOfBun ? BunLock.read(name, json) : NpmLock.read(name, json));
      }
    } else if (CLASSIC_YARN.matcher(text).find()) {
      return locked(file, MissingNode.getInstance(), YarnLock.readClassic(name, text));
    } else {
      JsonNode yaml = YamlDocuments.read(name, text);
      if (yaml.has("__metadata")) {
        return locked(file, yaml, YarnLock.read(name, yaml, resolutionsBeside(file)));
      }
      if (yaml.has("lockfileVersion")) {
        return locked(file, yaml, PnpmLock.read(name, yaml));
      }
    }
    throw new IOException(name + " is not a lockfile of npm, pnpm, Yarn, Bun or typequake");
  }

  private static Map<String, String> resolutionsBeside(Path lockfile) throws IOException {
    Path manifest = lockfile.resolveSibling(Manifest.FILE);
    Map<String, String> resolutions = new LinkedHashMap<>();
    if (Files.isRegularFile(manifest)) {
      Manifest.parse(Texts.read(manifest))
          .json()
          .path("resolutions")
          .forEachEntry((pattern, range) -> resolutions.put(pattern, range.asText()));
    }
    return resolutions;
  }

  private List<Request> locked(Path file, JsonNode lock, LockGraph graph) throws IOException {
    return new LockedPackages(file, graph, new LockedPatches(file, lock), registry).requests();
  }

  private static boolean isJson(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .findFirst()
        .filter(line -> line.startsWith("{") || line.startsWith("//") || line.startsWith("/*"))
        .isPresent();
  }
}
