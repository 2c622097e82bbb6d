package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A fixed set of files inside the compiler. Closing it frees the programs made from it. */
public final class Snapshot implements AutoCloseable {
  /** The two ways in which a user's file can ask for a module. */
  public enum Mode {
    IMPORT(99),
    REQUIRE(1);

    private final int code;

    Mode(int code) {
      this.code = code;
    }
  }

  private final Engine engine;
  private final long id;
  private final Set<Long> derived = new LinkedHashSet<>();

  private Snapshot(Engine engine, long id) {
    this.engine = engine;
    this.id = id;
  }

  static Snapshot create(Engine engine, ObjectNode fileSystem) {
    JsonNode reply = engine.call("createSnapshot", Json.object().set("fileSystem", fileSystem));
    return new Snapshot(engine, reply.path("snapshot").asLong());
  }

  /** These files with some added or replaced. It is closed on its own. */
  public Snapshot with(Map<String, String> overlay) {
    return create(engine, layer(overlay));
  }

  public Program program(List<String> roots, ObjectNode options) {
    return program(roots, options, Map.of());
  }

  /** A program over these files with some added or replaced. */
  public Program program(List<String> roots, ObjectNode options, Map<String, String> overlay) {
    ObjectNode request = Json.object();
    ObjectNode program = request.putArray("createPrograms").addObject();
    program.set("rootFiles", Json.strings(roots));
    program.set("compilerOptions", engine.internalOptions(options));
    request.set("fileSystem", layer(overlay));
    JsonNode reply = engine.call("createSnapshot", request);
    long snapshot = reply.path("snapshot").asLong();
    derived.add(snapshot);
    JsonNode project = reply.path("projects").path(0).path("handle");
    return new Program(
        engine,
        Json.object().put("snapshot", snapshot).set("project", project),
        () -> release(snapshot));
  }

  /** The file that each specifier leads to; specifiers that lead nowhere are left out. */
  public Map<String, String> resolveModules(
      List<String> specifiers, String directory, Mode mode, ObjectNode options) {
    JsonNode resolver =
        engine.call(
            "createModuleResolver",
            Json.object().set("compilerOptions", engine.internalOptions(options)));
    List<ObjectNode> requests = new ArrayList<>();
    for (String specifier : specifiers) {
      requests.add(
          Json.object()
              .put("snapshot", id)
              .put("moduleName", specifier)
              .put("containingDirectory", directory)
              .put("resolutionMode", mode.code)
              .set("resolver", resolver));
    }
    List<JsonNode> replies = engine.callEach("resolveModuleName", requests);
    engine.call("releaseModuleResolver", Json.object().set("resolver", resolver));
    Map<String, String> resolved = new LinkedHashMap<>();
    for (int i = 0; i < replies.size(); i++) {
      String file = replies.get(i).path("resolvedModule").path("resolvedFileName").asText();
      if (!file.isEmpty()) {
        resolved.put(specifiers.get(i), file);
      }
    }
    return resolved;
  }

  @Override
  public void close() {
    derived.add(id);
    List.copyOf(derived).forEach(this::release);
  }

  private ObjectNode layer(Map<String, String> overlay) {
    ObjectNode base = Json.object().put("kind", "snapshot").put("snapshot", id);
    base.putObject("files");
    overlay.forEach(base.putObject("fileSystem").put("kind", "layer").putObject("files")::put);
    return base;
  }

  private void release(long snapshot) {
    if (derived.remove(snapshot) && engine.isAlive()) {
      engine.call("release", Json.object().put("snapshot", snapshot));
    }
  }
}
