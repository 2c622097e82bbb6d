package typequake.compiler;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

    final int code;

    Mode(int code) {
      this.code = code;
    }
  }

  private static final int RESOLVED_SINGLY = 40;
  private static final int REPLACED_SINGLY = 30;

  private final Engine engine;
  private final long id;
  private final Set<Long> derived = new LinkedHashSet<>();

  private List<String> absentModules = List.of();

  private Snapshot(Engine engine, long id) {
    this.engine = engine;
    this.id = id;
  }

  static Snapshot create(Engine engine, ObjectNode fileSystem) {
    JsonNode reply = engine.call("createSnapshot", Wire.object().set("fileSystem", fileSystem));
    return new Snapshot(engine, reply.path("snapshot").asLong());
  }

  /** These files with some added or replaced. It is closed on its own. */
  public Snapshot with(Map<String, String> overlay) {
    return new Snapshot(engine, update(layer(overlay)).path("snapshot").asLong());
  }

  /**
   * Tells the programs of this snapshot that no file stands behind these module names. Looking for
   * Node's own modules in every folder is half the cost of a program that has Node's types.
   */
  public Snapshot lacking(List<String> modules) {
    absentModules = modules;
    return this;
  }

  /** What {@link #lacking} was told. */
  public List<String> absentModules() {
    return absentModules;
  }

  public Program program(List<String> roots, ObjectNode options) {
    return program(roots, options, Map.of());
  }

  /** A program over these files with some added or replaced. */
  public Program program(List<String> roots, ObjectNode options, Map<String, String> overlay) {
    return program(roots, options, overlay, List.of());
  }

  /** The same with references to tsconfig files, whose sources stand in for their output. */
  public Program program(
      List<String> roots,
      ObjectNode options,
      Map<String, String> overlay,
      List<String> references) {
    ObjectNode changes =
        withProgram(layer(overlay), roots, engine.internalOptions(options), absentModules);
    references.forEach(
        path ->
            changes
                .withArray("/createPrograms/0/options/projectReferences")
                .addObject()
                .put("path", path));
    return open(changes);
  }

  /** One of its programs with at least one file replaced. Each is closed on its own. */
  public Program replacing(Program program, Map<String, String> texts) {
    Program last = program;
    // The compiler resolves every import again unless just one file changes.
    for (Map<String, String> step :
        texts.size() > REPLACED_SINGLY
            ? List.of(texts)
            : texts.entrySet().stream()
                .map(each -> Map.of(each.getKey(), each.getValue()))
                .toList()) {
      ObjectNode request = last.about();
      JsonNode project = request.remove("project");
      request.set("changes", layer(step).put("ensurePrograms", true));
      JsonNode reply = engine.call("updateSnapshot", request);
      if (!last.equals(program)) {
        last.close();
      }
      last = programOf(reply, project);
    }
    return last;
  }

  private Program open(ObjectNode changes) {
    JsonNode reply = update(changes);
    JsonNode created = reply.path("operation").path("createdPrograms").path(0);
    JsonNode project =
        reply
            .path("projects")
            .valueStream()
            .filter(each -> each.path("id").equals(created))
            .findFirst()
            .orElseThrow(() -> CompilerFailure.refused("a program", "no answer"))
            .path("handle");
    return programOf(reply, project);
  }

  private Program programOf(JsonNode reply, JsonNode project) {
    long snapshot = reply.path("snapshot").asLong();
    derived.add(snapshot);
    return new Program(
        engine,
        Wire.object().put("snapshot", snapshot).set("project", project),
        () -> release(snapshot),
        () -> derived.contains(snapshot));
  }

  /** The same files, with those of this program already read for every snapshot made from it. */
  public Snapshot anchoring(List<String> roots, ObjectNode options) {
    JsonNode reply =
        update(withProgram(Wire.object(), roots, engine.internalOptions(options), absentModules));
    return new Snapshot(engine, reply.path("snapshot").asLong());
  }

  /** The file that each specifier leads to; specifiers that lead nowhere are left out. */
  public Map<String, String> resolveModules(
      List<String> specifiers, String directory, Mode mode, ObjectNode options) {
    return resolve(specifiers, directory, mode, engine.internalOptions(options));
  }

  /** The same as if there were no declaration files, which leads to the code behind them. */
  public Map<String, String> resolveScripts(
      List<String> specifiers, String directory, Mode mode, ObjectNode options) {
    // No tsconfig.json can ask for that.
    ObjectNode internal = engine.internalOptions(options).deepCopy();
    return resolve(specifiers, directory, mode, internal.put("noDtsResolution", true));
  }

  private Map<String, String> resolve(
      List<String> specifiers, String directory, Mode mode, JsonNode internal) {
    if (specifiers.size() > RESOLVED_SINGLY) {
      return resolveInProgram(specifiers, directory, mode, internal.deepCopy());
    }
    JsonNode resolver = engine.resolver(internal, List.of());
    ObjectNode common = Wire.object().put("snapshot", id).put("containingDirectory", directory);
    common.put("resolutionMode", mode.code).set("resolver", resolver);
    return engine.resolveEach(
        "resolveModuleName",
        specifiers,
        specifier -> common.deepCopy().put("moduleName", specifier),
        "/result/resolvedModule");
  }

  /** A program reads each package.json once, and a bare resolver again for each name. */
  private Map<String, String> resolveInProgram(
      List<String> specifiers, String directory, Mode mode, ObjectNode internal) {
    String path =
        directory.replaceFirst("/$", "")
            + "/typequake-imports"
            + (mode == Mode.IMPORT ? ".mts" : ".cts");
    String line = mode == Mode.IMPORT ? "import {} from %s;" : "import a = require(%s);";
    String text =
        specifiers.stream().map(each -> line.formatted(Wire.quote(each))).collect(joining("\n"));
    internal.put("noResolve", true).put("noLib", true).remove(List.of("lib", "types"));
    try (Program program =
        open(withProgram(layer(Map.of(path, text)), List.of(path), internal, List.of()))) {
      Map<String, String> files = new LinkedHashMap<>();
      program
          .resolvedImports(program.file(path).imports())
          .forEach((name, file) -> files.put(name.value(), file));
      return files;
    }
  }

  @Override
  public void close() {
    derived.add(id);
    List.copyOf(derived).forEach(this::release);
  }

  /** An update shares what this snapshot has read. A new one would read each library file again. */
  private JsonNode update(ObjectNode changes) {
    return engine.call("updateSnapshot", Wire.object().put("snapshot", id).set("changes", changes));
  }

  private ObjectNode withProgram(
      ObjectNode changes, List<String> roots, JsonNode internal, List<String> absent) {
    ObjectNode program = changes.putArray("createPrograms").addObject();
    program.set("rootFiles", Wire.strings(roots));
    program.set("compilerOptions", internal);
    // The resolver that a program makes for itself ignores noDtsResolution.
    if (!absent.isEmpty() || internal.has("noDtsResolution")) {
      program.putObject("options").set("moduleResolver", engine.resolver(internal, absent));
    }
    return changes;
  }

  static ObjectNode layer(Map<String, String> overlay) {
    ObjectNode changes = Wire.object();
    overlay.forEach(changes.putObject("fileSystem").put("kind", "layer").putObject("files")::put);
    return changes;
  }

  private void release(long snapshot) {
    if (derived.remove(snapshot) && engine.connection().isAlive()) {
      engine.call("release", Wire.object().put("snapshot", snapshot));
    }
  }
}
