package typequake.compiler;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.compiler.syntax.SourceFile;

/** A running compiler. It sees only its own library files and the files that it is handed. */
public final class Engine {
  private static final int BATCH_SIZE = 4096;
  private static final int ANCHORS = 4;

  private final Installation installation;
  private final Connection connection;
  private final Map<String, JsonNode> parsedOptions = new HashMap<>();
  private final Map<String, SourceFile> libraryFiles = new HashMap<>();
  private final Map<String, Snapshot> anchors = new LinkedHashMap<>(ANCHORS, 1, true);
  private boolean panicked;

  Engine(Installation installation, int threads) {
    this.installation = installation;
    connection = installation.connect(threads);
  }

  /** Parses one file that belongs to no program. */
  public SourceFile parse(String path, String text) {
    ObjectNode request = Json.object().put("fileName", "/" + path).put("sourceText", text);
    request.putObject("options");
    SourceFile file = new SourceFile(callForBytes("createSourceFile", request));
    call("releaseSourceFile", Json.object().put("lease", file.lease()));
    return file;
  }

  /** A file system of exactly these files, keyed by absolute path. */
  public Snapshot open(Map<String, String> files) {
    ObjectNode fileSystem = Json.object().put("kind", "full");
    files.forEach(fileSystem.putObject("files")::put);
    String libraries = installation.directory().toString();
    fileSystem
        .putObject("symlinks")
        .putObject(libraries)
        .put("target", libraries)
        .put("host", true);
    return Snapshot.create(this, fileSystem);
  }

  /**
   * Keeps these files, and the library files they use, parsed until a few newer sets push them out.
   * Later programs that hold the same text at the same path then skip that work.
   */
  public Snapshot keepParsed(
      String key, Supplier<Map<String, String>> files, List<String> roots, ObjectNode options) {
    Snapshot anchor = anchors.get(key + options);
    if (anchor == null) {
      try (Snapshot bare = open(files.get())) {
        anchor = bare.anchoring(roots, options);
      }
      anchors.put(key + options, anchor);
      if (anchors.size() > ANCHORS) {
        requireNonNull(anchors.remove(anchors.keySet().iterator().next())).close();
      }
    }
    return anchor;
  }

  /** What the compiler objects to in these options, written as in a tsconfig.json. */
  public List<String> problems(ObjectNode options) {
    List<Diagnostic> problems = Json.list(parseConfig(options).path("errors"), Diagnostic::read);
    if (problems.isEmpty()) {
      try (Snapshot empty = open(Map.of("/empty.d.ts", ""))) {
        problems = empty.program(List.of("/empty.d.ts"), options).setupErrors();
      }
    }
    return problems.stream().map(Diagnostic::text).toList();
  }

  public boolean isLibraryFile(String path) {
    return path.startsWith(installation.directory() + "/");
  }

  public long pid() {
    return connection.pid();
  }

  /** Requests take options in the compiler's internal form, where enumerations are numbers. */
  JsonNode internalOptions(ObjectNode options) {
    return parseConfig(options).path("options");
  }

  Map<String, SourceFile> libraryFiles() {
    return libraryFiles;
  }

  JsonNode call(String method, ObjectNode parameters) {
    return Json.read(callForBytes(method, parameters));
  }

  byte[] callForBytes(String method, ObjectNode parameters) {
    return callForBytes(method, Json.write(parameters));
  }

  byte[] callForBytes(String method, byte[] parameters) {
    try {
      return connection.exchange(method, parameters);
    } catch (CompilerFailure e) {
      panicked = true;
      throw e;
    }
  }

  /** Asks one question about many things in few round trips. */
  List<JsonNode> callEach(String method, List<ObjectNode> parameters) {
    List<JsonNode> results = new ArrayList<>(parameters.size());
    for (int from = 0; from < parameters.size(); from += BATCH_SIZE) {
      ObjectNode batch = Json.object();
      ArrayNode requests = batch.putArray("requests");
      for (ObjectNode each :
          parameters.subList(from, Math.min(from + BATCH_SIZE, parameters.size()))) {
        requests.addObject().put("method", method).set("params", each);
      }
      for (JsonNode response : call("batchRequests", batch).path("responses")) {
        if (response.hasNonNull("error")) {
          panicked = true;
          throw CompilerFailure.refused(method, response.path("error").asText());
        }
        results.add(response.path("result"));
      }
    }
    return results;
  }

  boolean isAlive() {
    return connection.isAlive();
  }

  /** A process that refused a request may have been left in any state. */
  boolean isReusable() {
    return !panicked && connection.isAlive();
  }

  void expire(Duration limit) {
    connection.expire(limit);
  }

  void stop() {
    connection.close();
  }

  private JsonNode parseConfig(ObjectNode options) {
    return parsedOptions.computeIfAbsent(
        options.toString(),
        key -> {
          ObjectNode request = Json.object().put("configDirectory", "/");
          ObjectNode config = request.putObject("json");
          config.set("compilerOptions", options);
          config.putArray("files").add("a.ts");
          return call("parseJsonConfigFileContent", request);
        });
  }
}
