package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Root files and options, with everything that they import. */
public final class Program implements AutoCloseable {
  private final Engine engine;
  private final ObjectNode identity;
  private final Runnable release;
  private final Map<String, SourceFile> filesByPath = new HashMap<>();
  private final Map<Long, SourceFile> filesById = new HashMap<>();
  private @Nullable List<String> fileNames;
  private @Nullable Checker checker;

  Program(Engine engine, ObjectNode identity, Runnable release) {
    this.engine = engine;
    this.identity = identity;
    this.release = release;
  }

  /** Every file but the compiler's own library files, dependencies first. */
  public List<String> fileNames() {
    if (fileNames == null) {
      fileNames =
          Json.list(engine.call("getSourceFileNames", about()), JsonNode::asText).stream()
              .filter(path -> !engine.isLibraryFile(path))
              .toList();
    }
    return fileNames;
  }

  public SourceFile file(String path) {
    SourceFile file = filesByPath.get(path);
    return file == null ? fetch(path) : file;
  }

  /** Whether the compiler treats the file as an ES module and not as CommonJS. */
  public boolean isEsModule(String path) {
    JsonNode metadata = engine.call("getSourceFileMetadata", about().put("file", path));
    return metadata.path("impliedNodeFormat").asInt() == 99;
  }

  /** The file that each import leads to; imports that lead to none are left out. */
  public Map<Node, String> resolvedImports(List<Node> specifiers) {
    List<JsonNode> replies =
        engine.callEach(
            "getResolvedModuleFromModuleSpecifier",
            specifiers.stream()
                .map(node -> about().put("moduleSpecifier", node.handle()))
                .toList());
    Map<Node, String> resolved = new LinkedHashMap<>();
    for (int i = 0; i < replies.size(); i++) {
      String file = replies.get(i).path("resolvedFileName").asText();
      if (!file.isEmpty()) {
        resolved.put(specifiers.get(i), file);
      }
    }
    return resolved;
  }

  public List<Diagnostic> syntaxErrors(Collection<String> files) {
    return diagnostics("getSyntacticDiagnostics", about().set("files", Json.strings(files)));
  }

  public List<Diagnostic> typeErrors(Collection<String> files) {
    return diagnostics("getSemanticDiagnostics", about().set("files", Json.strings(files)));
  }

  /** Errors in the options, and files that they or a reference name but that are missing. */
  public List<Diagnostic> setupErrors() {
    return diagnostics("getProgramDiagnostics", about());
  }

  public Checker checker() {
    if (checker == null) {
      checker = new Checker(this);
    }
    return checker;
  }

  @Override
  public void close() {
    release.run();
  }

  Engine engine() {
    return engine;
  }

  /** Request parameters that name this program. */
  ObjectNode about() {
    return Json.object().setAll(identity);
  }

  /** Replies name a node as {@code index.kind.#file./path}. */
  Node node(String handle) {
    int hash = handle.indexOf('#');
    int dot = handle.indexOf('.', hash);
    long id = Long.parseLong(handle, hash + 1, dot, 10);
    SourceFile file = filesById.get(id);
    if (file == null) {
      String path = pathOf(handle);
      SourceFile library = engine.libraryFiles().get(path);
      file = library != null && library.id() == id ? library : fetch(path);
      filesById.put(id, file);
    }
    return file.node(Integer.parseInt(handle, 0, handle.indexOf('.'), 10));
  }

  static String pathOf(String handle) {
    return handle.substring(handle.indexOf('.', handle.indexOf('#')) + 1);
  }

  private SourceFile fetch(String path) {
    byte[] encoded = engine.callForBytes("getSourceFile", about().put("file", path));
    if (encoded.length == 0) {
      throw new IllegalArgumentException(path + " is not in the program");
    }
    SourceFile file = new SourceFile(encoded);
    filesByPath.put(path, file);
    filesById.put(file.id(), file);
    if (engine.isLibraryFile(path)) {
      engine.libraryFiles().put(path, file);
    }
    return file;
  }

  private List<Diagnostic> diagnostics(String method, ObjectNode request) {
    return Json.list(engine.call(method, request), Diagnostic::read);
  }
}
