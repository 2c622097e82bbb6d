package typequake.compiler.external;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.compiler.Connection;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;
import typequake.compiler.Wire;
import typequake.compiler.syntax.SourceFile;

/** The API server of a native compiler. It sees its library and the project, and nothing else. */
final class Server implements Session {
  /** Every project lies here, so that a dependency keeps its path and stays parsed. */
  private static final String HOME = "/typequake-project/";

  private static final String CONFIG = HOME + ExternalCompiler.CONFIG;

  /** To list the errors that belong to no file, a server checks all that it does not skip. */
  private static final String SKIPPING = HOME + "tsconfig.skipping.json";

  /** Without it, a mere declaration can lack a global type, which is such an error. */
  private static final String ITERABLES = "/lib.es2015.iterable.d.ts";

  private static final long MOST_IDLE_BYTES = 6_000_000;
  private static final int MOST_PROJECTS = 2000;
  private static final int ERROR_CATEGORY = 1;

  private final Child child;
  private final Connection connection;
  private final Path libraries;
  private final Map<String, ProjectFolder.Content> held = new HashMap<>();
  private final Set<List<String>> parsed = new HashSet<>();
  private long base;
  private ObjectNode program = Wire.object();
  private JsonNode options = Wire.object();
  private long idleBytes;
  private int projects;

  Server(Child child, Path libraries) {
    this.child = child;
    this.libraries = libraries;
    connection = new Connection(child.process);
  }

  @Override
  public Child child() {
    return child;
  }

  /** Gives no errors where only the command line knows at which stage to stop. */
  @Override
  public Invoker.Output open(ProjectFolder folder, boolean cold, boolean whole) {
    if (projects++ == 0) {
      ObjectNode request = Wire.object();
      ObjectNode system = request.putObject("fileSystem").put("kind", "full");
      system.putObject("files");
      system
          .putObject("symlinks")
          .putObject(Host.name(libraries))
          .put("target", Host.name(libraries))
          .put("host", true);
      base = call("createSnapshot", request).path("snapshot").asLong();
    } else {
      release(program.path("snapshot").asLong());
    }
    folder.packages().forEach(this::hold);
    List<String> idle =
        held.keySet().stream().filter(place -> !folder.packages().containsKey(place)).toList();
    idleBytes = idle.stream().map(held::get).mapToLong(ProjectFolder.Content::size).sum();
    ObjectNode changes = layer(folder.written(), idle);
    changes
        .withObject("/fileSystem/files")
        .put(
            SKIPPING,
            "{\"extends\": \"./tsconfig.json\", \"compilerOptions\": {\"skipLibCheck\": true}}");
    changes.set("openProjects", Wire.strings(whole ? List.of(CONFIG) : List.of(CONFIG, SKIPPING)));
    JsonNode snapshot = update(base, changes);
    program = program(snapshot, CONFIG);
    options = project(snapshot, CONFIG).at("/parsedCommandLine/options");
    List<String> files = filesOf(program);
    keepParsed(files, folder);

    boolean skips = !whole && files.stream().anyMatch(file -> file.endsWith(ITERABLES));
    ObjectNode checked = skips ? program(snapshot, SKIPPING) : program;
    if (!errors("getSyntacticDiagnostics", program).isEmpty()
        || !errors("getGlobalDiagnostics", checked).isEmpty()) {
      return new Invoker.Output(List.of(), files, List.of());
    }
    List<Diagnostic> errors = new ArrayList<>(errors("getConfigFileParsingDiagnostics", program));
    boolean isStopped = errors.addAll(errors("getProgramDiagnostics", program));
    if (!isStopped) {
      errors.addAll(errors("getSemanticDiagnostics", checked));
    }
    if (!options.path("noEmit").asBoolean()) {
      JsonNode emitted = call("emitToString", program);
      errors.addAll(errorsIn(emitted.path("diagnostics")));
      emitted
          .path("outputFiles")
          .forEach(
              file ->
                  folder.put(relative(file.path("fileName").asText()), file.path("text").asText()));
    }
    return new Invoker.Output(
        errors.stream().distinct().toList(),
        files,
        skips && !isStopped ? files.stream().filter(Session::isDeclaration).toList() : List.of());
  }

  @Override
  public List<Diagnostic> check(List<String> files) {
    return errors("getSemanticDiagnostics", program.deepCopy().set("files", absolute(files)));
  }

  @Override
  public List<String> loadedBy(List<String> files) {
    ObjectNode bare = ((ObjectNode) options).deepCopy().put("noLib", true).without("lib");
    JsonNode snapshot = update(program.path("snapshot").asLong(), programOf(files, bare));
    List<String> loaded =
        filesOf(program(snapshot, snapshot.at("/operation/createdPrograms/0").asText()));
    release(snapshot.path("snapshot").asLong());
    return loaded;
  }

  @Override
  public Set<String> declared(String file) {
    return Names.declared(tree(file));
  }

  @Override
  public Set<String> spelled(String file) {
    return Names.spelled(tree(file), Session.isLibrary(file));
  }

  @Override
  public boolean isWorn() {
    return idleBytes > MOST_IDLE_BYTES || projects >= MOST_PROJECTS;
  }

  /** A package is sent once, and hidden from the projects that lack it. */
  private void hold(String place, ProjectFolder.Content wanted) {
    ProjectFolder.Content had = held.put(place, wanted);
    if (had == null || !had.hash().equals(wanted.hash())) {
      long old = base;
      base = update(old, layer(wanted.texts().get(), List.of(place))).path("snapshot").asLong();
      release(old);
    }
  }

  /** A file stays parsed while some program has it, so one is made that is never released. */
  private void keepParsed(List<String> files, ProjectFolder folder) {
    List<String> fresh =
        files.stream()
            .filter(
                file ->
                    !folder.written().containsKey(file)
                        && parsed.add(List.of(file, folder.versionOf(file))))
            .toList();
    if (!fresh.isEmpty()) {
      update(base, programOf(fresh, Wire.object().put("noLib", true).put("noResolve", true)));
    }
  }

  private static ObjectNode layer(Map<String, String> texts, List<String> removed) {
    ObjectNode changes = Wire.object();
    ObjectNode system = changes.putObject("fileSystem").put("kind", "layer");
    ObjectNode files = system.putObject("files");
    // On disk, a byte order mark is not a part of the text.
    texts.forEach(
        (path, text) ->
            files.put(HOME + path, text.startsWith("\uFEFF") ? text.substring(1) : text));
    system.set("removedPaths", absolute(removed));
    return changes;
  }

  private static ObjectNode programOf(List<String> roots, ObjectNode options) {
    ObjectNode changes = Wire.object();
    changes
        .putArray("createPrograms")
        .addObject()
        .<ObjectNode>set("rootFiles", absolute(roots))
        .set("compilerOptions", options);
    return changes;
  }

  private static JsonNode project(JsonNode snapshot, String id) {
    return snapshot
        .path("projects")
        .valueStream()
        .filter(each -> each.path("id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  /** The parameters that name a program in a request. */
  private static ObjectNode program(JsonNode snapshot, String id) {
    return Wire.object()
        .put("snapshot", snapshot.path("snapshot").asLong())
        .set("project", project(snapshot, id).path("handle"));
  }

  private List<String> filesOf(ObjectNode about) {
    return Wire.list(call("getSourceFileNames", about), name -> relative(name.asText()));
  }

  private SourceFile tree(String file) {
    return new SourceFile(
        connection.exchange(
            "getSourceFile",
            Wire.write(program.deepCopy().set("file", absolute(List.of(file)).get(0)))));
  }

  private List<Diagnostic> errors(String method, ObjectNode about) {
    return errorsIn(call(method, about));
  }

  private static List<Diagnostic> errorsIn(JsonNode diagnostics) {
    return diagnostics
        .valueStream()
        .filter(each -> each.path("category").asInt() == ERROR_CATEGORY)
        .map(Diagnostic::read)
        .map(
            each ->
                each.file().isEmpty()
                    ? Diagnostic.at("", 0, 0, each.code(), relative(each.text()))
                    : Diagnostic.at(
                        relative(each.file()),
                        each.line(),
                        each.column(),
                        each.code(),
                        relative(each.text())))
        .toList();
  }

  private static JsonNode absolute(List<String> files) {
    return Wire.strings(
        files.stream().map(file -> Session.isLibrary(file) ? file : HOME + file).toList());
  }

  private static String relative(String text) {
    return text.replace(HOME, "");
  }

  private JsonNode update(long snapshot, ObjectNode changes) {
    return call("updateSnapshot", Wire.object().put("snapshot", snapshot).set("changes", changes));
  }

  private void release(long snapshot) {
    call("release", Wire.object().put("snapshot", snapshot));
  }

  private JsonNode call(String method, ObjectNode parameters) {
    return Wire.read(connection.exchange(method, Wire.write(parameters)));
  }
}
